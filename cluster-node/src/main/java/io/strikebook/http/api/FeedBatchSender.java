package io.strikebook.http.api;

import io.strikebook.host.CommitObserver;
import io.strikebook.host.GatewayClient;
import io.strikebook.host.NodeHost;
import io.strikebook.host.Subscription;
import io.strikebook.http.json.Problem;
import io.strikebook.machine.Address;
import io.strikebook.machine.Answer;
import io.strikebook.machine.Message;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Sends one batch's rows from one address, so that they keep their order, and counts them as they
 * are stored. Only so many are on their way at once: remoting drops what overflows its queue.
 */
final class FeedBatchSender implements AutoCloseable {
  private static final int ROWS = 1_000;

  private final Semaphore permits = new Semaphore(ROWS);
  private final Duration timeout;
  private final GatewayClient client;
  private final Subscription losses;
  private volatile @Nullable Answer lastRefusal;

  FeedBatchSender(NodeHost host, Duration timeout) {
    this.timeout = timeout;
    this.client = host.connect((machine, answer) -> answered(answer));
    this.losses =
        host.observe(
            new CommitObserver() {
              /** Rows that were on their way to that node will never be answered. */
              @Override
              public void nodeRemoved() {
                lastRefusal = new Answer.Busy();
                permits.release(ROWS);
              }
            });
  }

  void submit(Address machine, Message row) {
    take(1);
    client.submit(machine, row);
  }

  /** Returns when every row submitted so far is stored. */
  void drain() {
    take(ROWS);
    permits.release(ROWS);
  }

  @Override
  public void close() {
    losses.close();
    client.close();
  }

  private void answered(Answer answer) {
    if (!(answer instanceof Answer.Done)) {
      lastRefusal = answer;
    }
    permits.release();
  }

  private void take(int count) {
    try {
      if (!permits.tryAcquire(count, timeout.toMillis(), TimeUnit.MILLISECONDS)) {
        throw BlockingVenue.noAnswer();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw BlockingVenue.noAnswer();
    }
    if (lastRefusal instanceof Answer.Failed failed) {
      throw Problem.refused("a row was not taken, though others may have been: " + failed.cause());
    }
    if (lastRefusal != null) {
      throw Problem.unavailable("the venue is behind with the feed; send the batch again");
    }
  }
}
