package io.strikebook.live;

import static java.util.Objects.requireNonNull;

import io.strikebook.access.VenueAccess;
import io.strikebook.exit.CommandException;
import io.strikebook.scenario.Difference;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Runs scenarios on a running venue, several at a time where they cannot disturb each other. */
public final class LiveCheck {
  private static final int AT_ONCE = 12;

  /**
   * What became of one scenario.
   *
   * @param agreed the statements after which the venue was as the runner says
   * @param leftOut the statements that were not run
   * @param trades the trades that both made
   * @param difference the first, at which the run ended
   */
  public record Result(long agreed, long leftOut, long trades, @Nullable Difference difference) {}

  private LiveCheck() {}

  /**
   * Runs each text, and hands over its key and its result, on this thread.
   *
   * @param exclusive whether the scenarios may change sessions and use members' risk controls
   */
  public static <K> void run(
      VenueAccess access,
      String operatorToken,
      boolean exclusive,
      Map<K, String> scenarios,
      BiConsumer<K, Result> results)
      throws IOException, InterruptedException {
    ExecutorService threads = Executors.newFixedThreadPool(AT_ONCE);
    try (LiveVenue venue = LiveVenue.connect(access, operatorToken)) {
      Map<K, Future<Result>> runs = new LinkedHashMap<>();
      List<Map.Entry<K, LiveScript>> alone = new ArrayList<>();
      for (Map.Entry<K, String> scenario : scenarios.entrySet()) {
        LiveNames names = new LiveNames(venue::unusedRoot, venue.members.size());
        LiveScript script = new LiveScript(scenario.getValue(), names, exclusive);
        if (script.runsAlone()) {
          alone.add(Map.entry(scenario.getKey(), script));
        } else {
          runs.put(scenario.getKey(), threads.submit(new ScriptRun(venue, script)::run));
        }
      }
      for (Map.Entry<K, Future<Result>> run : runs.entrySet()) {
        results.accept(run.getKey(), run.getValue().get());
      }
      for (Map.Entry<K, LiveScript> script : alone) {
        results.accept(script.getKey(), new ScriptRun(venue, script.getValue()).run());
      }
    } catch (ExecutionException e) {
      throw CommandException.failed(String.valueOf(requireNonNull(e.getCause()).getMessage()));
    } finally {
      threads.shutdownNow();
    }
  }
}
