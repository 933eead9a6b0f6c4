package io.strikebook.config;

import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigValueFactory;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** Parsers of single values. Each throws {@link IllegalArgumentException} with the way out. */
final class ValueParsers {

  private ValueParsers() {}

  static Function<String, Integer> whole(int least, int most) {
    return text -> {
      long number = text.matches("[0-9]{1,10}") ? Long.parseLong(text) : -1;
      if (number < least || number > most) {
        throw new IllegalArgumentException(
            "'" + text + "' is not a whole number from " + least + " to " + most);
      }
      return (int) number;
    };
  }

  static Function<String, String> oneOf(String... words) {
    return text -> {
      String word = text.toLowerCase(Locale.ROOT);
      if (!List.of(words).contains(word)) {
        throw new IllegalArgumentException("'" + text + "' is none of " + String.join(", ", words));
      }
      return word;
    };
  }

  static boolean onOrOff(String text) {
    String word = oneOf("on", "off", "true", "false", "yes", "no").apply(text);
    return List.of("on", "true", "yes").contains(word);
  }

  static LocalDate date(String text) {
    try {
      return LocalDate.parse(text);
    } catch (DateTimeException e) {
      throw new IllegalArgumentException("'" + text + "' is not a date such as 2027-06-18", e);
    }
  }

  static Duration oneSecondToTenMinutes(String text) {
    String wayOut = "'" + text + "' is not a time from 1s to 600s";
    try {
      Duration duration =
          ConfigValueFactory.fromAnyRef(text.toLowerCase(Locale.ROOT)).atKey("t").getDuration("t");
      if (duration.toMillis() < 1_000 || duration.toMillis() > 600_000) {
        throw new IllegalArgumentException(wayOut);
      }
      return duration;
    } catch (ConfigException e) {
      throw new IllegalArgumentException(wayOut, e);
    }
  }

  static String hostAndPort(String text) {
    if (!text.matches("([A-Za-z0-9.-]+|\\[[0-9A-Fa-f:]+]):[0-9]{1,5}")) {
      throw new IllegalArgumentException("'" + text + "' is not HOST:PORT");
    }
    return text;
  }
}
