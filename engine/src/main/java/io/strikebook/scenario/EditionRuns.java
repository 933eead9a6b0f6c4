package io.strikebook.scenario;

import io.strikebook.settings.Edition;
import io.strikebook.statement.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** One run for each edition, kept in step so that only one instant's answers are ever held. */
final class EditionRuns {
  private final Map<Edition, ScenarioRun> runs = new EnumMap<>(Edition.class);

  EditionRuns(RunLimits limits, boolean explaining) {
    for (Edition edition : Edition.values()) {
      runs.put(edition, new ScenarioRun(limits, explaining, edition));
    }
  }

  void execute(long line, String text, Statement statement, Consumer<Comparison> out) {
    Comparison first =
        new Comparison(line, text, inEach((run, answers) -> run.begin(line, statement, answers)));
    boolean given = false;
    while (runs.values().stream().anyMatch(ScenarioRun::isWaiting)) {
      long instant =
          runs.values().stream().mapToLong(ScenarioRun::nextInstantMillis).min().orElseThrow();
      Map<String, List<Outcome>> then = inEach((run, answers) -> run.advanceTo(instant, answers));
      if (!then.values().stream().allMatch(List::isEmpty)) {
        out.accept(new Comparison(line, text, then));
        given = true;
      }
    }
    if (!given) {
      out.accept(first);
    }
  }

  private Map<String, List<Outcome>> inEach(BiConsumer<ScenarioRun, Consumer<Outcome>> step) {
    Map<String, List<Outcome>> byEdition = new LinkedHashMap<>();
    runs.forEach(
        (edition, run) -> {
          List<Outcome> answers = new ArrayList<>();
          step.accept(run, answers::add);
          byEdition.put(edition.toString(), List.copyOf(answers));
        });
    return Collections.unmodifiableMap(byEdition);
  }
}
