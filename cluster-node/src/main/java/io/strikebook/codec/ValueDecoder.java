package io.strikebook.codec;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.KryoException;
import com.esotericsoftware.kryo.io.Input;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads what a {@link ValueEncoder} wrote. */
final class ValueDecoder extends Input {
  private final Kryo kryo;
  private final List<String> strings = new ArrayList<>();

  ValueDecoder(Kryo kryo, byte[] bytes) {
    super(bytes);
    this.kryo = kryo;
  }

  long takeLong() {
    long code = readVarLong(true) - ValueEncoder.LONG_SHIFT;
    return (code >>> 1) ^ -(code & 1);
  }

  int takeInt() {
    return readVarInt(false);
  }

  boolean takeBoolean() {
    return readBoolean();
  }

  int takeCount() {
    return readVarInt(true);
  }

  /** The size of a collection, or -1 for none. Each element takes a byte at least. */
  int takeSize() {
    int size = takeCount() - 1;
    if (size < -1 || size > limit() - position()) {
      throw new KryoException("a collection is longer than the bytes that hold it");
    }
    return size;
  }

  @Nullable String takeString() {
    int code = takeCount();
    if (code == ValueEncoder.NEW_STRING) {
      String text = readString();
      strings.add(text);
      return text;
    }
    return code == ValueEncoder.NO_STRING ? null : strings.get(code - ValueEncoder.FIRST_STRING);
  }

  @Nullable Object readAny() {
    return kryo.readClassAndObject(this);
  }
}
