package io.strikebook.chaos;

import io.strikebook.audit.JournalAudit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A report in words, for the terminal and for the page. */
final class ChaosText {
  static final List<String> COLUMNS =
      List.of("#", "at", "fault", "asked", "outage", "pause", "what happened");

  /** The seconds that the median of some times, and the longest, should not exceed. */
  private record Target(int median, int longest) {}

  private static final Target KILL = new Target(3, 5);
  private static final Target ASKED = new Target(5, 5);
  private static final Target PAUSE = new Target(1, 2);
  private static final Target KILL_ALL = new Target(15, 15);
  private static final Target PROMOTION = new Target(10, 10);

  private ChaosText() {}

  static String line(List<String> cells) {
    return "%4s %7s  %-18s %7s %7s %7s  %s".formatted(cells.toArray());
  }

  static List<String> cells(FaultOutcome fault) {
    StringJoiner what = new StringJoiner("; ").add(fault.what());
    if (!fault.wentOn().isEmpty()) {
      what.add("went on: " + String.join(", ", fault.wentOn()));
    }
    fault.problems().forEach(problem -> what.add("FAILED: " + problem));
    return List.of(
        Integer.toString(fault.number()),
        clock(fault.fromSeconds()),
        fault.fault().toString(),
        seconds(fault.askedSeconds()),
        seconds(fault.outageSeconds()),
        seconds(fault.pauseSeconds()),
        what.toString());
  }

  static String title(ChaosReport report) {
    return String.format(
        Locale.ROOT,
        "Faults: %d, from seed %d. %s, %,d series, %,d actions a second.",
        report.faults().size(),
        report.seed(),
        report.venue(),
        report.series(),
        report.rate());
  }

  /** Each figure of the run, by its name. */
  static Map<String, String> figures(ChaosReport report) {
    List<FaultOutcome> faults = report.faults();
    Map<String, String> figures = new LinkedHashMap<>();
    spread(times(faults, Fault::isFailover, FaultOutcome::outageSeconds), KILL)
        .ifPresent(text -> figures.put("kill -9 until every series trades", text));
    List<FaultOutcome> ofLargest = faults.stream().filter(FaultOutcome::hadLargestClass).toList();
    spread(times(ofLargest, Fault::isFailover, FaultOutcome::outageSeconds), KILL)
        .ifPresent(text -> figures.put("kill -9, largest class", text));
    spread(times(faults, Fault::isFailover, FaultOutcome::askedSeconds), ASKED)
        .ifPresent(text -> figures.put("kill -9 until one in each shard", text));
    spread(times(faults, kind -> !kind.isOfClient(), FaultOutcome::pauseSeconds), PAUSE)
        .ifPresent(text -> figures.put("pause in a stop or a rebalance", text));
    for (Fault kind : Fault.values()) {
      if (!kind.isFailover()) {
        Target target = kind.isPromotion() ? PROMOTION : kind == Fault.KILL_ALL ? KILL_ALL : null;
        spread(times(faults, kind::equals, FaultOutcome::outageSeconds), target)
            .ifPresent(text -> figures.put("outage of " + kind, text));
        spread(times(ofLargest, kind::equals, FaultOutcome::outageSeconds), target)
            .ifPresent(text -> figures.put(kind + ", largest class", text));
      }
    }
    Map<String, Long> wentOn = new TreeMap<>();
    faults.forEach(each -> each.wentOn().forEach(work -> wentOn.merge(work, 1L, Long::sum)));
    if (!wentOn.isEmpty()) {
      figures.put("went on with no new input", counts(wentOn));
    }
    figures.put("healthy nodes downed", Integer.toString(report.healthyNodesDowned().size()));
    figures.put("members' requests answered", answers(report.timeline()));
    figures.put("rule families reached", families(report.reached()));
    figures.put("audit", audit(report.audit()));
    return figures;
  }

  static String summary(ChaosReport report) {
    StringJoiner text = new StringJoiner("\n", "\n", "").add(title(report));
    figures(report).forEach((name, value) -> text.add("  %-34s %s".formatted(name, value)));
    report.skipped().forEach(text::add);
    report.failures().forEach(failure -> text.add("FAILED: " + failure));
    return text.add(verdict(report)).toString();
  }

  static String verdict(ChaosReport report) {
    return report.passed()
        ? "Passed: no order was lost, no fill lost or repeated, and no complex trade partial."
        : "Failed.";
  }

  static String clock(double seconds) {
    return String.format(Locale.ROOT, "%d:%02d", (long) seconds / 60, (long) seconds % 60);
  }

  /** One of the times of some kinds of fault, the shortest first. */
  private static List<Double> times(
      List<FaultOutcome> faults,
      Predicate<Fault> kinds,
      Function<FaultOutcome, @Nullable Double> time) {
    return faults.stream()
        .filter(each -> kinds.test(each.fault()))
        .flatMap(each -> Stream.ofNullable(time.apply(each)))
        .sorted()
        .toList();
  }

  private static Optional<String> spread(List<Double> sorted, @Nullable Target target) {
    if (sorted.isEmpty()) {
      return Optional.empty();
    }
    double median = sorted.get(sorted.size() / 2);
    double longest = sorted.get(sorted.size() - 1);
    String measured = "median %s, longest %s".formatted(seconds(median), seconds(longest));
    if (target == null) {
      return Optional.of(measured + ", of " + sorted.size());
    }
    String within =
        "%s; %d of %d within the target of %d s"
            .formatted(
                measured,
                sorted.stream().filter(time -> time <= target.longest()).count(),
                sorted.size(),
                target.longest());
    return Optional.of(
        target.median() == target.longest()
            ? within
            : "%s; the median %s its target of %d s"
                .formatted(
                    within, median <= target.median() ? "meets" : "misses", target.median()));
  }

  private static String answers(List<ChaosTimeline.Sample> timeline) {
    long answers = timeline.stream().mapToLong(ChaosTimeline.Sample::answers).sum();
    double seconds = timeline.isEmpty() ? 1 : timeline.get(timeline.size() - 1).atSeconds();
    return String.format(
        Locale.ROOT, "%,d in %s, %,.0f a second", answers, clock(seconds), answers / seconds);
  }

  private static String families(Map<String, Long> reached) {
    List<String> missed =
        reached.entrySet().stream()
            .filter(each -> each.getValue() == 0)
            .map(Map.Entry::getKey)
            .toList();
    String count = (reached.size() - missed.size()) + " of " + reached.size();
    return missed.isEmpty() ? count : count + "; not " + String.join(", ", missed);
  }

  private static String audit(JournalAudit audit) {
    return String.format(
        Locale.ROOT,
        "%,d rows and %,d ledger entries: %s",
        audit.rows(),
        audit.ledgerEntries(),
        audit.passed() ? "every check passed" : "failed " + counts(audit.failed()));
  }

  private static String counts(Map<String, Long> counts) {
    StringJoiner text = new StringJoiner(", ");
    counts.forEach((name, count) -> text.add(name + " " + count));
    return text.toString();
  }

  static String seconds(@Nullable Double seconds) {
    return seconds == null ? "" : String.format(Locale.ROOT, "%.1f s", seconds);
  }
}
