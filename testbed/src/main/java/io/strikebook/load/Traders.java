package io.strikebook.load;

import io.strikebook.exit.CommandException;
import io.strikebook.member.Line;
import io.strikebook.members.Access;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.ObjIntConsumer;

/** Members that take turns to send a plain flow. */
final class Traders implements Source {
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  private final List<Trader> traders = new ArrayList<>();
  private final Receiver receiver = new Receiver();
  private final Flow flow;
  private int turn;

  private Traders(Flow flow) throws IOException {
    this.flow = flow;
  }

  /** Logs on the members from {@code first} up to {@code end}. */
  static Traders logOn(Access access, int first, int end, Flow flow, Answers answers)
      throws IOException, InterruptedException {
    Traders all = new Traders(flow);
    Request request = new Request();
    try {
      for (int member = first; member < end; member++) {
        Trader trader = new Trader(member, request, answers);
        trader.logOn(access, all.receiver);
        all.traders.add(trader);
      }
      return all;
    } catch (InterruptedException | RuntimeException e) {
      all.close();
      throw e;
    }
  }

  /** Enters the orders that a measurement stands on, and waits for their answers. */
  void enter(int count, ObjIntConsumer<Request> order) throws InterruptedException {
    for (int i = 0; i < count; i++) {
      Trader trader = traders.get(i % traders.size());
      await(() -> trader.hasRoom(Line.CREDIT));
      int index = i;
      trader.send(request -> order.accept(request, index), System.nanoTime());
    }
    await(() -> unanswered() == 0);
  }

  /** Cancels all of the members' orders and quotes. */
  void clear() throws InterruptedException {
    for (Trader trader : traders) {
      await(() -> trader.unanswered() == 0);
      trader.send(Request::cancelAllOrders, System.nanoTime());
      trader.send(Request::cancelAllQuotes, System.nanoTime());
    }
    await(() -> unanswered() == 0);
  }

  @Override
  public boolean offer(long dueNanos) {
    for (int tried = 0; tried < traders.size(); tried++) {
      turn = (turn + 1) % traders.size();
      Trader trader = traders.get(turn);
      if (trader.hasRoom(flow.window())) {
        trader.send(flow, dueNanos);
        return true;
      }
    }
    return false;
  }

  @Override
  public void flush() {
    receiver.check();
    for (int i = 0; i < traders.size(); i++) {
      traders.get(i).flush();
    }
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
  public void close() throws InterruptedException {
    receiver.close();
  }

  private void await(BooleanSupplier condition) throws InterruptedException {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - deadline > 0) {
        throw CommandException.failed("the venue has left requests unanswered for two minutes");
      }
      flush();
      Thread.sleep(1);
    }
  }
}
