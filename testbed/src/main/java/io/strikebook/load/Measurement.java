package io.strikebook.load;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/** Runs one source through a list of rates, and says on the way how far it has come. */
final class Measurement {
  private static final Duration LAST_ANSWERS = Duration.ofMinutes(1);
  private static final long PROGRESS_SECONDS = 5;

  private final LoadSource source;
  private final LoadDriver driver;
  private final ResponseTimes answers;
  private final Scraper scraper;
  private final PrintWriter progress;
  private volatile String phase = "";

  Measurement(LoadSource source, ResponseTimes answers, Scraper scraper, PrintWriter progress) {
    this.source = source;
    this.driver = new LoadDriver(source, answers);
    this.answers = answers;
    this.scraper = scraper;
    this.progress = progress;
  }

  List<RateResult> run(List<Rate> rates, Duration warmUp, Duration length)
      throws InterruptedException {
    ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
    AtomicLong seen = new AtomicLong(answers.count());
    var unused =
        clock.scheduleAtFixedRate(
            () -> showProgress(seen), PROGRESS_SECONDS, PROGRESS_SECONDS, TimeUnit.SECONDS);
    try {
      phase = "warming up";
      driver.send(rates.get(0).value(), warmUp);
      driver.drain(LAST_ANSWERS);
      List<RateResult> steps = new ArrayList<>();
      double max = 0;
      for (Rate rate : rates) {
        phase = "step " + (steps.size() + 1) + " of " + rates.size();
        RateResult step = step(rate.perSecond(max), length);
        steps.add(step);
        max = rate.equals(Rate.MAX) ? step.answeredPerSecond() : max;
      }
      return steps;
    } finally {
      clock.shutdownNow();
    }
  }

  private RateResult step(double perSecond, Duration length) throws InterruptedException {
    ClusterMetrics before = scraper.read();
    answers.take();
    CpuUsage.Meter meter = new CpuUsage.Meter();
    LoadDriver.Sending sending = driver.send(perSecond, length);
    CpuUsage used = meter.read();
    int unanswered = driver.drain(LAST_ANSWERS);
    ResponseTimes.Interval answered = answers.take();
    boolean scheduled = Double.isFinite(perSecond);
    return new RateResult(
        scheduled ? perSecond : null,
        sending.answered() / sending.seconds(),
        sending.sent(),
        scheduled ? Math.max(0, (long) (perSecond * length.toMillis() / 1e3) - sending.sent()) : 0,
        unanswered,
        answered.fills(),
        answered.refused(),
        RateResult.percentiles(answered.latencyMicros()),
        used.isGeneratorBound(sending.busyShare()),
        used.generatorCores(),
        RateResult.percentiles(sending.wakeMicros()),
        used.isMachineBound(),
        used.machineBusyShare(),
        scraper.read().since(before, sending.sent()));
  }

  private void showProgress(AtomicLong seen) {
    long count = answers.count();
    progress.printf(
        Locale.ROOT,
        "%s: %,d answers a second, %,d awaited%n",
        phase,
        (count - seen.getAndSet(count)) / PROGRESS_SECONDS,
        source.unanswered());
    progress.flush();
  }
}
