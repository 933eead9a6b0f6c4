package io.strikebook.load;

import com.paritytrading.philadelphia.FIXMessage;
import com.paritytrading.philadelphia.FIXValue;
import io.strikebook.exit.CommandException;

/** Reads fields that a message may lack. */
final class OptionalFields {
  /** The code of a field that is missing, or longer than one character. */
  static final char NO_CODE = 0;

  private OptionalFields() {}

  static char code(FIXMessage message, int tag) {
    FIXValue value = message.valueOf(tag);
    return value == null || value.length() != 1 ? NO_CODE : value.asChar();
  }

  static String text(FIXMessage message, int tag) {
    FIXValue value = message.valueOf(tag);
    return value == null ? "" : value.toString();
  }

  static int number(FIXMessage message, int tag) {
    FIXValue value = message.valueOf(tag);
    if (value == null) {
      throw CommandException.failed("the venue sent a message without tag " + tag + ": " + message);
    }
    return Math.toIntExact(value.asInt());
  }
}
