package io.strikebook.codec;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.KryoException;
import com.esotericsoftware.kryo.Registration;
import com.esotericsoftware.kryo.io.Output;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes one value. A string is spelt out once, and from then on named by its number. */
final class ValueEncoder extends Output {
  static final int NO_STRING = 0;
  static final int NEW_STRING = 1;
  static final int FIRST_STRING = 2;

  /** Wraps the codes of the two extreme longs, "no price" and "never", round to 0 and 1. */
  static final int LONG_SHIFT = 2;

  private static final int MOST_KEPT_STRINGS = 48;

  private final Kryo kryo;
  private Map<String, Integer> strings = new HashMap<>();

  ValueEncoder(Kryo kryo) {
    super(4_096, -1);
    this.kryo = kryo;
  }

  void putLong(long value) {
    writeVarLong(((value << 1) ^ (value >> 63)) + LONG_SHIFT, true);
  }

  void putInt(int value) {
    writeVarInt(value, false);
  }

  void putBoolean(boolean value) {
    writeBoolean(value);
  }

  void putCount(int count) {
    writeVarInt(count, true);
  }

  void putString(@Nullable String text) {
    if (text == null) {
      putCount(NO_STRING);
      return;
    }
    Integer known = strings.get(text);
    if (known == null) {
      strings.put(text, strings.size());
      putCount(NEW_STRING);
      // Kryo copies a long text quickly only if it has the room beforehand.
      require(text.length() + Long.BYTES);
      writeString(text);
    } else {
      putCount(FIRST_STRING + known);
    }
  }

  /** Writes a value after the id of its class. */
  void writeAny(@Nullable Object value) {
    Registration type =
        value == null ? null : kryo.getClassResolver().getRegistration(value.getClass());
    if (value instanceof Record && type == null) {
      throw new KryoException(
          value.getClass().getName() + " is not in types.txt, whose first lines say how to add it");
    }
    if (type != null && type.getSerializer() instanceof Codec.Versioned own) {
      // As Kryo would write it, without looking the class up again.
      putCount(type.getId() + 2);
      own.write(kryo, this, value);
    } else {
      kryo.writeClassAndObject(this, value);
    }
  }

  @Override
  public void reset() {
    super.reset();
    if (strings.size() > MOST_KEPT_STRINGS) {
      strings = new HashMap<>();
    } else {
      strings.clear();
    }
  }
}
