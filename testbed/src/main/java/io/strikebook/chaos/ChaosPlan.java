package io.strikebook.chaos;

import java.time.Duration;
import java.util.List;

/**
 * What a run is to do.
 *
 * @param rate the synthetic members' actions a second
 * @param calm how long they trade before the first fault
 * @param skipped why a kind of fault that was asked for is left out
 */
record ChaosPlan(long seed, int rate, Duration calm, List<Fault> faults, List<String> skipped) {}
