package io.strikebook.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.strikebook.codec.Codec;
import io.strikebook.hold.HoldMessage;
import io.strikebook.machine.Fact;
import io.strikebook.order.OrderEvent;
import io.strikebook.order.OrderRequest;
import io.strikebook.session.SessionMessage;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** The types in the codec's table, and where they occur. */
final class StoredTypes {
  /** By id, which stays when a type is renamed. */
  static final Map<Integer, Class<?>> BY_ID = read();

  private static final Map<Class<?>, RecordComponent[]> COMPONENTS = new ConcurrentHashMap<>();

  private StoredTypes() {}

  /** Every fact, and every message that one machine sends another. */
  static Set<Class<?>> stored() {
    List<Class<?>> families =
        List.of(
            Fact.class,
            OrderRequest.class,
            OrderEvent.class,
            HoldMessage.class,
            SessionMessage.class);
    return BY_ID.values().stream()
        .filter(type -> families.stream().anyMatch(family -> family.isAssignableFrom(type)))
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  /** The types of a row's facts and messages, and of all that they hold. */
  static Set<Class<?>> in(Record row) {
    Set<Class<?>> found = new HashSet<>();
    collect(row, found);
    return found;
  }

  static int idOf(Class<?> type) {
    return BY_ID.entrySet().stream()
        .filter(entry -> entry.getValue().equals(type))
        .findFirst()
        .orElseThrow()
        .getKey();
  }

  /** A record's components, in order. */
  static List<Object> parts(Record record) {
    List<Object> parts = new ArrayList<>();
    try {
      for (RecordComponent component :
          COMPONENTS.computeIfAbsent(record.getClass(), Class::getRecordComponents)) {
        component.getAccessor().setAccessible(true);
        parts.add(component.getAccessor().invoke(record));
      }
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
    return parts;
  }

  private static void collect(Object value, Set<Class<?>> found) {
    if (value instanceof Record record) {
      found.add(record.getClass());
      collect(parts(record), found);
    } else if (value instanceof Collection<?> all) {
      all.forEach(each -> collect(each, found));
    }
  }

  private static Map<Integer, Class<?>> read() {
    Map<Integer, Class<?>> types = new TreeMap<>();
    try (InputStream table = Codec.class.getResourceAsStream("types.txt")) {
      for (String line : new String(table.readAllBytes(), UTF_8).lines().toList()) {
        if (!line.isBlank() && !line.startsWith("#")) {
          String[] words = line.split(" ", 3);
          types.put(Integer.parseInt(words[0]), Class.forName("io.strikebook." + words[1]));
        }
      }
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException(e);
    }
    return types;
  }
}
