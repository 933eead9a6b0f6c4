package io.strikebook.export;

import static io.strikebook.protocol.Price.NONE;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.strikebook.protocol.Price;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;

/**
 * How a row is written. A cell is text, a {@code Long}, a {@link Money}, or null if it is empty.
 */
public enum ExportFormat {
  CSV {
    @Override
    void head(List<String> columns, Appendable out) throws IOException {
      CSVFormat.RFC4180.printRecord(out, columns.toArray());
    }

    @Override
    void row(List<String> columns, List<@Nullable Object> cells, Appendable out)
        throws IOException {
      CSVFormat.RFC4180.printRecord(
          out,
          cells.stream()
              .map(cell -> cell instanceof String text ? escapeFormula(text) : cell)
              .toArray());
    }
  },
  JSONL {
    @Override
    void head(List<String> columns, Appendable out) {}

    @Override
    void row(List<String> columns, List<@Nullable Object> cells, Appendable out)
        throws IOException {
      ObjectNode json = JsonNodeFactory.instance.objectNode();
      for (int i = 0; i < columns.size(); i++) {
        Object cell = cells.get(i);
        if (cell instanceof Long number) {
          json.put(columns.get(i), number);
        } else {
          json.put(columns.get(i), cell == null ? null : cell.toString());
        }
      }
      out.append(json.toString()).append('\n');
    }
  };

  /**
   * Where a spreadsheet could start a formula: at the start of a cell, and after a semicolon, at
   * which it splits lines in many countries. Some also take the full-width forms of the signs.
   */
  private static final Pattern FORMULA =
      Pattern.compile("(?<=^|;)(?=[\\s\\p{Z}\"]*[=+\\-@\uFF1D\uFF0B\uFF0D\uFF20])");

  /** A price, which is written as a plain decimal, even a negative one. */
  record Money(long amount) {
    static @Nullable Money of(long amount) {
      return amount == NONE ? null : new Money(amount);
    }

    @Override
    public String toString() {
      return Price.format(amount);
    }
  }

  abstract void head(List<String> columns, Appendable out) throws IOException;

  abstract void row(List<String> columns, List<@Nullable Object> cells, Appendable out)
      throws IOException;

  private static String escapeFormula(String text) {
    return FORMULA.matcher(text).replaceAll("'");
  }
}
