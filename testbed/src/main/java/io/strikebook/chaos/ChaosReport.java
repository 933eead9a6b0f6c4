package io.strikebook.chaos;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.strikebook.audit.JournalAudit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * All that a run found.
 *
 * @param rate the synthetic members' actions a second
 * @param series how many are listed, without the run's own class
 * @param venue its nodes, in words
 * @param cores of the machine on which the members ran
 * @param skipped why a kind of fault was left out
 * @param healthyNodesDowned the nodes that ended although no fault was aimed at them
 * @param problems what members saw that must not happen, beside the problems of single faults
 * @param reached how often the synthetic members saw each family of rules at work
 */
record ChaosReport(
    long seed,
    int rate,
    int series,
    String venue,
    int cores,
    List<FaultOutcome> faults,
    List<String> skipped,
    List<String> healthyNodesDowned,
    List<String> problems,
    Map<String, Long> reached,
    JournalAudit audit,
    List<ChaosTimeline.Sample> timeline) {

  /** Whether every guarantee held. Times depend on the machine, and fail no run. */
  @JsonProperty
  boolean passed() {
    return failures().isEmpty();
  }

  List<String> failures() {
    List<String> failures = new ArrayList<>();
    for (FaultOutcome fault : faults) {
      fault.problems().forEach(problem -> failures.add("fault " + fault.number() + ": " + problem));
    }
    failures.addAll(healthyNodesDowned);
    failures.addAll(problems);
    audit.violations().forEach(violation -> failures.add(violation.toString()));
    return failures;
  }
}
