package io.strikebook.http.api;

import io.strikebook.host.NodeHost;
import io.strikebook.http.json.Problem;
import io.strikebook.machine.Address;
import io.strikebook.machine.Answer;
import io.strikebook.machine.Query;
import io.strikebook.session.VenueCommand;
import java.time.Duration;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;

/** The venue as a route uses it: each call waits for its answer, or ends in a {@link Problem}. */
final class BlockingVenue {
  /** How long a route waits for a machine. It outlasts the move of a dead node's shards. */
  static final Duration TIMEOUT = Duration.ofSeconds(15);

  private static final Duration COMMAND_TIMEOUT = Duration.ofSeconds(60);

  private final NodeHost host;

  BlockingVenue(NodeHost host) {
    this.host = host;
  }

  <A extends Answer> A ask(Address machine, Query query, Class<A> type) {
    return type.cast(await(host.query(machine, query, TIMEOUT)));
  }

  /** Returns when the command has taken effect in every machine. */
  void run(VenueCommand command) {
    await(host.command(command, COMMAND_TIMEOUT));
  }

  static <T> T await(CompletionStage<T> stage) {
    try {
      return stage.toCompletableFuture().join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof IllegalArgumentException refusal) {
        throw Problem.refused(String.valueOf(refusal.getMessage()));
      }
      if (e.getCause() instanceof TimeoutException) {
        throw noAnswer();
      }
      throw e;
    }
  }

  /** Reads what may be only in the journal. */
  static <T> T read(Supplier<T> reader) {
    try {
      return reader.get();
    } catch (IllegalStateException e) {
      throw Problem.unavailable("that cannot be read now; send the request again");
    }
  }

  static Problem noAnswer() {
    return Problem.unavailable(
        "the venue did not answer in time, and may or may not have acted; send the request again");
  }
}
