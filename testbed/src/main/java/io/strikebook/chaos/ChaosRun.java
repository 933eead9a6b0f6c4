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
  static final Duration FAULT_PATIENCE = Duration.ofMinutes(5);
  private static final Duration SETTLE_PATIENCE = Duration.ofMinutes(2);
  private static final int NEWS_SECONDS = 30;

  private final ChaosPlan script;
  private final ChaosTarget venue;
  private final Path ledgers;
  private final Consumer<String> progress;
  private final Consumer<FaultOutcome> news;
  private final List<FaultOutcome> outcomes = new ArrayList<>();
  private final List<String> problems = new ArrayList<>();

  ChaosRun(
      ChaosPlan script, ChaosTarget venue, Consumer<String> progress, Consumer<FaultOutcome> news) {
    this.script = script;
    this.venue = venue;
    this.ledgers = venue.ledgers();
    this.progress = progress;
    this.news = news;
  }

  ChaosReport run() throws IOException, InterruptedException {
    progress.accept("the members are logging on and quoting");
    ParticipantPlan plan = new ParticipantPlan(script.seed(), script.rate(), ledgers, true);
    Map<String, Long> reached = new LinkedHashMap<>();
    List<ChaosTimeline.Sample> samples;
    int series;
    boolean settled;
    // The timers' class is listed last, so that neither the crowd nor the probe ever touches it.
    try (Participants crowd = Participants.start(venue.access(1, 2, 3, 4, 5), plan);
        LatencyProbe probe =
            new LatencyProbe(venue.access(6), venue.operator(), venue.shards(), ledgers);
        TimerProbe timers =
            new TimerProbe(venue.access(7), venue.operator(), venue.shards(), ledgers)) {
      series = probe.seriesCount();
      Stopwatch run = Stopwatch.start();
      try (ChaosTimeline timeline = new ChaosTimeline(run, crowd, probe)) {
        stayCalm(run, crowd);
        boolean standing = strikeAll(venue.injector(probe, timers), run);
        samples = timeline.samples();
        settled = standing && settle(crowd, probe, timers);
      }
      crowd.reached().forEach((family, count) -> reached.put(family.toString(), count));
      problems.addAll(crowd.faults());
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

  private void stayCalm(Stopwatch run, Participants crowd)
      throws IOException, InterruptedException {
    for (int second = 1; run.seconds() < script.calm().toSeconds(); second++) {
      Thread.sleep(1_000);
      venue.reviveDowned();
      if (second % NEWS_SECONDS == 0) {
        progress.accept(
            String.format(
                Locale.ROOT,
                "%.0f s: %,d requests answered, %d healthy nodes downed",
                run.seconds(),
                crowd.answered(),
                venue.downed().size()));
      }
    }
  }

  /** Says whether the venue got over them all. The first that it does not get over is the last. */
  private boolean strikeAll(ChaosTarget.Injector blows, Stopwatch run)
      throws IOException, InterruptedException {
    SplittableRandom seeds = new SplittableRandom(script.seed());
    ExecutorService striker = Executors.newSingleThreadExecutor();
    boolean standing = true;
    for (int i = 0; standing && i < script.faults().size(); i++) {
      Fault fault = script.faults().get(i);
      FaultRun incident = new FaultRun(seeds.nextLong(), run);
      Future<?> over =
          striker.submit(
              () -> {
                blows.strike(fault, incident);
                venue.reviveDowned();
                return fault;
              });
      standing = awaitEnd(over, incident);
      outcomes.add(incident.outcome(i + 1, fault));
      news.accept(outcomes.get(i));
    }
    striker.shutdownNow();
    boolean idle = striker.awaitTermination(1, TimeUnit.MINUTES);
    if (idle && !standing) {
      venue.countDowned();
    }
    return idle && standing;
  }

  private static boolean awaitEnd(Future<?> fault, FaultRun incident) throws InterruptedException {
    try {
      fault.get(FAULT_PATIENCE.toSeconds(), TimeUnit.SECONDS);
      return true;
    } catch (TimeoutException e) {
      incident.problems.add(
          "the venue had not recovered after " + FAULT_PATIENCE.toMinutes() + " minutes");
    } catch (ExecutionException e) {
      incident.problems.add("the run cannot go on: " + e.getCause());
    }
    return false;
  }

  private boolean settle(Participants crowd, LatencyProbe probe, TimerProbe timers)
      throws InterruptedException {
    progress.accept("the members are cancelling their orders");
    probe.stop();
    boolean settled = crowd.settle(SETTLE_PATIENCE) && probe.awaitAll(SETTLE_PATIENCE);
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
