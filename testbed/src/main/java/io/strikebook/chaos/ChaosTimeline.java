package io.strikebook.chaos;

import io.strikebook.participants.Participants;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** Samples the venue each second, as its members find it. */
final class ChaosTimeline implements AutoCloseable {
  /**
   * One second of the run.
   *
   * @param answers how many of the synthetic members' requests were answered in it
   * @param waitSeconds the longest that an order of the probe had waited
   */
  record Sample(double atSeconds, long answers, double waitSeconds) {}

  private final List<Sample> samples = Collections.synchronizedList(new ArrayList<>());
  private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
  private long answered;

  ChaosTimeline(Stopwatch run, Participants participants, LatencyProbe probe) {
    answered = participants.answered();
    probe.sampleWaitSeconds();
    Runnable sample =
        () -> {
          long now = participants.answered();
          samples.add(new Sample(run.seconds(), now - answered, probe.sampleWaitSeconds()));
          answered = now;
        };
    var unused = clock.scheduleWithFixedDelay(sample, 1, 1, TimeUnit.SECONDS);
  }

  List<Sample> samples() {
    return List.copyOf(samples);
  }

  @Override
  public void close() {
    clock.shutdownNow();
  }
}
