package io.strikebook.load;

import io.strikebook.access.VenueAccess;
import io.strikebook.concurrent.Poll;
import io.strikebook.exit.CommandException;
import io.strikebook.member.GatewayProtocol;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.ObjIntConsumer;

/** Members that take turns to send a plain flow. */
final class LoadMembers implements LoadSource {
  private static final Duration TIMEOUT = Duration.ofMinutes(2);

  private final List<LoadMember> traders = new ArrayList<>();
  private final Receiver receiver = new Receiver();
  private final RequestFlow flow;
  private int turn;

  private LoadMembers(RequestFlow flow) throws IOException {
    this.flow = flow;
  }

  /** Logs on the members from {@code first} up to {@code end}. */
  static LoadMembers logOn(
      VenueAccess access, int first, int end, RequestFlow flow, ResponseTimes answers)
      throws IOException, InterruptedException {
    LoadMembers all = new LoadMembers(flow);
    RequestBuffer request = new RequestBuffer();
    try {
      for (int member = first; member < end; member++) {
        LoadMember trader = new LoadMember(member, request, answers);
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
  void enter(int count, ObjIntConsumer<RequestBuffer> order) throws InterruptedException {
    for (int i = 0; i < count; i++) {
      LoadMember trader = traders.get(i % traders.size());
      await(() -> trader.hasRoom(GatewayProtocol.CREDIT));
      int index = i;
      trader.send(request -> order.accept(request, index), System.nanoTime());
    }
    await(() -> unanswered() == 0);
  }

  /** Cancels all of the members' orders and quotes. */
  void clear() throws InterruptedException {
    for (LoadMember trader : traders) {
      await(() -> trader.unanswered() == 0);
      trader.send(RequestBuffer::cancelAllOrders, System.nanoTime());
      trader.send(RequestBuffer::cancelAllQuotes, System.nanoTime());
    }
    await(() -> unanswered() == 0);
  }

  @Override
  public boolean offer(long dueNanos) {
    for (int tried = 0; tried < traders.size(); tried++) {
      turn = (turn + 1) % traders.size();
      LoadMember trader = traders.get(turn);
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
    return traders.stream().mapToInt(LoadMember::unanswered).sum();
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
    Poll.Condition<RuntimeException> metOrFlushed =
        () -> {
          if (condition.getAsBoolean()) {
            return true;
          }
          flush();
          return false;
        };
    if (!Poll.until(TIMEOUT, 1, metOrFlushed)) {
      throw CommandException.failed("the venue has left requests unanswered for two minutes");
    }
  }
}
