package io.strikebook.session;

import io.strikebook.settings.TimeOfDay;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * When sessions run, in minutes after midnight in New York, on weekdays that are no holidays.
 *
 * @param globalOpen negative for the evening before (rule O7); equal to {@code globalClose} if
 *     there is no global session
 * @param globalClose the end of the global session
 * @param open the start of the regular session
 * @param close the end of the regular session
 * @param holidays days with no session
 * @param earlyCloses days whose regular session ends early, and when
 */
public record Schedule(
    int globalOpen,
    int globalClose,
    int open,
    int close,
    List<LocalDate> holidays,
    Map<LocalDate, Integer> earlyCloses) {
  /** The zone of every time in a schedule. */
  public static final ZoneId NEW_YORK = ZoneId.of("America/New_York");

  /** The date in the venue's time zone at a moment. */
  public static LocalDate calendarDateAt(long millis) {
    return Instant.ofEpochMilli(millis).atZone(NEW_YORK).toLocalDate();
  }

  /** The most holidays, and the most early closes. */
  public static final int MAX_DAYS = 1_000;

  private static final int CLOSING_MINUTES = 3;
  private static final int DAY_MINUTES = 24 * 60;

  /** Throws {@link IllegalArgumentException} for times that are out of order. */
  public Schedule {
    if (globalOpen + DAY_MINUTES < close
        || globalOpen > globalClose
        || globalClose > open
        || close >= DAY_MINUTES) {
      throw new IllegalArgumentException(
          "the global session must start after one regular session, and end before the next");
    }
    if (close <= open + CLOSING_MINUTES
        || earlyCloses.values().stream()
            .anyMatch(early -> early <= open + CLOSING_MINUTES || early > close)) {
      throw new IllegalArgumentException(
          "a close must be more than three minutes after the opening, and an early one no later than the usual");
    }
    if (holidays.size() > MAX_DAYS || earlyCloses.size() > MAX_DAYS) {
      throw new IllegalArgumentException(
          "a schedule has at most " + MAX_DAYS + " holidays and as many early closes");
    }
  }

  /**
   * Reads hours such as {@code 09:30-16:00}. Global hours that end before they start, such as
   * {@code 20:15-09:25}, start on the evening before.
   *
   * @throws IllegalArgumentException with the cause
   */
  public static Schedule parse(
      String regular,
      @Nullable String global,
      List<LocalDate> holidays,
      Map<LocalDate, Integer> earlyCloses) {
    List<Integer> day = hours(regular);
    List<Integer> night = global == null ? List.of(day.get(0), day.get(0)) : hours(global);
    int start = night.get(0) > night.get(1) ? night.get(0) - DAY_MINUTES : night.get(0);
    return new Schedule(start, night.get(1), day.get(0), day.get(1), holidays, earlyCloses);
  }

  /** The two ends of a range of hours. */
  public static List<Integer> hours(String text) {
    String[] ends = text.split("-", -1);
    if (ends.length != 2) {
      throw new IllegalArgumentException("write the hours as \"09:30-16:00\"");
    }
    return List.of(TimeOfDay.parse(ends[0]), TimeOfDay.parse(ends[1]));
  }

  /** Whether a class may close at this time: after the opening, and before the next session. */
  boolean allowsClose(int minute) {
    return minute > open + CLOSING_MINUTES && minute <= globalOpen + DAY_MINUTES;
  }

  /**
   * Rule O7: the schedule of a class with its own closing time. One that closes later than the
   * others does so by as much on a day that ends early. A time that is not allowed, or 0, changes
   * nothing.
   */
  Schedule closingAt(int minute) {
    if (!allowsClose(minute)) {
      return this;
    }
    Map<LocalDate, Integer> early = new HashMap<>(earlyCloses);
    early.replaceAll((date, usual) -> Math.min(minute, usual + Math.max(0, minute - close)));
    return new Schedule(globalOpen, globalClose, open, minute, holidays, early);
  }

  /** Where the calendar stands at a time. Between sessions, the date is that of the next. */
  TradingDay at(long millis) {
    LocalDate date = dateAt(millis);
    if (millis >= millisOf(date, open)) {
      return new TradingDay(
          date, TradingSession.REGULAR, millis >= millisOf(date, closeOn(date) - CLOSING_MINUTES));
    }
    boolean global = millis >= millisOf(date, globalOpen) && millis < millisOf(date, globalClose);
    return new TradingDay(date, global ? TradingSession.GLOBAL : TradingSession.CLOSED, false);
  }

  /** The first time after this one at which the calendar moves. */
  long nextChangeMillis(long millis) {
    LocalDate date = dateAt(millis);
    return IntStream.of(
            globalOpen, globalClose, open, closeOn(date) - CLOSING_MINUTES, closeOn(date))
        .mapToLong(minute -> millisOf(date, minute))
        .filter(change -> change > millis)
        .min()
        .orElseThrow();
  }

  /** The first weekday after a date that is not one of these holidays. */
  static LocalDate tradingDayAfter(LocalDate date, List<LocalDate> holidays) {
    LocalDate next = date.plusDays(1);
    while (next.getDayOfWeek().compareTo(DayOfWeek.FRIDAY) > 0 || holidays.contains(next)) {
      next = next.plusDays(1);
    }
    return next;
  }

  private LocalDate dateAt(long millis) {
    LocalDate today = LocalDate.ofInstant(Instant.ofEpochMilli(millis), NEW_YORK);
    LocalDate date = tradingDayAfter(today.minusDays(1), holidays);
    return millis < millisOf(date, closeOn(date)) ? date : tradingDayAfter(date, holidays);
  }

  private int closeOn(LocalDate date) {
    return earlyCloses.getOrDefault(date, close);
  }

  private static long millisOf(LocalDate date, int minute) {
    return date.atStartOfDay().plusMinutes(minute).atZone(NEW_YORK).toInstant().toEpochMilli();
  }
}
