package io.strikebook.bench;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Time per message of the series machine, beside exchange-core and Parity. Each iteration takes a
 * new engine through one flow, and fails unless a price-time engine made the series machine's
 * trades.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(MatchingBenchmark.MESSAGES)
@Warmup(iterations = 5)
@Measurement(iterations = 10)
@Fork(
    value = 1,
    jvmArgs = {"-Xms3g", "-Xmx3g", "-XX:+UseParallelGC", "-XX:+AlwaysPreTouch"})
public class MatchingBenchmark {
  static final int MESSAGES = 1_000_000;

  @Param({"CANCEL_HEAVY", "DEEP", "CRASH"})
  public String flow = "";

  @Param({"strikebook", "strikebook-protected", "exchange-core", "parity"})
  public String name = "";

  private BenchmarkFlow actions;
  private long expected;
  private BenchmarkedEngine engine;
  private Runnable timed;
  private long allocatedBefore;

  @Setup(Level.Trial)
  public void generate() {
    actions =
        BenchmarkFlow.generate(
            BenchmarkFlow.Kind.valueOf(flow),
            MESSAGES,
            name.endsWith("protected") ? SeriesEngine.PROTECTED : SeriesEngine.PLAIN);
    expected =
        BenchmarkedEngine.named(name.startsWith("strikebook") ? name : "strikebook")
            .after(actions)
            .digest();
  }

  @Setup(Level.Iteration)
  public void build() {
    engine = BenchmarkedEngine.named(name);
    engine.prepare(actions.prelude()).run();
    timed = engine.prepare(actions.timed());
    System.gc();
    allocatedBefore = allocatedBytes();
  }

  @Benchmark
  public long run() {
    timed.run();
    return engine.digest();
  }

  @TearDown(Level.Iteration)
  public void check() {
    System.out.printf(
        "%d trades, %d bytes a message, ",
        engine.trades(), (allocatedBytes() - allocatedBefore) / MESSAGES);
    if (engine.digest() != expected) {
      throw new IllegalStateException(name + " made other trades than the series machine");
    }
  }

  private static long allocatedBytes() {
    return ((com.sun.management.ThreadMXBean)
            java.lang.management.ManagementFactory.getThreadMXBean())
        .getCurrentThreadAllocatedBytes();
  }
}
