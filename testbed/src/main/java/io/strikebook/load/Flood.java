package io.strikebook.load;

import io.strikebook.access.VenueAccess;
import java.io.IOException;
import java.time.Duration;

/** Members that send orders as fast as the venue lets them, beside those that are measured. */
final class Flood implements AutoCloseable {
  private static final Duration UNTIL_INTERRUPTED = Duration.ofDays(30);

  private final LoadMembers traders;
  private final Thread sender;

  private Flood(LoadMembers traders, ResponseTimes answers) {
    this.traders = traders;
    this.sender =
        new Thread(
            () -> {
              try {
                new LoadDriver(traders, answers).send(Rate.MAX.value(), UNTIL_INTERRUPTED);
              } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
              }
            },
            "flood");
    sender.start();
  }

  static Flood start(VenueAccess access, int firstMember, int endMember, RequestFlow flow)
      throws IOException, InterruptedException {
    ResponseTimes answers = new ResponseTimes();
    return new Flood(LoadMembers.logOn(access, firstMember, endMember, flow, answers), answers);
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
