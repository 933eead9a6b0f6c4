package io.strikebook.chaos;

import io.strikebook.audit.JournalAudit;
import io.strikebook.participants.ParticipantPlan;
import io.strikebook.participants.Participants;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;

/** One run on a started venue: the members, the faults one after another, and the audit. */
final class ChaosRun {
  static final Duration FAULT_TIMEOUT = Duration.ofMinutes(5);
  private static final Duration SETTLE_TIMEOUT = Duration.ofMinutes(2);
  private static final int PROGRESS_SECONDS = 30;

  private final ChaosPlan script;
  private final ChaosTarget venue;
  private final Path ledgers;
  private final Consumer<String> progress;
  private final Consumer<FaultOutcome> onOutcome;
  private final List<FaultOutcome> outcomes = new ArrayList<>();
  private final List<String> problems = new ArrayList<>();

  ChaosRun(
      ChaosPlan script,
      ChaosTarget venue,
      Consumer<String> progress,
      Consumer<FaultOutcome> onOutcome) {
    this.script = script;
    this.venue = venue;
    this.ledgers = venue.ledgers();
    this.progress = progress;
    this.onOutcome = onOutcome;
  }

  ChaosReport run() throws IOException, InterruptedException {
    progress.accept("the members are logging on and quoting");
    ParticipantPlan plan = new ParticipantPlan(script.seed(), script.rate(), ledgers, true);
    Map<String, Long> reached = new LinkedHashMap<>();
    List<ChaosTimeline.Sample> samples;
    int series;
    boolean settled;
    // The timers' class is listed last, so that neither the participants nor the probe ever touches
    // it.
    try (Participants participants = Participants.start(venue.access(1, 2, 3, 4, 5), plan);
        LatencyProbe probe =
            new LatencyProbe(venue.access(6), venue.operator(), venue.shards(), ledgers);
        TimerProbe timers =
            new TimerProbe(venue.access(7), venue.operator(), venue.shards(), ledgers)) {
      series = probe.seriesCount();
      Stopwatch run = Stopwatch.start();
      try (ChaosTimeline timeline = new ChaosTimeline(run, participants, probe)) {
        runWithoutFaults(run, participants);
        boolean running = injectAll(venue.injector(probe, timers), run);
        samples = timeline.samples();
        settled = running && settle(participants, probe, timers);
      }
      participants.reached().forEach((family, count) -> reached.put(family.toString(), count));
      problems.addAll(participants.faults());
      if (!probe.refusal().isEmpty()) {
        problems.add("the probe's orders were refused: " + probe.refusal());
      }
    }
    return new ChaosReport(
        script.seed(),
        script.rate(),
        series,
        venue.description(),
        Runtime.getRuntime().availableProcessors(),
        outcomes,
        script.skipped(),
        venue.downed(),
        problems,
        reached,
        audit(settled),
        samples);
  }

  private void runWithoutFaults(Stopwatch run, Participants participants)
      throws IOException, InterruptedException {
    for (int second = 1; run.seconds() < script.calm().toSeconds(); second++) {
      Thread.sleep(1_000);
      venue.reviveDowned();
      if (second % PROGRESS_SECONDS == 0) {
        progress.accept(
            String.format(
                Locale.ROOT,
                "%.0f s: %,d requests answered, %d healthy nodes downed",
                run.seconds(),
                participants.answered(),
                venue.downed().size()));
      }
    }
  }

  /** Says whether the venue got over them all. The first that it does not get over is the last. */
  private boolean injectAll(ChaosTarget.Injector injector, Stopwatch run)
      throws IOException, InterruptedException {
    SplittableRandom seeds = new SplittableRandom(script.seed());
    ExecutorService injectorThread = Executors.newSingleThreadExecutor();
    boolean running = true;
    for (int i = 0; running && i < script.faults().size(); i++) {
      Fault fault = script.faults().get(i);
      FaultRun faultRun = new FaultRun(seeds.nextLong(), run);
      Future<?> over =
          injectorThread.submit(
              () -> {
                injector.inject(fault, faultRun);
                venue.reviveDowned();
                return fault;
              });
      running = awaitEnd(over, faultRun);
      outcomes.add(faultRun.outcome(i + 1, fault));
      onOutcome.accept(outcomes.get(i));
    }
    injectorThread.shutdownNow();
    boolean idle = injectorThread.awaitTermination(1, TimeUnit.MINUTES);
    if (idle && !running) {
      venue.countDowned();
    }
    return idle && running;
  }

  private static boolean awaitEnd(Future<?> fault, FaultRun faultRun) throws InterruptedException {
    try {
      fault.get(FAULT_TIMEOUT.toSeconds(), TimeUnit.SECONDS);
      return true;
    } catch (TimeoutException e) {
      faultRun.problems.add(
          "the venue had not recovered after " + FAULT_TIMEOUT.toMinutes() + " minutes");
    } catch (ExecutionException e) {
      faultRun.problems.add("the run cannot go on: " + e.getCause());
    }
    return false;
  }

  private boolean settle(Participants participants, LatencyProbe probe, TimerProbe timers)
      throws InterruptedException {
    progress.accept("the members are cancelling their orders");
    probe.stop();
    boolean settled = participants.settle(SETTLE_TIMEOUT) && probe.awaitAll(SETTLE_TIMEOUT);
    if (settled) {
      timers.settle();
    } else {
      problems.add("some of the members' requests were never answered");
    }
    return settled;
  }

  private JournalAudit audit(boolean settled) {
    progress.accept("auditing the journal and the members' ledgers");
    return venue.audit(settled);
  }
}
