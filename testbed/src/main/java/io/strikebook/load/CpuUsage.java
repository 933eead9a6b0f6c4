package io.strikebook.load;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/**
 * Who used the processors of the generator's machine during a step. It tells a generator that is
 * too slow from one that waited for a core, because the venue or anything else had taken them.
 *
 * @param generatorCores the processor time of this process, for each second
 * @param busiestThreadCores the same for its busiest thread
 * @param machineBusyShare from 0 to 1; 0 if the platform does not tell
 */
record CpuUsage(
    int cores, double generatorCores, double busiestThreadCores, double machineBusyShare) {
  /** Whatever is busy for more than this share of the time is taken to be full. */
  private static final double FULL = 0.9;

  /** Whether all cores were taken, although the generator needed none of them in full. */
  boolean isMachineBound() {
    return machineBusyShare > FULL && !isGeneratorFull();
  }

  /**
   * Whether the generator set the pace.
   *
   * @param senderBusyShare of the time, in which the sender ran, or waited for a core or a lock
   */
  boolean isGeneratorBound(double senderBusyShare) {
    return isGeneratorFull() || (senderBusyShare > FULL && !isMachineBound());
  }

  private boolean isGeneratorFull() {
    return busiestThreadCores > FULL || generatorCores > FULL * cores;
  }

  /** Measures from when it is made. Only one may be in use at a time. */
  static final class Meter {
    private final OperatingSystemMXBean system =
        ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    private final Map<Long, Long> threadNanos = threadNanos();
    private final long processNanos = system.getProcessCpuTime();
    private final long startNanos = System.nanoTime();

    Meter() {
      // Each call tells the load since the one before.
      var unused = system.getCpuLoad();
    }

    CpuUsage read() {
      double nanos = (double) (System.nanoTime() - startNanos);
      double machine = system.getCpuLoad();
      long busiest =
          threadNanos().entrySet().stream()
              .mapToLong(now -> now.getValue() - threadNanos.getOrDefault(now.getKey(), 0L))
              .max()
              .orElse(0);
      return new CpuUsage(
          Runtime.getRuntime().availableProcessors(),
          (system.getProcessCpuTime() - processNanos) / nanos,
          busiest / nanos,
          machine > 0 ? machine : 0);
    }

    private static Map<Long, Long> threadNanos() {
      ThreadMXBean threads = ManagementFactory.getThreadMXBean();
      return LongStream.of(threads.getAllThreadIds())
          .boxed()
          .collect(Collectors.toMap(id -> id, threads::getThreadCpuTime));
    }
  }
}
