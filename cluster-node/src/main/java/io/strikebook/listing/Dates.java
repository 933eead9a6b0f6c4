package io.strikebook.listing;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads one file's dates. Its other dates settle whether {@code 03/04/2027} is in March. */
final class Dates {
  private static final int MONTHS = 12;
  private static final LocalDate SPREADSHEET_EPOCH = LocalDate.of(1899, 12, 30);
  private static final Pattern TIME =
      Pattern.compile(
          "[ t][0-9]{1,2}:[0-9]{2}(:[0-9]{2}(\\.[0-9]+)?)? ?([ap]m|z|utc|[+-][0-9:]{2,5})?$");
  private static final Pattern WEEKDAY =
      Pattern.compile("^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,? ");
  private static final Pattern ORDINAL = Pattern.compile("(?<=[0-9])(st|nd|rd|th)\\b");
  private static final Pattern COMPACT = Pattern.compile("(?:20)?([0-9]{2})([0-9]{2})([0-9]{2})");
  private static final Pattern YEAR_FIRST =
      Pattern.compile("([0-9]{4})[-/. ]([0-9]{1,2}|[a-z]{3,9})[-/. ]([0-9]{1,2})");
  private static final Pattern DAY_THEN_NAME =
      Pattern.compile("([0-9]{1,2})[-/. ]*([a-z]{3,9})[-/., ']*([0-9]{4}|[0-9]{2})");
  private static final Pattern NAME_THEN_DAY =
      Pattern.compile("([a-z]{3,9})[-/. ]*([0-9]{1,2})[-/., ']+([0-9]{4}|[0-9]{2})");

  /** With dashes, a two-digit year might as well come first, so that is not taken. */
  private static final Pattern YEAR_LAST =
      Pattern.compile("([0-9]{1,2})[-/.]([0-9]{1,2})(?:[/.]|-(?=[0-9]{4}))([0-9]{4}|[0-9]{2})");

  private boolean dayFirst;
  private boolean monthFirst;

  Dates(Stream<String> cells) {
    cells
        .distinct()
        .map(cell -> YEAR_LAST.matcher(bare(cell)))
        .filter(Matcher::matches)
        .forEach(
            date -> {
              dayFirst |= Integer.parseInt(date.group(1)) > MONTHS;
              monthFirst |= Integer.parseInt(date.group(2)) > MONTHS;
            });
  }

  LocalDate parse(String cell) {
    String text = bare(cell);
    Matcher date = COMPACT.matcher(text);
    try {
      if (date.matches() || date.usePattern(YEAR_FIRST).matches()) {
        return of(date.group(1), date.group(2), date.group(3));
      } else if (date.usePattern(DAY_THEN_NAME).matches()) {
        return of(date.group(3), date.group(2), date.group(1));
      } else if (date.usePattern(NAME_THEN_DAY).matches()) {
        return of(date.group(3), date.group(1), date.group(2));
      } else if (date.usePattern(YEAR_LAST).matches()) {
        return isDayFirst(cell, date)
            ? of(date.group(3), date.group(2), date.group(1))
            : of(date.group(3), date.group(1), date.group(2));
      } else if (text.matches("[0-9]{5}")) {
        return SPREADSHEET_EPOCH.plusDays(Integer.parseInt(text));
      }
    } catch (DateTimeException e) {
      throw new IllegalArgumentException("the expiry '" + cell + "' is not a real date", e);
    }
    throw new IllegalArgumentException(
        "the expiry '" + cell + "' is not a date such as 2027-06-18");
  }

  private boolean isDayFirst(String cell, Matcher date) {
    int first = Integer.parseInt(date.group(1));
    int second = Integer.parseInt(date.group(2));
    if (first > MONTHS || second > MONTHS || first == second) {
      return first > MONTHS;
    }
    if (dayFirst == monthFirst) {
      throw new IllegalArgumentException(
          "the expiry " + cell + " may have its day or its month first; write it as YYYY-MM-DD");
    }
    return dayFirst;
  }

  private static LocalDate of(String year, String month, String day) {
    int fullYear = Integer.parseInt(year) + (year.length() == 2 ? 2000 : 0);
    return LocalDate.of(fullYear, month(month), Integer.parseInt(day));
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

  private static String bare(String cell) {
    String text = cell.toLowerCase(Locale.ROOT);
    for (Pattern extra : List.of(TIME, WEEKDAY, ORDINAL)) {
      text = extra.matcher(text).replaceFirst("");
    }
    return text;
  }
}
