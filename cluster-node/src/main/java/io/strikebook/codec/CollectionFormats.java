package io.strikebook.codec;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Lists, sets and maps. They are read back immutable and in their order. */
final class CollectionFormats {
  private CollectionFormats() {}

  record OfList(ValueFormat element) implements ValueFormat {
    @Override
    public void write(ValueEncoder encoder, @Nullable Object value) {
      Collection<?> elements = (Collection<?>) value;
      encoder.putCount(elements == null ? 0 : elements.size() + 1);
      if (elements != null) {
        for (Object each : elements) {
          element.write(encoder, each);
        }
      }
    }

    @Override
    public @Nullable List<Object> read(ValueDecoder source) {
      int size = source.takeSize();
      if (size <= 0) {
        return size == 0 ? List.of() : null;
      }
      Object[] elements = new Object[size];
      for (int i = 0; i < size; i++) {
        elements[i] = element.read(source);
      }
      return Collections.unmodifiableList(Arrays.asList(elements));
    }

    @Override
    public Object absent() {
      return List.of();
    }
  }

  record OfSet(OfList list) implements ValueFormat {
    OfSet(ValueFormat element) {
      this(new OfList(element));
    }

    @Override
    public void write(ValueEncoder encoder, @Nullable Object value) {
      list.write(encoder, value);
    }

    @Override
    public @Nullable Object read(ValueDecoder source) {
      List<Object> elements = list.read(source);
      return elements == null ? null : Collections.unmodifiableSet(new LinkedHashSet<>(elements));
    }

    @Override
    public Object absent() {
      return Set.of();
    }
  }

  record OfMap(ValueFormat keys, ValueFormat values) implements ValueFormat {
    @Override
    public void write(ValueEncoder encoder, @Nullable Object value) {
      Map<?, ?> map = (Map<?, ?>) value;
      encoder.putCount(map == null ? 0 : map.size() + 1);
      if (map != null) {
        for (Map.Entry<?, ?> entry : map.entrySet()) {
          keys.write(encoder, entry.getKey());
          values.write(encoder, entry.getValue());
        }
      }
    }

    @Override
    public @Nullable Object read(ValueDecoder source) {
      int size = source.takeSize();
      Map<Object, Object> map = new LinkedHashMap<>();
      for (int i = 0; i < size; i++) {
        map.put(keys.read(source), values.read(source));
      }
      return size < 0 ? null : Collections.unmodifiableMap(map);
    }

    @Override
    public Object absent() {
      return Map.of();
    }
  }
}
