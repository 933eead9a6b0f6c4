package io.strikebook.cli.options;

import io.strikebook.config.ListingFormat;
import io.strikebook.exit.CommandException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Option;

/** The flags that settle what a listing leaves open, for every command that reads one. */
public final class ListingOptions {
  private final Map<String, String> settings = new LinkedHashMap<>();

  @Option(
      names = "--column",
      paramLabel = "MEANING=TITLE",
      description =
          "The listing's column for a meaning, by title or number, or none; as bid=bid_eod.")
  private Map<String, String> columns = new LinkedHashMap<>();

  @Option(
      names = "--root",
      paramLabel = "ROOT",
      description = "The root, if the listing has none. Rows of another root are skipped.")
  void root(String text) {
    settings.put("root", text);
  }

  @Option(
      names = "--expiry",
      paramLabel = "YYYY-MM-DD",
      description = "The expiry, if the listing has none. Rows of another are skipped.")
  void expiry(String text) {
    settings.put("expiry", text);
  }

  @Option(
      names = "--date-order",
      paramLabel = "ORDER",
      description = "How the listing writes a date such as 03/04/27: mdy, dmy or ymd.")
  void dateOrder(String text) {
    settings.put("date-order", text);
  }

  @Option(
      names = "--decimal-mark",
      paramLabel = "MARK",
      description = "What comes before the decimals in the listing: point or comma.")
  void decimalMark(String text) {
    settings.put("decimal-mark", text);
  }

  @Option(
      names = "--strike-unit",
      paramLabel = "UNIT",
      description = "What the listing's strikes count: dollars or thousandths.")
  void strikeUnit(String text) {
    settings.put("strike-unit", text);
  }

  /** A format with these flags in place of its own settings. */
  public ListingFormat over(ListingFormat base) {
    ListingFormat format = base;
    String flag = "";
    try {
      for (Map.Entry<String, String> setting : settings.entrySet()) {
        flag = "--" + setting.getKey() + " " + setting.getValue();
        format = format.with(setting.getKey(), setting.getValue());
      }
      for (Map.Entry<String, String> column : columns.entrySet()) {
        flag = "--column " + column.getKey() + "=" + column.getValue();
        format = format.withColumn(column.getKey(), column.getValue());
      }
    } catch (IllegalArgumentException e) {
      throw CommandException.badInput(flag + ": " + e.getMessage(), e);
    }
    return format;
  }

  /** The same flags, to be handed on to another command. */
  public List<String> flags() {
    List<String> flags = new ArrayList<>();
    settings.forEach((name, text) -> flags.add("--" + name + "=" + text));
    columns.forEach((meaning, title) -> flags.add("--column=" + meaning + "=" + title));
    return flags;
  }

  /** Refuses the flags, where there is no listing for them to describe. */
  public void checkUnused() {
    if (!flags().isEmpty()) {
      throw CommandException.badInput(
          flags().get(0) + " describes a listing; name one with --listing, or leave it out");
    }
  }
}
