package io.strikebook.codec;

import com.esotericsoftware.kryo.KryoException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongFunction;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Finds the format of a declared type. */
final class ValueFormats {
  private static final Map<Class<?>, ValueFormat> RECORDS = new ConcurrentHashMap<>();

  private ValueFormats() {}

  static ValueFormat of(Type type) {
    if (type instanceof ParameterizedType generic) {
      Type[] arguments = generic.getActualTypeArguments();
      if (generic.getRawType().equals(List.class)) {
        return new CollectionFormats.OfList(of(arguments[0]));
      } else if (generic.getRawType().equals(Set.class)) {
        return new CollectionFormats.OfSet(of(arguments[0]));
      } else if (generic.getRawType().equals(Map.class)) {
        return new CollectionFormats.OfMap(of(arguments[0]), of(arguments[1]));
      }
    } else if (type instanceof Class<?> plain) {
      if (plain.isRecord()) {
        return RECORDS.computeIfAbsent(plain, RecordFormat::new);
      } else if (plain.isEnum()) {
        return new OfEnum(plain);
      } else if (plain.isInterface() && plain.getName().startsWith(TypeTable.PACKAGE)) {
        return new OfAny();
      } else if (plain == String.class) {
        return new OfString();
      } else if (plain == LocalDate.class) {
        return new AsLong<>(LocalDate.class, LocalDate::toEpochDay, LocalDate::ofEpochDay);
      } else if (plain == Long.class) {
        return new AsLong<>(Long.class, Long::longValue, Long::valueOf);
      } else if (plain == Integer.class) {
        return new AsLong<>(Integer.class, Integer::longValue, Math::toIntExact);
      } else if (plain == Boolean.class) {
        return new AsLong<>(Boolean.class, yes -> yes ? 1 : 0, number -> number != 0);
      }
    }
    throw new KryoException("there is no stored form of " + type.getTypeName());
  }

  private static final class OfAny implements ValueFormat {
    @Override
    public void write(ValueEncoder encoder, @Nullable Object value) {
      encoder.writeAny(value);
    }

    @Override
    public @Nullable Object read(ValueDecoder source) {
      return source.readAny();
    }
  }

  private static final class OfString implements ValueFormat {
    @Override
    public void write(ValueEncoder encoder, @Nullable Object value) {
      encoder.putString((String) value);
    }

    @Override
    public @Nullable Object read(ValueDecoder source) {
      return source.takeString();
    }
  }

  private record AsLong<T>(Class<T> type, ToLongFunction<T> toLong, LongFunction<T> fromLong)
      implements ValueFormat {
    @Override
    public void write(ValueEncoder encoder, @Nullable Object value) {
      encoder.putBoolean(value != null);
      if (value != null) {
        encoder.putLong(toLong.applyAsLong(type.cast(value)));
      }
    }

    @Override
    public @Nullable Object read(ValueDecoder source) {
      return source.takeBoolean() ? fromLong.apply(source.takeLong()) : null;
    }
  }

  private static final class OfEnum implements ValueFormat {
    private final Class<?> type;
    private final Object[] constants;

    OfEnum(Class<?> type) {
      this.type = type;
      this.constants = type.getEnumConstants();
    }

    @Override
    @SuppressWarnings("EnumOrdinal") // The type table pins the order.
    public void write(ValueEncoder encoder, @Nullable Object value) {
      encoder.putCount(value == null ? 0 : ((Enum<?>) value).ordinal() + 1);
    }

    @Override
    public @Nullable Object read(ValueDecoder source) {
      int code = source.takeCount();
      if (code > constants.length) {
        throw new KryoException("this " + type.getName() + " was written by a later release");
      }
      return code == 0 ? null : constants[code - 1];
    }
  }
}
