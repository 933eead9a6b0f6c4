package io.strikebook.config;

import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import io.strikebook.settings.Spelling;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One object of the configuration. It learns its real settings by being asked for them. */
final class ConfigSection {
  private final ConfigObject object;
  private final String prefix;
  private final EnvironmentSettings variables;
  private final Set<String> asked = new LinkedHashSet<>();

  ConfigSection(ConfigObject object, String prefix, EnvironmentSettings variables) {
    this.object = object;
    this.prefix = prefix;
    this.variables = variables;
  }

  /** Reads an inner object, which may be missing, and refuses what the reader did not ask for. */
  <T extends @Nullable Object> T section(String name, Function<ConfigSection, T> reader) {
    ConfigValue value = raw(name);
    if (value != null && !(value instanceof ConfigObject)) {
      throw refuse(name, "write its settings in braces");
    }
    ConfigObject inner = value == null ? ConfigFactory.empty().root() : (ConfigObject) value;
    ConfigSection section = new ConfigSection(inner, prefix + name + ".", variables);
    T result = reader.apply(section);
    section.refuseOthers();
    return result;
  }

  /** The names in an object whose names are the user's own. */
  List<String> names() {
    return object.keySet().stream().sorted().toList();
  }

  @Nullable ConfigValue raw(String name) {
    asked.add(name);
    ConfigValue value = object.get(name);
    return value == null || value.unwrapped() == null ? null : value;
  }

  /** A setting as text, from the environment if it is there. */
  @Nullable String text(String name) {
    ConfigValue value = raw(name);
    String overriding = variable(name);
    return overriding != null ? overriding : value == null ? null : scalar(name, value);
  }

  /** A setting through a parser that throws {@link IllegalArgumentException} with the way out. */
  <T> Optional<T> find(String name, Function<String, T> parser) {
    return Optional.ofNullable(text(name)).map(text -> parse(name, text, parser));
  }

  <T> T parse(String name, String text, Function<String, T> parser) {
    try {
      return parser.apply(text.strip());
    } catch (IllegalArgumentException e) {
      throw refuse(name, String.valueOf(e.getMessage()));
    }
  }

  /** A list in brackets, or one text with commas. */
  <T> Optional<List<T>> list(String name, Function<String, T> parser) {
    Optional<Stream<String>> texts =
        raw(name) instanceof ConfigList list && variable(name) == null
            ? Optional.of(list.stream().map(value -> scalar(name, value)))
            : Optional.ofNullable(text(name)).map(text -> Stream.of(text.split(",", -1)));
    return texts.map(
        all -> all.filter(text -> !text.isBlank()).map(text -> parse(name, text, parser)).toList());
  }

  /** A file, which is relative to the folder of the configuration that names it. */
  Optional<Path> path(String name) {
    ConfigValue value = raw(name);
    Optional<Path> path = find(name, Path::of);
    return value == null || variable(name) != null
        ? path
        : path.map(Path.of(fileOf(value))::resolveSibling);
  }

  String scalar(String name, ConfigValue value) {
    if (value instanceof ConfigObject || value instanceof ConfigList || value.unwrapped() == null) {
      throw refuse(name, "write one value");
    }
    return value.atKey("value").getString("value");
  }

  ConfigurationException refuse(String name, String wayOut) {
    String where =
        variable(name) != null
            ? EnvironmentSettings.nameOf(prefix + name)
            : placeOf(name) + prefix + name;
    return new ConfigurationException(where + ": " + wayOut);
  }

  void refuseOthers() {
    for (String name : names()) {
      if (!asked.contains(name)) {
        throw new ConfigurationException(
            "%sthere is no setting %s; the nearest is %s"
                .formatted(placeOf(name), prefix + name, prefix + Spelling.nearest(name, asked)));
      }
    }
  }

  /** Whether the environment sets this. */
  @Nullable String variable(String name) {
    return variables.get(prefix + name);
  }

  private String placeOf(String name) {
    ConfigValue value = Objects.requireNonNullElse(object.get(name), object);
    int line = value.origin().lineNumber();
    return line < 0 || fileOf(value).startsWith("merge of")
        ? ""
        : fileOf(value) + ", line " + line + ": ";
  }

  private static String fileOf(ConfigValue value) {
    return value.origin().description().replaceFirst(": [0-9]+(-[0-9]+)?$", "");
  }
}
