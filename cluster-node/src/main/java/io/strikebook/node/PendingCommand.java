package io.strikebook.node;

import io.strikebook.host.NodeHost;
import io.strikebook.machine.Address;
import io.strikebook.machine.Answer;
import io.strikebook.session.VenueCommand;
import io.strikebook.session.VenueView;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** One operator's command, on its way to being stored, confirmed, and known to every node. */
final class PendingCommand {
  private static final Duration ATTEMPT = Duration.ofSeconds(3);
  private static final long POLL_MILLIS = 20;

  private final NodeHost host;
  private final Supplier<CompletionStage<Long>> oldestCatalog;
  private final CompletableFuture<Void> done = new CompletableFuture<>();

  /** The supplier yields the lowest catalog version among the nodes. */
  PendingCommand(NodeHost host, Supplier<CompletionStage<Long>> oldestCatalog) {
    this.host = host;
    this.oldestCatalog = oldestCatalog;
  }

  CompletionStage<Void> run(VenueCommand command, Duration timeout) {
    issue(command);
    return done.orTimeout(timeout.toMillis(), TimeUnit.MILLISECONDS);
  }

  private void issue(VenueCommand command) {
    var unused =
        host.request(Address.VENUE, command, ATTEMPT)
            .whenComplete(
                (answer, failure) -> {
                  if (answer instanceof VenueView.Issued issued) {
                    await(issued.number());
                  } else if (answer instanceof Answer.Failed failed) {
                    done.completeExceptionally(new IllegalArgumentException(failed.cause()));
                  } else {
                    later(() -> issue(command));
                  }
                });
  }

  /** A catalog's version is a number that the venue has confirmed, so this waits for both. */
  private void await(long number) {
    var unused =
        oldestCatalog
            .get()
            .whenComplete(
                (version, failure) -> {
                  if (version != null && version >= number) {
                    done.complete(null);
                  } else {
                    later(() -> await(number));
                  }
                });
  }

  private void later(Runnable step) {
    if (!done.isDone()) {
      CompletableFuture.delayedExecutor(POLL_MILLIS, TimeUnit.MILLISECONDS, Runnable::run)
          .execute(step);
    }
  }
}
