package io.strikebook.codec;

import org.jspecify.annotations.Nullable;

/** How the values of one declared type are written. */
interface ValueFormat {
  void write(ValueEncoder encoder, @Nullable Object value);

  @Nullable Object read(ValueDecoder source);

  /** The value of a component that a record gained after it was stored. */
  default @Nullable Object absent() {
    return null;
  }
}
