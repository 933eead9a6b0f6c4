package io.strikebook.settings;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A time on New York's clock, in minutes after midnight. */
public final class TimeOfDay {
  private static final Pattern TIME = Pattern.compile("([01]?[0-9]|2[0-3]):([0-5][0-9])");

  private TimeOfDay() {}

  /** Reads {@code 09:30}, or throws {@link IllegalArgumentException}. */
  public static int parse(String text) {
    Matcher time = TIME.matcher(text.strip());
    if (!time.matches()) {
      throw new IllegalArgumentException("'" + text + "' is not a time such as \"09:30\"");
    }
    return 60 * Integer.parseInt(time.group(1)) + Integer.parseInt(time.group(2));
  }

  public static String format(int minute) {
    return String.format(Locale.ROOT, "%02d:%02d", minute / 60, minute % 60);
  }
}
