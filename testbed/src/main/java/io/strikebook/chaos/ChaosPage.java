package io.strikebook.chaos;

import static org.eclipse.jetty.util.StringUtil.sanitizeXmlString;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A report as one page that needs nothing else. */
final class ChaosPage {
  private ChaosPage() {}

  static String of(ChaosReport report) {
    StringBuilder notes = new StringBuilder();
    Stream.concat(report.failures().stream(), report.skipped().stream())
        .forEach(note -> notes.append("<p>").append(sanitizeXmlString(note)).append("</p>"));
    StringBuilder faults = new StringBuilder("<tr>" + cells("th", ChaosText.COLUMNS));
    for (FaultOutcome fault : report.faults()) {
      faults.append("<tr id='fault-" + fault.number() + "'>" + cells("td", ChaosText.cells(fault)));
    }
    return """
        <!doctype html>
        <html lang="en"><meta charset="utf-8"><title>Strikebook chaos</title>
        <meta name="viewport" content="width=device-width,initial-scale=1">
        <style>
        body{font:15px/1.4 system-ui,sans-serif;color:#1c2430;max-width:1100px;margin:2em auto;padding:0 1em}
        h2{margin-top:1.6em;font-size:1.15em}
        table{border-collapse:collapse;font-variant-numeric:tabular-nums}
        td,th{padding:.25em .8em .25em 0;text-align:left;vertical-align:top;border-bottom:1px solid #e3e6ea}
        td:not(:last-child){white-space:nowrap}tr:target{background:#fff3c4}
        .passed,.failed{padding:.6em 1em;border-radius:4px;font-weight:600}
        .passed{background:#e2f4ea;color:#14603f}.failed{background:#fde7e9;color:#a01c2a}
        .scroll{overflow-x:auto}svg{font-size:11px}
        </style>
        <h1>Strikebook chaos</h1><p>%s</p><p class="%s">%s</p>%s
        <table>%s</table>
        <h2>Timeline</h2>
        <p>Each band is a fault: red for one with an outage, blue for a graceful one.</p>
        <div class="scroll">%s</div>
        <h2>Faults</h2>
        <p>An outage lasts until every series has taken an order; "asked" is until one series in each
        shard has. A pause is the longest wait of an
        order while nodes leave or return, or a member misbehaves.</p>
        <div class="scroll"><table>%s</table></div>
        <h2>Rules that the members reached</h2><table>%s</table></html>
        """
        .formatted(
            ChaosText.title(report),
            report.passed() ? "passed" : "failed",
            ChaosText.verdict(report),
            notes,
            rows(ChaosText.figures(report)),
            new TimelineChart(report).svg(),
            faults,
            rows(report.reached()));
  }

  private static String rows(Map<String, ?> values) {
    StringBuilder rows = new StringBuilder();
    values.forEach(
        (name, value) -> rows.append("<tr>").append(cells("td", List.of(name, value.toString()))));
    return rows.toString();
  }

  private static String cells(String tag, List<String> texts) {
    StringBuilder cells = new StringBuilder();
    texts.forEach(
        text -> cells.append("<%1$s>%2$s</%1$s>".formatted(tag, sanitizeXmlString(text))));
    return cells.toString();
  }
}
