package io.strikebook.config;

/** Which of a member's execution reports have the tags 47 and 440, which FIX 4.4 no longer has. */
public enum Fix42Tags {
  /** None. */
  OFF,
  /** Those of an order with a clearing account: an engine that writes 440 can read it. */
  AUTO,
  /** All. */
  ON;

  static Fix42Tags parse(String text) {
    return switch (ValueParsers.oneOf("auto", "on", "off", "true", "false", "yes", "no")
        .apply(text)) {
      case "auto" -> AUTO;
      default -> ValueParsers.onOrOff(text) ? ON : OFF;
    };
  }
}
