package io.strikebook.listing;

import io.strikebook.config.ListingFormat.DateOrder;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads one column's dates. Its other dates settle whether {@code 03/04/2027} is in March. */
final class Dates {
  private static final int MONTHS = 12;
  private static final int MAX_LENGTH = 80;
  private static final LocalDate SPREADSHEET_EPOCH = LocalDate.of(1899, 12, 30);
  private static final Pattern TIME =
      Pattern.compile(
          "(?:^|,? at |,? @ |, |[ t])([0-9]{1,2}):([0-9]{2})(?::([0-9]{2})(?:\\.([0-9]{1,9}))?)?"
              + " ?([ap]m)? ?(?:z|utc|gmt|[ecmp][sd]?t)? ?(?:[+-][0-9:]{2,5})?$");
  private static final Pattern WEEKDAY =
      Pattern.compile("^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,? ");
  private static final Pattern ORDINAL = Pattern.compile("(?<=[0-9])(st|nd|rd|th)\\b");

  /**
   * What follows an expiry in {@code 2027-09-17 (w)}, {@code 2027-09-17:256} or {@code 46647.0}.
   */
  private static final Pattern REMARK =
      Pattern.compile(" *\\(.*|(?<=-[0-9]{2}):[0-9]+$|(?<=^[0-9]{5,10})\\.[0-9]+$");

  /** Seconds since 1970, or thousandths, millionths or billionths of them. */
  private static final Pattern EPOCH = Pattern.compile("([0-9]{10})((?:[0-9]{3}){0,3})");

  private static final Pattern COMPACT = Pattern.compile("(?:20)?([0-9]{2})([0-9]{2})([0-9]{2})");
  private static final Pattern YEAR_FIRST =
      Pattern.compile("([0-9]{4})[-/. ]([0-9]{1,2}|[a-z]{3,9})[-/. ]([0-9]{1,2})");
  private static final Pattern DAY_THEN_NAME =
      Pattern.compile("([0-9]{1,2})[-/. ]*([a-z]{3,9})[-/., ']*([0-9]{4}|[0-9]{2})");
  private static final Pattern NAME_THEN_DAY =
      Pattern.compile("([a-z]{3,9})[-/. ]*([0-9]{1,2})[-/., ']+([0-9]{4}|[0-9]{2})");
  private static final Pattern NUMBERS =
      Pattern.compile("([0-9]{1,2})[-/.]([0-9]{1,2})[-/.]([0-9]{4}|[0-9]{2})");

  /** With dashes, a two-digit year might as well come first. */
  private static final Pattern ANY_ORDER = Pattern.compile("[0-9]{2}-[0-9]{1,2}-[0-9]{2}");

  private static final Pattern DAY_AND_MONTH = Pattern.compile("[a-z]{3,9} [0-9]{1,2}");
  private static final Pattern IN_TEXT =
      Pattern.compile(
          "\\b([0-9]{4}-[0-9]{2}-[0-9]{2}|[0-9]{1,2}[-/.][0-9]{1,2}[-/.][0-9]{2,4}"
              + "|[a-z]{3,9} [0-9]{1,2},? [0-9]{4}|[0-9]{1,2} [a-z]{3,9} [0-9]{2,4})\\b");

  private final @Nullable DateOrder stated;
  private final @Nullable DateOrder shown;
  private final Map<String, List<LocalDate>> readings = new HashMap<>();

  /**
   * @param stated the user's word, which every date must fit
   * @param likely the order of the file's other dates, for when these cells show none
   */
  Dates(Stream<String> cells, @Nullable DateOrder stated, @Nullable DateOrder likely) {
    Set<DateOrder> orders = ordersShown(cells);
    this.stated = stated;
    this.shown = orders.isEmpty() ? likely : orders.size() == 1 ? orders.iterator().next() : null;
  }

  /** The order that these dates are known to have, if any. */
  @Nullable DateOrder order() {
    return stated != null ? stated : shown;
  }

  static boolean isDate(String cell) {
    return !read(cell, null).isEmpty();
  }

  /** Whether the cell is a date without its year, such as {@code Sep 17}. */
  static boolean isDayAndMonth(String cell) {
    return DAY_AND_MONTH.matcher(bare(cell)).matches() && isDate(cell + " 2000");
  }

  /** The first date in a line of prose. */
  static Optional<String> findIn(String text) {
    return IN_TEXT
        .matcher(text.toLowerCase(Locale.ROOT))
        .results()
        .map(MatchResult::group)
        .filter(Dates::isDate)
        .findFirst();
  }

  /** The time of day in a cell, or 0. */
  static long nanoOfDay(String cell) {
    Matcher time = EPOCH.matcher(cell);
    if (time.matches()) {
      return nanos(Long.parseLong(time.group(1)) % TimeUnit.DAYS.toSeconds(1), time.group(2));
    }
    time = TIME.matcher(cell.toLowerCase(Locale.ROOT));
    if (!time.find()) {
      return 0;
    }
    int hour = Integer.parseInt(time.group(1));
    if (time.group(5) != null) {
      hour = hour % 12 + (time.group(5).equals("pm") ? 12 : 0);
    }
    long minutes = hour * 60L + Integer.parseInt(time.group(2));
    return nanos(
        minutes * 60 + Integer.parseInt(Objects.requireNonNullElse(time.group(3), "0")),
        Objects.requireNonNullElse(time.group(4), ""));
  }

  /** Every date that a cell may be: none if it is no date, and several if its order is open. */
  List<LocalDate> readings(String cell) {
    return readings.computeIfAbsent(
        cell,
        unused -> {
          List<LocalDate> all = read(cell, stated);
          boolean yearIsLast = !ANY_ORDER.matcher(bare(cell)).matches();
          return all.size() > 1 && shown != null && yearIsLast ? read(cell, shown) : all;
        });
  }

  /** The one date that a cell is. The name says where it is from, for a refusal. */
  LocalDate parse(String name, String cell) {
    List<LocalDate> dates = readings(cell);
    if (dates.size() > 1) {
      throw new IllegalArgumentException(
          "the %s is %s, which may be %s; say which with --date-order %s"
              .formatted(
                  name,
                  cell,
                  dates.stream().map(LocalDate::toString).collect(Collectors.joining(" or ")),
                  ANY_ORDER.matcher(bare(cell)).matches() ? "mdy, dmy or ymd" : "mdy or dmy"));
    }
    if (dates.isEmpty()) {
      throw new IllegalArgumentException(
          "the %s is '%s', which is not a real date %s"
              .formatted(
                  name,
                  cell,
                  isDate(cell) ? "in the order of --date-order" : "such as 2027-06-18"));
    }
    return dates.get(0);
  }

  /** The order in which a cell is a given date, if only one order makes it so. */
  static Optional<DateOrder> orderOf(String cell, LocalDate date) {
    List<DateOrder> orders =
        Stream.of(DateOrder.MDY, DateOrder.DMY)
            .filter(order -> read(cell, order).contains(date))
            .toList();
    return orders.size() == 1 ? Optional.of(orders.get(0)) : Optional.empty();
  }

  static LocalDate of(String year, String month, String day) {
    int fullYear = Integer.parseInt(year) + (year.length() <= 2 ? 2000 : 0);
    return LocalDate.of(fullYear, month(month), Integer.parseInt(day));
  }

  private static Set<DateOrder> ordersShown(Stream<String> cells) {
    Set<DateOrder> orders = EnumSet.noneOf(DateOrder.class);
    for (String text : cells.distinct().map(Dates::bare).toList()) {
      Matcher date = NUMBERS.matcher(text);
      if (date.matches() && !ANY_ORDER.matcher(text).matches()) {
        if (Integer.parseInt(date.group(1)) > MONTHS) {
          orders.add(DateOrder.DMY);
        }
        if (Integer.parseInt(date.group(2)) > MONTHS) {
          orders.add(DateOrder.MDY);
        }
      }
    }
    return orders;
  }

  private static List<LocalDate> read(String cell, @Nullable DateOrder order) {
    String text = bare(cell);
    Matcher date = COMPACT.matcher(text);
    if (date.matches() || date.usePattern(YEAR_FIRST).matches()) {
      return real(date, 1, 2, 3).toList();
    } else if (date.usePattern(DAY_THEN_NAME).matches()) {
      return real(date, 3, 2, 1).toList();
    } else if (date.usePattern(NAME_THEN_DAY).matches()) {
      return real(date, 3, 1, 2).toList();
    } else if (date.usePattern(NUMBERS).matches()) {
      boolean anyOrder = ANY_ORDER.matcher(text).matches();
      return Stream.of(DateOrder.values())
          .filter(each -> order == null ? anyOrder || each != DateOrder.YMD : each == order)
          .flatMap(
              each ->
                  switch (each) {
                    case MDY -> real(date, 3, 1, 2);
                    case DMY -> real(date, 3, 2, 1);
                    case YMD -> real(date, 1, 2, 3);
                  })
          .distinct()
          .toList();
    } else if (date.usePattern(EPOCH).matches()) {
      Instant time = Instant.ofEpochSecond(Long.parseLong(date.group(1)));
      return List.of(LocalDate.ofInstant(time, ZoneOffset.UTC));
    }
    return text.matches("[0-9]{5}")
        ? List.of(SPREADSHEET_EPOCH.plusDays(Integer.parseInt(text)))
        : List.of();
  }

  private static Stream<LocalDate> real(Matcher date, int year, int month, int day) {
    try {
      return Stream.of(of(date.group(year), date.group(month), date.group(day)));
    } catch (DateTimeException e) {
      return Stream.empty();
    }
  }

  private static Month month(String text) {
    if (Character.isDigit(text.charAt(0))) {
      return Month.of(Integer.parseInt(text));
    }
    return Stream.of(Month.values())
        .filter(month -> month.name().toLowerCase(Locale.ROOT).startsWith(text))
        .findFirst()
        .orElseThrow(() -> new DateTimeException("no such month"));
  }

  private static long nanos(long seconds, String decimals) {
    return TimeUnit.SECONDS.toNanos(seconds)
        + Long.parseLong((decimals + "000000000").substring(0, 9));
  }

  private static String bare(String cell) {
    String text = cell.length() > MAX_LENGTH ? "" : cell.toLowerCase(Locale.ROOT);
    for (Pattern extra : List.of(REMARK, TIME, WEEKDAY, ORDINAL)) {
      text = extra.matcher(text).replaceFirst("");
    }
    return text;
  }
}
