package io.strikebook.html;

import com.google.errorprone.annotations.FormatMethod;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** A report as one page that needs no other file. All text that it is given is escaped. */
public final class HtmlPage {
  private final StringBuilder html = new StringBuilder();

  public HtmlPage(String title) {
    markup(
        """
      <!doctype html>
      <html lang="en"><meta charset="utf-8"><title>%s</title>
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
      """,
        title);
  }

  /** Adds markup by a pattern, in which numbers have no locale and strings are escaped. */
  @FormatMethod
  public void markup(String pattern, Object... values) {
    Object[] safe =
        Stream.of(values).map(value -> value instanceof Number ? value : escape(value)).toArray();
    html.append(String.format(Locale.ROOT, pattern, safe));
  }

  /** Adds one element for each text, such as a {@code p} or a {@code td}. */
  public void each(String tag, List<String> texts) {
    texts.forEach(text -> markup("<%1$s>%2$s</%1$s>", tag, text));
  }

  /** Adds a table whose first row has the titles of its columns. */
  public void table(List<List<String>> rows) {
    markup("<div class='scroll'><table>");
    for (int i = 0; i < rows.size(); i++) {
      markup("<tr>");
      each(i == 0 ? "th" : "td", rows.get(i));
    }
    markup("</table></div>");
  }

  @Override
  public String toString() {
    return html + "</html>\n";
  }

  private static String escape(Object text) {
    return text.toString()
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("'", "&#39;")
        .replace("\"", "&quot;");
  }
}
