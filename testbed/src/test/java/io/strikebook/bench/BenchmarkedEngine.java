package io.strikebook.bench;

import java.util.List;

/** A matching engine under test, with a digest of its trades by which engines are compared. */
abstract class BenchmarkedEngine {
  /** The members among whom the orders are spread. */
  static final int MEMBERS = 8;

  private long digest;
  private long trades;

  static BenchmarkedEngine named(String name) {
    return switch (name) {
      case "strikebook" -> new SeriesEngine(SeriesEngine.PLAIN);
      case "strikebook-protected" -> new SeriesEngine(SeriesEngine.PROTECTED);
      case "exchange-core" -> new ExchangeCoreEngine();
      case "parity" -> new ParityEngine();
      default -> throw new IllegalArgumentException("no engine is named " + name);
    };
  }

  /** Turns actions into the engine's own input, and gives what feeds that input to it. */
  abstract Runnable prepare(List<BenchmarkFlow.Action> actions);

  /** Notes a trade. */
  final void traded(long resting, long incoming, long price, long quantity) {
    digest = (((digest * 31 + resting) * 31 + incoming) * 31 + price) * 31 + quantity;
    trades++;
  }

  /** Equal for engines that made the same trades in the same order. */
  final long digest() {
    return digest;
  }

  final long trades() {
    return trades;
  }

  /** Runs a whole flow. */
  final BenchmarkedEngine after(BenchmarkFlow flow) {
    prepare(flow.prelude()).run();
    prepare(flow.timed()).run();
    return this;
  }
}
