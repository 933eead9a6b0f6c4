package io.strikebook.load;

import io.strikebook.members.Access;
import java.io.IOException;
import java.time.Duration;

/** Members that send orders as fast as the venue lets them, beside those that are measured. */
final class Flood implements AutoCloseable {
  private static final Duration UNTIL_INTERRUPTED = Duration.ofDays(30);

  private final Traders traders;
  private final Thread sender;

  private Flood(Traders traders, Answers answers) {
    this.traders = traders;
    this.sender =
        new Thread(
            () -> {
              try {
                new Driver(traders, answers).send(Rate.MAX.value(), UNTIL_INTERRUPTED);
              } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
              }
            },
            "flood");
    sender.start();
  }

  static Flood start(Access access, int firstMember, int endMember, Flow flow)
      throws IOException, InterruptedException {
    Answers answers = new Answers();
    return new Flood(Traders.logOn(access, firstMember, endMember, flow, answers), answers);
  }

  @Override
  public void close() throws InterruptedException {
    sender.interrupt();
    sender.join();
    try (traders) {
      traders.clear();
    }
  }
}
