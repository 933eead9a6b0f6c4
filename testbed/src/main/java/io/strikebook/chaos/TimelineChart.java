package io.strikebook.chaos;

import io.strikebook.html.HtmlPage;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The timeline as SVG: answers and waits, one above the other, with a band for each fault. */
final class TimelineChart {
  private static final int LEFT = 50;
  private static final int RIGHT = 30;
  private static final int LABELS = 95;
  private static final int PANEL = 130;
  private static final int GAP = 34;
  private static final int BOTTOM = LABELS + 2 * (GAP + PANEL);
  private static final int LEAST_WIDTH = 1_000;

  /** A longer run scrolls, so that its faults stay apart. */
  private static final int PIXELS_A_FAULT = 30;

  private static final int PIXELS_A_LABEL = 14;
  private static final int PIXELS_A_TICK = 70;
  private static final int[] TICK_SECONDS = {5, 10, 30, 60, 120, 300, 600, 1_800, 3_600, 7_200};

  private final HtmlPage page;
  private final ChaosReport report;
  private final int width;
  private final double seconds;
  private double labelX;

  TimelineChart(ChaosReport report, HtmlPage page) {
    this.page = page;
    this.report = report;
    width = Math.max(LEAST_WIDTH, PIXELS_A_FAULT * report.faults().size());
    seconds =
        1 + report.timeline().stream().mapToDouble(ChaosTimeline.Sample::atSeconds).max().orElse(0);
  }

  void draw() {
    page.markup(
        "<svg width='%d' height='%d' role='img' aria-label='Timeline'>",
        LEFT + width + RIGHT, BOTTOM + 24);
    report.faults().forEach(this::band);
    panel(
        LABELS + GAP,
        "Members' requests answered each second",
        "#14603f",
        ChaosTimeline.Sample::answers);
    panel(
        BOTTOM - PANEL,
        "Longest wait of an order, in seconds",
        "#1c2430",
        ChaosTimeline.Sample::waitSeconds);
    int tick =
        IntStream.of(TICK_SECONDS)
            .filter(each -> x(each) - LEFT >= PIXELS_A_TICK)
            .findFirst()
            .orElse((int) seconds);
    for (int at = 0; at <= seconds; at += tick) {
      page.markup(
          "<text x='%.0f' y='%d' text-anchor='middle'>%s</text>",
          x(at), BOTTOM + 16, ChaosText.clock(at));
    }
    page.markup("</svg>");
  }

  private void band(FaultOutcome fault) {
    double left = x(fault.fromSeconds());
    labelX = Math.max(left + 8, labelX + PIXELS_A_LABEL);
    page.markup(
        "<a href='#fault-%d'><title>%s</title>"
            + "<rect x='%.1f' y='%d' width='%.1f' height='%d' fill='%s'/>"
            + "<text transform='translate(%.1f %d) rotate(-65)'>%d %s</text></a>",
        fault.number(),
        fault.what(),
        left,
        LABELS,
        Math.max(1, x(fault.untilSeconds()) - left - 2),
        BOTTOM - LABELS,
        fault.outageSeconds() == null ? "#e4edfb" : "#fde7e9",
        labelX,
        LABELS - 4,
        fault.number(),
        fault.fault());
  }

  private void panel(
      int top, String title, String colour, ToDoubleFunction<ChaosTimeline.Sample> value) {
    double most =
        2 * Math.ceil(report.timeline().stream().mapToDouble(value).reduce(1, Math::max) / 2);
    page.markup("<text x='%d' y='%d' font-weight='600'>%s</text>", LEFT + 4, top - 8, title);
    for (int half = 0; half <= 2; half++) {
      int y = top + PANEL - half * PANEL / 2;
      page.markup("<path d='M%d %d h%d' stroke='#0002'/>", LEFT, y, width);
      page.markup(
          "<text x='%d' y='%d' text-anchor='end'>%,.0f</text>", LEFT - 6, y + 4, most * half / 2);
    }
    page.markup("<polyline fill='none' stroke='%s' stroke-width='1.3' points='", colour);
    for (ChaosTimeline.Sample sample : report.timeline()) {
      page.markup(
          "%.1f,%.1f ",
          x(sample.atSeconds()), top + PANEL * (1 - value.applyAsDouble(sample) / most));
    }
    page.markup("'/>");
  }

  private double x(double atSeconds) {
    return LEFT + width * atSeconds / seconds;
  }
}
