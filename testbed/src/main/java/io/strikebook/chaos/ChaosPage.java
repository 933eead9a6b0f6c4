package io.strikebook.chaos;

import io.strikebook.html.HtmlPage;
import java.util.Map;

/** A run's report as a page: the verdict, the timeline, and each fault. */
final class ChaosPage {
  private ChaosPage() {}

  static String of(ChaosReport report) {
    HtmlPage page = new HtmlPage("Strikebook chaos");
    page.markup(
        "<h1>Strikebook chaos</h1><p>%s</p><p class=\"%s\">%s</p>",
        ChaosText.title(report), report.passed() ? "passed" : "failed", ChaosText.verdict(report));
    page.each("p", report.failures());
    page.each("p", report.skipped());
    figures(page, ChaosText.figures(report));
    page.markup(
        """
        <h2>Timeline</h2>
        <p>Each band is a fault: red for one with an outage, blue for a graceful one.</p>
        <div class="scroll">""");
    new TimelineChart(report, page).draw();
    page.markup(
        """
        </div><h2>Faults</h2>
        <p>An outage lasts until every series has taken an order; "asked" is until one series in each
        shard has. A pause is the longest wait of an order while nodes leave or return, or a member misbehaves.</p>
        <div class="scroll"><table><tr>""");
    page.each("th", ChaosText.COLUMNS);
    for (FaultOutcome fault : report.faults()) {
      page.markup("<tr id='fault-%d'>", fault.number());
      page.each("td", ChaosText.cells(fault));
    }
    page.markup("</table></div><h2>Rules that the members reached</h2>");
    figures(page, report.reached());
    return page.toString();
  }

  private static void figures(HtmlPage page, Map<String, ?> values) {
    page.markup("<table>");
    values.forEach((name, value) -> page.markup("<tr><td>%s</td><td>%s</td>", name, value));
    page.markup("</table>");
  }
}
