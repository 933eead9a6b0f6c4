package io.strikebook.load;

import com.google.errorprone.annotations.FormatMethod;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** A report in words, and as the rows of a table. */
final class LoadText {
  private static final int LEAST_WIDTH = 11;

  private LoadText() {}

  static String of(LoadReport report) {
    StringJoiner text = new StringJoiner("\n");
    text.add(title(report)).add("");
    add(text, table(report));
    add(text, shares(report));
    notes(report).forEach(text::add);
    return text.toString();
  }

  /** Columns are as wide as they need to be. */
  private static void add(StringJoiner text, List<List<String>> table) {
    for (List<String> row : table) {
      StringBuilder line = new StringBuilder();
      for (int column = 0; column < row.size(); column++) {
        line.append(" ".repeat(width(table, column) - row.get(column).length()))
            .append(row.get(column));
      }
      text.add(line);
    }
    if (!table.isEmpty()) {
      text.add("");
    }
  }

  private static int width(List<List<String>> table, int column) {
    return table.stream()
        .mapToInt(row -> row.get(column).length() + 1)
        .reduce(LEAST_WIDTH, Math::max);
  }

  static String title(LoadReport report) {
    return format(
        "%s; %d %s; %.0f s a step; latency in ms from when due",
        report.workload(),
        report.nodes(),
        report.nodes() == 1 ? "node" : "nodes",
        report.stepSeconds());
  }

  /** The header, then a row for each step. */
  static List<List<String>> table(LoadReport report) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        Stream.concat(Stream.of("offered/s", "answered/s"), RateResult.PERCENTILES.stream())
            .toList());
    for (RateResult step : report.steps()) {
      List<String> row =
          new ArrayList<>(List.of(offered(step), format("%,.0f", step.answeredPerSecond())));
      RateResult.PERCENTILES.forEach(name -> row.add(format("%,.2f", step.latency(name))));
      rows.add(row);
    }
    return rows;
  }

  /** The header, then each node's share of the work in each step; nothing for a single node. */
  static List<List<String>> shares(LoadReport report) {
    List<List<String>> rows = new ArrayList<>();
    for (RateResult step : report.steps()) {
      RateResult.Venue venue = step.venue();
      if (venue != null && venue.nodes().size() > 1) {
        for (RateResult.NodeShare node : venue.nodes()) {
          rows.add(
              List.of(
                  offered(step),
                  node.name(),
                  percent(node.inputShare()),
                  percent(node.cpuShare())));
        }
      }
    }
    if (!rows.isEmpty()) {
      rows.add(0, List.of("offered/s", "node", "of inputs", "of CPU"));
    }
    return rows;
  }

  static List<String> notes(LoadReport report) {
    List<String> notes = new ArrayList<>();
    for (RateResult step : report.steps()) {
      notes.add("at " + offered(step) + ": " + details(step));
    }
    PostgresBaseline pgbench = report.pgbench();
    if (pgbench != null) {
      notes.add(
          format(
              "pgbench: %,.0f commits a second from 16 clients; %.3f ms a commit from one",
              pgbench.commitsPerSecond(), pgbench.commitMillis()));
    }
    report.faults().forEach(fault -> notes.add("FAILED: " + fault));
    return notes;
  }

  private static String details(RateResult step) {
    StringJoiner words = new StringJoiner("; ");
    words.add(format("%,d sent, %,d fills", step.sent(), step.fills()));
    if (step.unsent() > step.sent() / 100) {
      words.add(format("%,d more were due and never sent", step.unsent()));
    }
    RateResult.Venue venue = step.venue();
    if (venue != null) {
      words.add(
          format(
              "%.2f rows a request, each of %.1f inputs and %,.0f bytes",
              venue.rowsPerRequest(), venue.inputsPerRow(), venue.bytesPerRow()));
      words.add(
          format(
              "%,.0f us of node CPU and %,.0f bytes allocated a request; %,.0f MiB of heap kept",
              venue.cpuMicrosPerRequest(),
              venue.allocatedBytesPerRequest(),
              venue.keptHeapMebibytes()));
      if (venue.timers() > 0) {
        words.add(timers(venue));
      }
    } else if (step.sent() > 0) {
      words.add("no figures from the nodes, since one was absent or replaced");
    }
    return words.add(generator(step)).add(machine(step)).toString();
  }

  private static String timers(RateResult.Venue venue) {
    Double millis = venue.timerLatenessP99Millis();
    return millis == null
        ? format("over 1%% of %,d timers were later than the nodes measure", venue.timers())
        : format("99%% of %,d timers within %,.1f ms", venue.timers(), millis);
  }

  private static String generator(RateResult step) {
    double late = step.generatorLatenessMillis().getOrDefault("p99", 0.0);
    return format(
        "the generator used %.2f cores%s%s",
        step.generatorCores(),
        late > 0 ? format(" and woke within %,.2f ms 99%% of the time", late) : "",
        step.generatorBound() ? ", and WAS THE BOTTLENECK" : "");
  }

  private static String machine(RateResult step) {
    return format(
        "its machine was %.0f%% busy%s",
        100 * step.machineBusyShare(), step.machineBound() ? ", and WAS SHORT OF CPU" : "");
  }

  private static String percent(double share) {
    return format("%.1f%%", 100 * share);
  }

  private static String offered(RateResult step) {
    return step.offeredPerSecond() == null ? "max" : format("%,.0f", step.offeredPerSecond());
  }

  @FormatMethod
  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
