package io.strikebook.load;

import com.sun.management.OperatingSystemMXBean;
import java.io.BufferedReader;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;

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

  /**
   * The time of all the machine's processors, as Linux counts it. In a container, the JVM's own
   * figure is only the container's share.
   */
  record Ticks(long idle, long total) {
    static final Ticks UNKNOWN = new Ticks(0, 0);

    static Ticks read() {
      try (BufferedReader stat = Files.newBufferedReader(Path.of("/proc/stat"))) {
        return parse(stat.readLine());
      } catch (IOException e) {
        return UNKNOWN;
      }
    }

    /** The columns are user, nice, system, idle, iowait, irq, softirq and steal. */
    static Ticks parse(String firstLine) {
      long[] columns =
          Stream.of(firstLine.split(" +")).skip(1).limit(8).mapToLong(Long::parseLong).toArray();
      return new Ticks(columns[3] + columns[4], LongStream.of(columns).sum());
    }

    double busyShareSince(Ticks start) {
      return total == start.total ? 0 : 1 - (double) (idle - start.idle) / (total - start.total);
    }
  }

  /** Measures from when it is made. Only one may be in use at a time. */
  static final class Meter {
    private final OperatingSystemMXBean system =
        ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    private final Map<Long, Long> threadNanos = threadNanos();
    private final long processNanos = system.getProcessCpuTime();
    private final long startNanos = System.nanoTime();
    private final Ticks startTicks = Ticks.read();

    Meter() {
      // Each call tells the load since the one before.
      var unused = system.getCpuLoad();
    }

    CpuUsage read() {
      double nanos = (double) (System.nanoTime() - startNanos);
      Ticks ticks = Ticks.read();
      double machine =
          ticks.equals(Ticks.UNKNOWN) ? system.getCpuLoad() : ticks.busyShareSince(startTicks);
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
