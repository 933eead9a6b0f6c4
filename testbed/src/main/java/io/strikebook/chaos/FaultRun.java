package io.strikebook.chaos;

import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** One fault while it runs: its random numbers, and what has been seen of it so far. */
final class FaultRun {
  /** Its own, so that one fault's choices do not depend on how many another has made. */
  final Random random;

  final List<String> wentOn = new CopyOnWriteArrayList<>();
  final List<String> problems = new CopyOnWriteArrayList<>();
  volatile String what = "";
  volatile boolean hadLargestClass;
  volatile @Nullable Double askedSeconds;
  volatile @Nullable Double outageSeconds;
  volatile @Nullable Double pauseSeconds;
  private final Stopwatch run;
  private volatile double fromSeconds;

  FaultRun(long seed, Stopwatch run) {
    this.random = new Random(seed);
    this.run = run;
    this.fromSeconds = run.seconds();
  }

  /** Says that the fault is injected now, and starts to time it. */
  Stopwatch inject(String sinceFault) {
    what = sinceFault;
    fromSeconds = run.seconds();
    return Stopwatch.start();
  }

  void check(boolean holds, String otherwise) {
    if (!holds) {
      problems.add(otherwise);
    }
  }

  FaultOutcome outcome(int number, Fault fault) {
    return new FaultOutcome(
        number,
        fault,
        what,
        fromSeconds,
        run.seconds(),
        hadLargestClass,
        askedSeconds,
        outageSeconds,
        pauseSeconds,
        List.copyOf(wentOn),
        List.copyOf(problems));
  }
}
