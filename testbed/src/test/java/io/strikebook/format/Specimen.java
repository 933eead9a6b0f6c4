package io.strikebook.format;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.strikebook.codec.Codec;
import io.strikebook.session.Schedule;
import java.lang.reflect.Constructor;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.time.LocalDate;
import java.util.Base64;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One instance of a record or enum, as bytes and as a value. The value has no names of types or
 * components, so that it outlives their renaming: a record is an array of its type's id and its
 * components.
 *
 * @param name for the reader alone
 */
record Specimen(int type, String name, String base64, JsonNode value) {
  private static final JsonNodeFactory JSON = JsonNodeFactory.instance;

  /** An instance with a different value in each component; of an enum, each constant. */
  static List<Specimen> of(Class<?> type) {
    Stream<Object> instances =
        type.isEnum()
            ? Stream.of((Object[]) type.getEnumConstants())
            : Stream.of(new Maker().make(type));
    String name = type.getName().substring(type.getPackageName().length() + 1);
    return instances
        .map(
            each ->
                new Specimen(
                    StoredTypes.idOf(type),
                    name,
                    Base64.getEncoder().encodeToString(Codec.STANDARD.encode(each)),
                    valueOf(each)))
        .toList();
  }

  /** What this build makes of the bytes. */
  JsonNode decoded() {
    return valueOf(instance());
  }

  Object instance() {
    return Codec.STANDARD.decode(Base64.getDecoder().decode(base64), Object.class);
  }

  /** Whether it reads as it was written. A record may have gained components at its end. */
  boolean isReadAsWritten() {
    return begins(decoded(), value);
  }

  private static boolean begins(JsonNode read, JsonNode written) {
    if (!written.isArray()) {
      return read.toString().equals(written.toString());
    }
    boolean isRecord = written.path(0).isInt();
    return read.isArray()
        && (isRecord ? read.size() >= written.size() : read.size() == written.size())
        && IntStream.range(0, written.size()).allMatch(i -> begins(read.get(i), written.get(i)));
  }

  private static JsonNode valueOf(Object value) {
    ArrayNode array = JSON.arrayNode();
    if (value instanceof Record record) {
      array.add(StoredTypes.idOf(record.getClass()));
      StoredTypes.parts(record).forEach(part -> array.add(valueOf(part)));
    } else if (value instanceof Collection<?> all) {
      all.forEach(each -> array.add(valueOf(each)));
    } else if (value instanceof Map<?, ?> map) {
      map.forEach((key, each) -> array.add(valueOf(key)).add(valueOf(each)));
    } else {
      return JSON.textNode(
          value instanceof Enum<?> constant ? constant.name() : String.valueOf(value));
    }
    return array;
  }

  private static final class Maker {
    private int count;

    Object make(Type type) {
      int next = ++count;
      if (type instanceof ParameterizedType generic) {
        Type[] of = generic.getActualTypeArguments();
        if (generic.getRawType().equals(Map.class)) {
          return Map.of(make(of[0]), make(of[1]));
        }
        return generic.getRawType().equals(Set.class) ? Set.of(make(of[0])) : List.of(make(of[0]));
      }
      Class<?> plain = (Class<?>) type;
      if (plain == long.class || plain == Long.class) {
        return 1_000L * next;
      } else if (plain == int.class || plain == Integer.class) {
        return next;
      } else if (plain == boolean.class || plain == Boolean.class) {
        return next % 2 == 0;
      } else if (plain == String.class) {
        return "text " + next;
      } else if (plain == LocalDate.class) {
        return LocalDate.of(2027, 1, 1).plusDays(next);
      } else if (plain.isEnum()) {
        return plain.getEnumConstants()[next % plain.getEnumConstants().length];
      } else if (plain == Schedule.class) {
        LocalDate holiday = LocalDate.of(2027, 11, 25);
        return new Schedule(450, 555, 570, 960, List.of(holiday), Map.of(holiday.plusDays(1), 780));
      } else if (plain.isInterface()) {
        return make(
            StoredTypes.BY_ID.values().stream()
                .filter(plain::isAssignableFrom)
                .findFirst()
                .orElseThrow());
      }
      return makeRecord(plain);
    }

    private Object makeRecord(Class<?> type) {
      List<RecordComponent> components = List.of(type.getRecordComponents());
      try {
        Constructor<?> canonical =
            type.getDeclaredConstructor(
                components.stream().map(RecordComponent::getType).toArray(Class<?>[]::new));
        canonical.setAccessible(true);
        return canonical.newInstance(
            components.stream().map(each -> make(each.getGenericType())).toArray());
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException("give " + type + " a specimen that it accepts", e);
      }
    }
  }
}
