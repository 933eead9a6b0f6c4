package io.strikebook.codec;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.KryoException;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Encodes and decodes the records of a type table. Any thread may use it. */
public final class Codec {
  /** The codec of the journal and of the cluster. */
  public static final Codec STANDARD = new Codec(TypeTable.checkedIn());

  private static final int MOST_KEPT_BYTES = 1 << 20;

  private record Workspace(Kryo kryo, ValueEncoder encoder) {}

  private final Map<Integer, Class<?>> classesById;
  private final int size;
  private final ThreadLocal<Workspace> workspaces = ThreadLocal.withInitial(this::newWorkspace);

  Codec(Map<Integer, Class<?>> classesById) {
    this.classesById = classesById;
    this.size = classesById.size();
  }

  private Codec(TypeTable table) {
    this.classesById = table.classesById();
    this.size = table.lines().stream().mapToInt(line -> 1 + line.parts().size()).sum();
  }

  /** How many types, components and constants it knows. A later release never knows fewer. */
  public int size() {
    return size;
  }

  public byte[] encode(Object value) {
    Workspace workspace = workspaces.get();
    ValueEncoder encoder = workspace.encoder();
    try {
      encoder.writeAny(value);
      return encoder.toBytes();
    } finally {
      encoder.reset();
      if (encoder.getBuffer().length > MOST_KEPT_BYTES) {
        workspaces.remove();
      }
    }
  }

  /**
   * Reads what {@link #encode} wrote, in this release or an earlier one.
   *
   * @throws KryoException if the bytes are damaged, or come from a later release
   */
  public <T> T decode(byte[] bytes, Class<T> type) {
    ValueDecoder source = new ValueDecoder(workspaces.get().kryo(), bytes);
    Object value = source.readAny();
    if (!type.isInstance(value) || source.position() != bytes.length) {
      throw new KryoException("the bytes do not hold just one " + type.getSimpleName());
    }
    return type.cast(value);
  }

  /** Does now the work that the first value of each type would cost. */
  public void prepare() {
    for (Class<?> type : classesById.values()) {
      if (ValueFormats.of(type) instanceof RecordFormat record) {
        record.prepare();
      }
    }
  }

  private Workspace newWorkspace() {
    Kryo kryo = new Kryo();
    kryo.setRegistrationRequired(true);
    kryo.setReferences(false);
    kryo.setAutoReset(false);
    classesById.forEach(
        (id, type) -> kryo.register(type, new Versioned(ValueFormats.of(type)), id));
    return new Workspace(kryo, new ValueEncoder(kryo));
  }

  static final class Versioned extends Serializer<@Nullable Object> {
    private final ValueFormat format;

    Versioned(ValueFormat format) {
      this.format = format;
    }

    @Override
    public void write(Kryo kryo, Output output, @Nullable Object value) {
      format.write((ValueEncoder) output, value);
    }

    @Override
    public @Nullable Object read(Kryo kryo, Input input, Class<?> type) {
      return format.read((ValueDecoder) input);
    }
  }
}
