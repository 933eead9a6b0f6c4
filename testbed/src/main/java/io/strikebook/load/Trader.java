package io.strikebook.load;

import static java.util.Objects.requireNonNull;

import io.strikebook.members.Access;
import io.strikebook.protocol.fix.Execution;
import io.strikebook.protocol.fix.FixClient;
import io.strikebook.protocol.fix.Listener;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLongArray;
import org.jspecify.annotations.Nullable;

/** One member's FIX session, which knows when each of its unanswered requests was due. */
final class Trader implements Listener, AutoCloseable {
  private static final int SLOTS = 1 << 16;
  private static final long FREE = 0;

  /** Ids must be new on the day, whatever ran before. */
  private final String idPrefix = Long.toString(System.currentTimeMillis(), 36) + "-";

  private final AtomicLongArray dueNanos = new AtomicLongArray(SLOTS);
  private final AtomicInteger unanswered = new AtomicInteger();
  private final Answers answers;
  private @Nullable FixClient client;
  private long lastRequest;

  private Trader(Answers answers) {
    this.answers = answers;
  }

  static Trader logOn(Access access, int member, Answers answers)
      throws IOException, InterruptedException {
    Trader trader = new Trader(answers);
    trader.client = access.connect(member, false, trader);
    return trader;
  }

  FixClient client() {
    return requireNonNull(client);
  }

  boolean hasRoom(int window) {
    return unanswered.get() < window && dueNanos.get(slot(lastRequest + 1)) == FREE;
  }

  /** The id for a request that is about to be sent. */
  String request(long due) {
    dueNanos.set(slot(++lastRequest), due == FREE ? due + 1 : due);
    unanswered.incrementAndGet();
    return idPrefix + lastRequest;
  }

  int unanswered() {
    return unanswered.get();
  }

  @Override
  public void onExecution(Execution report) {
    switch (report.type()) {
      case ACCEPTED -> answer(report.id());
      case REFUSED -> onRefusal(report.id(), report.text());
      case FILLED -> answers.filled();
      case CANCELLED -> {
        if (!report.originalId().isEmpty()) {
          answer(report.id());
        }
      }
      default -> {}
    }
  }

  @Override
  public void onRefusal(String id, String text) {
    answers.refused(text);
    answer(id);
  }

  @Override
  public void onQuotes(String id, List<String> refused, String text) {
    if (!refused.isEmpty()) {
      answers.refused(text);
    }
    answer(id);
  }

  @Override
  public void onMassCancel(String id, int orders) {
    answer(id);
  }

  @Override
  public void close() {
    client().close();
  }

  private void answer(String id) {
    if (id.startsWith(idPrefix)) {
      long due =
          dueNanos.getAndSet(slot(Long.parseLong(id, idPrefix.length(), id.length(), 10)), FREE);
      if (due != FREE) {
        answers.answered(System.nanoTime() - due);
        unanswered.decrementAndGet();
      }
    }
  }

  private static int slot(long request) {
    return (int) (request % SLOTS);
  }
}
