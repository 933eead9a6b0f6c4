package io.strikebook.listing;

import java.util.function.Supplier;

/** Why a listing is refused, and at which line. */
final class LineFault extends RuntimeException {
  private static final long serialVersionUID = 1;

  final long line;

  LineFault(long line, String cause) {
    super(cause);
    this.line = line;
  }

  /** Runs a step that throws {@link IllegalArgumentException}, and blames a line for that. */
  static <T> T at(long line, Supplier<T> step) {
    try {
      return step.get();
    } catch (IllegalArgumentException e) {
      throw new LineFault(line, String.valueOf(e.getMessage()));
    }
  }
}
