package io.strikebook.load;

import io.strikebook.exit.CommandException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * One step's actions a second.
 *
 * @param relative whether the value is a percentage of what the last {@code max} step reached
 */
record Rate(double value, boolean relative) {
  static final Rate MAX = new Rate(Double.POSITIVE_INFINITY, false);

  private static final double MOST = 10_000_000;

  /** Reads {@code 5000}, {@code 10%} or {@code max}, separated by commas. */
  static List<Rate> parse(String text) {
    List<Rate> rates = new ArrayList<>();
    for (String word : text.toLowerCase(Locale.ROOT).split(",", -1)) {
      Rate rate = one(word.strip());
      if (rate.relative && !rates.contains(MAX)) {
        throw CommandException.badInput(
            "--rate " + word + " is a share of max, so put max before it");
      }
      rates.add(rate);
    }
    return rates;
  }

  private static Rate one(String word) {
    if (word.equals("max")) {
      return MAX;
    }
    String number = word.endsWith("%") ? word.substring(0, word.length() - 1) : word;
    double value = number.matches("[0-9]{1,8}(\\.[0-9]+)?") ? Double.parseDouble(number) : 0;
    if (value <= 0 || value > MOST) {
      throw CommandException.badInput(
          "--rate '" + word + "' is not max, a percentage, or a number from above 0 to 10000000");
    }
    return new Rate(value, word.endsWith("%"));
  }

  double perSecond(double maxPerSecond) {
    return relative ? Math.max(1, maxPerSecond * value / 100) : value;
  }
}
