package io.strikebook.codec;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The lines of {@code types.txt}: every record and enum that is stored or sent, by its id. */
record TypeTable(List<Line> lines) {
  static final String PACKAGE = "io.strikebook.";

  /**
   * One type.
   *
   * @param name its binary name, without {@link #PACKAGE}
   * @param parts a record's components as {@code name:type}, or an enum's constants
   */
  record Line(int id, String name, List<String> parts) {
    static Line parse(String text) {
      List<String> words = List.of(text.split(" ", -1));
      return new Line(Integer.parseInt(words.get(0)), words.get(1), words.subList(2, words.size()));
    }

    @Override
    public String toString() {
      return (id + " " + name + " " + String.join(" ", parts)).strip();
    }
  }

  static TypeTable checkedIn() {
    try (InputStream file = requireNonNull(TypeTable.class.getResourceAsStream("types.txt"))) {
      return parse(new String(file.readAllBytes(), UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static TypeTable parse(String text) {
    return new TypeTable(
        text.lines()
            .filter(line -> !line.isBlank() && !line.startsWith("#"))
            .map(Line::parse)
            .toList());
  }

  /** The classes by id. The id of one that is gone stays unused, so its bytes are refused. */
  Map<Integer, Class<?>> classesById() {
    Map<Integer, Class<?>> classes = new LinkedHashMap<>();
    lines.forEach(line -> find(line.name()).ifPresent(type -> classes.put(line.id(), type)));
    return classes;
  }

  private static Optional<Class<?>> find(String name) {
    try {
      return Optional.of(Class.forName(PACKAGE + name, false, TypeTable.class.getClassLoader()));
    } catch (ClassNotFoundException e) {
      return Optional.empty();
    }
  }
}
