package io.strikebook.settings;

import io.strikebook.protocol.OccSymbol;
import io.strikebook.protocol.Price;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a class's settings from text, with the rulebook's defaults and ranges. */
final class SettingsReader {
  private static final String DRILL_TABLE = "5:0.10,20:0.20,50:0.30,100:0.40,above:0.50";
  private static final String FAT_FINGER_TABLE =
      "1.9999:0.50,5:0.75,10:1,20:1.50,50:2,100:3,above:4%";
  private static final String OPEN_WIDTH_TABLE = "1.9999:0.50,5:0.80,10:1,20:2,50:3,100:5,above:8";
  private static final String WIDE_THRESHOLD_TABLE =
      "3:0.70,5:1.20,10:1.40,20:2.30,50:2.70,100:4.10,above:5.40";
  private static final String WIDE_ADJUSTMENT_TABLE =
      "3:0.40,5:0.70,10:0.80,20:1.30,50:1.60,100:2.40,above:3.20";
  static final Buffer WIDE_THRESHOLD = buffer(WIDE_THRESHOLD_TABLE, 1);
  static final Buffer WIDE_ADJUSTMENT = buffer(WIDE_ADJUSTMENT_TABLE, 0);
  private static final int MAX_TIERS = 32;
  private static final Pattern DURATION = Pattern.compile("([0-9]{1,7}(?:\\.[0-9]{1,3})?) ?(ms|s)");

  private final Map<String, String> unread = new LinkedHashMap<>();
  private final List<String> names = new ArrayList<>();

  SettingsReader(Map<String, String> settings) {
    settings.forEach((name, value) -> unread.put(normal(name), normal(value)));
  }

  ClassSettings read() {
    Edition edition = read("edition", "edgx-2023", SettingsReader::edition);

    ClassSettings settings =
        new ClassSettings(
            edition,
            read("tick", "penny", SettingsReader::grid),
            read(
                "allocation",
                edition.defaultOf("allocation"),
                text -> either(text, "pro-rata", "price-time")),
            read(
                "customer-priority",
                edition.defaultOf("customer-priority"),
                text -> either(text, "on", "off")),
            read("drill-buffer", DRILL_TABLE, text -> offOrBuffer(text, 1)),
            read("drill-period", "1s", text -> millis(text, 1, 3_000)),
            read("drill-periods", "3", SettingsReader::periods),
            read("fat-finger", FAT_FINGER_TABLE, text -> offOrBuffer(text, 0)),
            read("market-width", "100%/5/10", text -> offOrBuffer(text, 0)),
            read("open-width", OPEN_WIDTH_TABLE, text -> buffer(text, 0)),
            read("complex-tick", "0.01", SettingsReader::centGrid),
            read("complex-drill-buffer", "5%/0.02/0.25", text -> offOrBuffer(text, 1)),
            read("complex-fat-finger", FAT_FINGER_TABLE, text -> offOrBuffer(text, 0)),
            read("coa", "on", text -> either(text, "on", "off")),
            read("auction-period", "100ms", text -> millis(text, 100, 1_000)),
            read("stock-buffer", edition.defaultOf("stock-buffer"), text -> amount(text, 0)),
            read("value-allowance", "0.50", text -> amount(text, 0)),
            read("wide-threshold", WIDE_THRESHOLD_TABLE, text -> offOrBuffer(text, 1)),
            read("wide-adjustment", WIDE_ADJUSTMENT_TABLE, text -> buffer(text, 0)),
            read(
                "force-open-after",
                edition.defaultOf("force-open-after"),
                text -> text.equals("off") ? 0 : millis(text, 1, 3_600_000)),
            read("underlying", "", SettingsReader::underlying),
            read("close-time", "schedule", SettingsReader::closeMinute));
    if (!unread.isEmpty()) {
      String name = unread.keySet().iterator().next();
      throw new IllegalArgumentException(
          "there is no class setting '"
              + name
              + "'; the nearest is "
              + Spelling.nearest(name, names));
    }
    return settings;
  }

  private <T> T read(String name, String fallback, Function<String, T> reader) {
    names.add(name);
    String text = Objects.requireNonNullElse(unread.remove(name), fallback);
    try {
      return reader.apply(text);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(name + "=" + text + ": " + e.getMessage(), e);
    }
  }

  private static String normal(String text) {
    return text.strip().toLowerCase(Locale.ROOT);
  }

  private static Edition edition(String text) {
    for (Edition edition : Edition.values()) {
      if (edition.toString().equals(text)) {
        return edition;
      }
    }
    throw new IllegalArgumentException("use one of " + Arrays.toString(Edition.values()));
  }

  private static String underlying(String text) {
    String stock = text.toUpperCase(Locale.ROOT);
    require(stock.isEmpty() || OccSymbol.isRoot(stock), "use one to six letters or digits");
    return stock;
  }

  private static int closeMinute(String text) {
    if (text.equals("schedule")) {
      return 0;
    }
    int minute = TimeOfDay.parse(text);
    require(minute > 0, "use a time after midnight");
    return minute;
  }

  private static Grid grid(String text) {
    return switch (text) {
      case "penny" -> Grid.PENNY;
      case "nickel" -> Grid.NICKEL;
      default -> Grid.of(amount(text, 1));
    };
  }

  private static Grid centGrid(String text) {
    long tick = amount(text, Price.CENT);
    require(tick % Price.CENT == 0, "use a multiple of 0.01");
    return Grid.of(tick);
  }

  private static boolean either(String text, String yes, String no) {
    require(text.equals(yes) || text.equals(no), "use " + yes + " or " + no);
    return text.equals(yes);
  }

  private static int periods(String text) {
    require(text.matches("[1-5]"), "use 1 to 5");
    return Integer.parseInt(text);
  }

  private static int millis(String text, int least, int most) {
    Matcher duration = DURATION.matcher(text);
    require(duration.matches(), "write a time such as 250ms or 1s");
    long scaled = Price.parse(duration.group(1)) * (duration.group(2).equals("s") ? 1_000 : 1);
    long millis = scaled / Price.DOLLAR;
    require(
        scaled % Price.DOLLAR == 0 && millis >= least && millis <= most,
        "use whole milliseconds from " + least + "ms to " + most + "ms");
    return (int) millis;
  }

  private static Buffer offOrBuffer(String text, long least) {
    return text.equals("off") ? new Buffer.Off() : buffer(text, least);
  }

  /**
   * One amount, a share such as {@code 5%/0.02/0.25}, or a table such as {@code 5:0.10,above:4%}.
   */
  private static Buffer buffer(String text, long least) {
    if (!text.contains(":")) {
      return amountOrShare(text, least);
    }
    String[] rows = text.split(",", -1);
    require(rows.length <= MAX_TIERS, "a table has at most " + MAX_TIERS + " rows");
    List<Buffer.Tier> tiers = new ArrayList<>();
    long below = -1;
    for (int i = 0; i < rows.length - 1; i++) {
      String[] cells = cells(rows[i]);
      long upTo = amount(cells[0], 0);
      require(upTo > below, "a table's prices must rise");
      tiers.add(new Buffer.Tier(upTo, amountOrShare(cells[1], least)));
      below = upTo;
    }
    String[] last = cells(rows[rows.length - 1]);
    require(last[0].equals("above"), "a table ends with above:AMOUNT");
    return new Buffer.Table(List.copyOf(tiers), amountOrShare(last[1], least));
  }

  private static String[] cells(String row) {
    String[] cells = row.strip().split(" *: *", -1);
    require(cells.length == 2, "write each row of a table as PRICE:AMOUNT");
    return cells;
  }

  private static Buffer amountOrShare(String text, long least) {
    String[] parts = text.split(" */ *", -1);
    if (!parts[0].endsWith("%")) {
      return new Buffer.Fixed(amount(text, least));
    }
    require(parts.length == 1 || parts.length == 3, "write a share as 5% or 5%/LEAST/MOST");
    long percent = Price.parse(parts[0].substring(0, parts[0].length() - 1).strip());
    require(
        percent > 0 && percent <= 1_000 * Price.DOLLAR && percent % Price.CENT == 0,
        "use 0.01% to 1000%");
    long floor = parts.length == 1 ? least : amount(parts[1], least);
    return new Buffer.Share(
        percent / Price.CENT, floor, parts.length == 1 ? Price.MAX : amount(parts[2], floor));
  }

  private static long amount(String text, long least) {
    long amount = Price.parse(text);
    require(
        amount >= least && amount <= Price.MAX,
        "use " + Price.format(least) + " to " + Price.format(Price.MAX));
    return amount;
  }

  private static void require(boolean condition, String remedy) {
    if (!condition) {
      throw new IllegalArgumentException(remedy);
    }
  }
}
