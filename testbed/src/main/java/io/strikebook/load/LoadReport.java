package io.strikebook.load;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One run of {@code load}.
 *
 * @param workload in words
 * @param faults what must not happen; any makes the run fail
 */
record LoadReport(
    String workload,
    int nodes,
    int cores,
    double stepSeconds,
    List<RateResult> steps,
    @Nullable PostgresBaseline pgbench,
    List<String> faults) {}
