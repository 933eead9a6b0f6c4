package io.strikebook.load;

import io.strikebook.exit.CommandException;
import io.strikebook.member.Line;
import io.strikebook.members.Access;
import io.strikebook.protocol.fix.Order;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;

/** Members that take turns to send a plain flow. */
final class Traders implements Source {
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  private final List<Trader> traders = new ArrayList<>();
  private final Flow flow;
  private int turn;

  private Traders(Flow flow) {
    this.flow = flow;
  }

  /** Logs on the members from {@code first} up to {@code end}. */
  static Traders logOn(Access access, int first, int end, Flow flow, Answers answers)
      throws IOException, InterruptedException {
    Traders all = new Traders(flow);
    try {
      for (int member = first; member < end; member++) {
        all.traders.add(Trader.logOn(access, member, answers));
      }
      return all;
    } catch (IOException | InterruptedException | RuntimeException e) {
      all.close();
      throw e;
    }
  }

  /** Enters the orders that a measurement stands on, and waits for their answers. */
  void enter(int count, BiFunction<String, Integer, Order> order) throws InterruptedException {
    for (int i = 0; i < count; i++) {
      Trader trader = traders.get(i % traders.size());
      await(() -> trader.hasRoom(Line.CREDIT));
      trader.client().enter(order.apply(trader.request(System.nanoTime()), i));
    }
    await(() -> unanswered() == 0);
  }

  /** Cancels all of the members' orders and quotes. */
  void clear() throws InterruptedException {
    for (Trader trader : traders) {
      await(() -> trader.unanswered() == 0);
      trader.client().cancelOrders(trader.request(System.nanoTime()));
      trader.client().cancelQuotes(trader.request(System.nanoTime()));
    }
    await(() -> unanswered() == 0);
  }

  @Override
  public boolean offer(long dueNanos) {
    for (int tried = 0; tried < traders.size(); tried++) {
      turn = (turn + 1) % traders.size();
      Trader trader = traders.get(turn);
      if (trader.hasRoom(flow.window())) {
        flow.send(trader, trader.request(dueNanos));
        return true;
      }
    }
    return false;
  }

  @Override
  public int unanswered() {
    return traders.stream().mapToInt(Trader::unanswered).sum();
  }

  @Override
  public List<String> finish() throws InterruptedException {
    clear();
    return List.of();
  }

  @Override
  public void close() {
    traders.parallelStream().forEach(Trader::close);
  }

  private static void await(BooleanSupplier condition) throws InterruptedException {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - deadline > 0) {
        throw CommandException.failed("the venue has left requests unanswered for two minutes");
      }
      Thread.sleep(1);
    }
  }
}
