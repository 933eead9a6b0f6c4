package io.strikebook.model;

import org.jspecify.annotations.Nullable;

/** A drill-through price and its clock. Under D6 several orders share one. */
final class Drill {
  long price;
  long buffer;
  int period = 1;

  /** W2. */
  boolean fromBenchmark;

  /** Absent until the first period starts. */
  @Nullable Timer clock;

  Drill(long price, long buffer) {
    this.price = price;
    this.buffer = buffer;
  }
}
