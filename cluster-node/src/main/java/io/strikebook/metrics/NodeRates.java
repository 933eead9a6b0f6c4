package io.strikebook.metrics;

import io.strikebook.machine.Notice;

/** One node's last second, which it tells every node. A time is 0 if nothing was measured. */
public record NodeRates(
    String node,
    long ordersPerSecond,
    long tradesPerSecond,
    long inputsPerSecond,
    long rowsPerSecond,
    long commitP50Micros,
    long commitP99Micros,
    long orderP50Micros,
    long orderP99Micros)
    implements Notice {}
