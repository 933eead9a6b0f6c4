package io.strikebook.load;

import io.strikebook.html.HtmlPage;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;

/** A report as one page that needs nothing else: latency against rate, and the table. */
final class LoadPage {
  private static final Map<String, String> COLOURS =
      new TreeMap<>(
          Map.of("p50", "#1b7f5c", "p99", "#2563c9", "p99.9", "#c77700", "p99.99", "#c62f3e"));

  private static final int LEFT = 70;
  private static final int TOP = 20;
  private static final int WIDTH = 720;
  private static final int HEIGHT = 340;

  private final HtmlPage page;
  private final List<RateResult> steps;
  private final double topRate;

  /** The latency axis runs from ten to the power of the one to that of the other. */
  private final int lowestDecade;

  private final int highestDecade;

  private LoadPage(LoadReport report, HtmlPage page) {
    this.page = page;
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
    HtmlPage page = new HtmlPage("Strikebook load");
    page.markup("<h1>Latency against rate</h1><p>%s</p>", LoadText.title(report));
    new LoadPage(report, page).plot();
    page.table(LoadText.table(report));
    List<List<String>> shares = LoadText.shares(report);
    if (!shares.isEmpty()) {
      page.markup("<h2>Each node's share of the work</h2>");
      page.table(shares);
    }
    page.each("p", LoadText.notes(report));
    return page.toString();
  }

  private void plot() {
    page.markup("<svg viewBox='0 0 880 410' role='img' aria-label='Latency against rate'>");
    for (int decade = lowestDecade; decade <= highestDecade; decade++) {
      page.markup("<path d='M%d %.1f h%d' stroke='#ddd'/>", LEFT, y(decade), WIDTH);
      page.markup(
          "<text x='%d' y='%.1f' text-anchor='end'>%s ms</text>",
          LEFT - 6, y(decade) + 4, BigDecimal.ONE.scaleByPowerOfTen(decade).toPlainString());
    }
    for (int quarter = 0; quarter <= 4; quarter++) {
      double rate = topRate * quarter / 4;
      page.markup(
          "<text x='%.1f' y='%d' text-anchor='middle'>%,.0f</text>",
          x(rate), TOP + HEIGHT + 18, rate);
    }
    page.markup(
        "<text x='%d' y='%d' text-anchor='middle'>answers a second</text>",
        LEFT + WIDTH / 2, TOP + HEIGHT + 40);
    int legendY = TOP + 16 * COLOURS.size();
    for (Map.Entry<String, String> line : COLOURS.entrySet()) {
      curve(line.getKey(), line.getValue());
      page.markup(
          "<text x='%d' y='%d' fill='%s'>%s</text>",
          LEFT + WIDTH + 20, legendY, line.getValue(), line.getKey());
      legendY -= 16;
    }
    page.markup("</svg>");
  }

  private void curve(String percentile, String colour) {
    StringJoiner points = new StringJoiner(" ");
    for (RateResult step : steps) {
      double x = x(step.answeredPerSecond());
      double y = y(decades(step, percentile));
      points.add(Math.round(x) + "," + Math.round(y));
      page.markup("<circle cx='%.0f' cy='%.0f' r='3' fill='%s'/>", x, y, colour);
    }
    page.markup("<polyline points='%s' fill='none' stroke='%s'/>", points, colour);
  }

  private double x(double rate) {
    return LEFT + WIDTH * rate / topRate;
  }

  private double y(double decades) {
    return TOP + HEIGHT * (highestDecade - decades) / (highestDecade - lowestDecade);
  }

  private static double decades(RateResult step, String percentile) {
    return Math.log10(Math.max(0.01, step.latency(percentile)));
  }
}
