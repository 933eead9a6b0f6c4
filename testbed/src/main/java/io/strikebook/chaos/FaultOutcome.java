package io.strikebook.chaos;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one fault did. Its moments count from the start of the run.
 *
 * @param hadLargestClass whether a node that it killed, froze or cut off ran the largest class, or
 *     a part of it
 * @param askedSeconds from the fault until one series in each shard had taken an order
 * @param outageSeconds from the fault until every series had taken an order; none if it is graceful
 * @param pauseSeconds the longest wait of an order in its graceful part, such as a node's return
 * @param wentOn the timed work that was under way at the fault, and ended with no new input
 * @param problems what broke a guarantee
 */
record FaultOutcome(
    int number,
    Fault fault,
    String what,
    double fromSeconds,
    double untilSeconds,
    boolean hadLargestClass,
    @Nullable Double askedSeconds,
    @Nullable Double outageSeconds,
    @Nullable Double pauseSeconds,
    List<String> wentOn,
    List<String> problems) {}
