package io.strikebook.config;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;

/** The time of day at which a member's FIX engine starts its sequence numbers again at 1. */
public record DailyReset(LocalTime time, ZoneId zone) {
  /** Reads {@code 17:30}, which is UTC, or {@code 17:30 America/New_York}. */
  public static DailyReset parse(String text) {
    String[] words = text.split(" +", 2);
    try {
      return new DailyReset(
          LocalTime.parse(words[0].indexOf(':') == 1 ? "0" + words[0] : words[0]),
          ZoneId.of(words.length > 1 ? words[1] : "UTC"));
    } catch (DateTimeException e) {
      throw new IllegalArgumentException(
          "'" + text + "' is not a time such as \"00:00\" or \"17:30 America/New_York\"", e);
    }
  }

  /** The last moment, up to this one, at which the day turned. */
  public long lastMillis(long nowMillis) {
    LocalDate today = LocalDate.ofInstant(Instant.ofEpochMilli(nowMillis), zone);
    return millisOn(today) <= nowMillis ? millisOn(today) : millisOn(today.minusDays(1));
  }

  @Override
  public String toString() {
    return time + " " + zone;
  }

  private long millisOn(LocalDate date) {
    return ZonedDateTime.of(date, time, zone).toInstant().toEpochMilli();
  }
}
