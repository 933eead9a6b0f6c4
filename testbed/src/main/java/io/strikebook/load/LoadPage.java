package io.strikebook.load;

import com.google.errorprone.annotations.FormatMethod;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** A report as one page that needs nothing else: latency against rate, and the table. */
final class LoadPage {
  private static final Map<String, String> COLOURS =
      new TreeMap<>(
          Map.of("p50", "#1b7f5c", "p99", "#2563c9", "p99.9", "#c77700", "p99.99", "#c62f3e"));

  private static final int LEFT = 70;
  private static final int TOP = 20;
  private static final int WIDTH = 720;
  private static final int HEIGHT = 340;

  private final StringBuilder svg = new StringBuilder();
  private final List<RateResult> steps;
  private final double topRate;

  /** The latency axis runs from ten to the power of the one to that of the other. */
  private final int lowestDecade;

  private final int highestDecade;

  private LoadPage(LoadReport report) {
    steps =
        report.steps().stream()
            .sorted(Comparator.comparingDouble(RateResult::answeredPerSecond))
            .toList();
    topRate = Math.max(1, steps.get(steps.size() - 1).answeredPerSecond());
    lowestDecade =
        (int) Math.floor(steps.stream().mapToDouble(step -> decades(step, "p50")).min().orElse(0));
    highestDecade =
        (int)
                Math.floor(
                    steps.stream().mapToDouble(step -> decades(step, "p99.99")).max().orElse(0))
            + 1;
  }

  static String of(LoadReport report) {
    List<List<String>> shares = LoadText.shares(report);
    return """
        <!doctype html>
        <html lang="en"><meta charset="utf-8"><title>Strikebook load</title>
        <style>body{font:15px system-ui;max-width:900px;margin:2em auto;padding:0 1em}
        td{text-align:right;padding:.2em .9em}tr:first-child{font-weight:bold}svg{font-size:12px}</style>
        <h1>Latency against rate</h1><p>%s</p>
        <svg viewBox="0 0 880 410" role="img" aria-label="Latency against rate">%s</svg>
        %s%s<ul>%s</ul></html>
        """
        .formatted(
            escape(LoadText.title(report)),
            new LoadPage(report).plot(),
            table(LoadText.table(report)),
            shares.isEmpty() ? "" : "<h2>Each node's share of the work</h2>" + table(shares),
            each("li", LoadText.notes(report)));
  }

  private String plot() {
    for (int decade = lowestDecade; decade <= highestDecade; decade++) {
      add("<path d='M%d %.1f h%d' stroke='#ddd'/>", LEFT, y(decade), WIDTH);
      add(
          "<text x='%d' y='%.1f' text-anchor='end'>%s ms</text>",
          LEFT - 6, y(decade) + 4, BigDecimal.ONE.scaleByPowerOfTen(decade).toPlainString());
    }
    for (int quarter = 0; quarter <= 4; quarter++) {
      double rate = topRate * quarter / 4;
      add(
          "<text x='%.1f' y='%d' text-anchor='middle'>%,.0f</text>",
          x(rate), TOP + HEIGHT + 18, rate);
    }
    add(
        "<text x='%d' y='%d' text-anchor='middle'>answers a second</text>",
        LEFT + WIDTH / 2, TOP + HEIGHT + 40);
    int legendY = TOP + 16 * COLOURS.size();
    for (Map.Entry<String, String> line : COLOURS.entrySet()) {
      curve(line.getKey(), line.getValue());
      add(
          "<text x='%d' y='%d' fill='%s'>%s</text>",
          LEFT + WIDTH + 20, legendY, line.getValue(), line.getKey());
      legendY -= 16;
    }
    return svg.toString();
  }

  private void curve(String percentile, String colour) {
    StringJoiner points = new StringJoiner(" ");
    for (RateResult step : steps) {
      double x = x(step.answeredPerSecond());
      double y = y(decades(step, percentile));
      points.add(Math.round(x) + "," + Math.round(y));
      add("<circle cx='%.0f' cy='%.0f' r='3' fill='%s'/>", x, y, colour);
    }
    add("<polyline points='%s' fill='none' stroke='%s'/>", points, colour);
  }

  private double x(double rate) {
    return LEFT + WIDTH * rate / topRate;
  }

  private double y(double decades) {
    return TOP + HEIGHT * (highestDecade - decades) / (highestDecade - lowestDecade);
  }

  @FormatMethod
  private void add(String pattern, Object... values) {
    svg.append(String.format(Locale.ROOT, pattern, values));
  }

  private static double decades(RateResult step, String percentile) {
    return Math.log10(Math.max(0.01, step.latency(percentile)));
  }

  private static String table(List<List<String>> rows) {
    return rows.stream()
        .map(row -> "<tr>" + each("td", row) + "</tr>")
        .collect(Collectors.joining("", "<table>", "</table>"));
  }

  private static String each(String tag, List<String> texts) {
    return texts.stream()
        .map(text -> "<" + tag + ">" + escape(text) + "</" + tag + ">")
        .collect(Collectors.joining());
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }
}
