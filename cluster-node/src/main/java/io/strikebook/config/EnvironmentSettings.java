package io.strikebook.config;

import io.strikebook.settings.Spelling;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The environment's settings. It learns the real variables by being asked for them. */
final class EnvironmentSettings {
  private static final String PREFIX = "STRIKEBOOK_";
  private static final int MAX_EDIT_DISTANCE = 2;

  private final Map<String, String> given = new TreeMap<>();
  private final Set<String> asked = new TreeSet<>();

  EnvironmentSettings(Map<String, String> environment) {
    given.putAll(environment);
    given.keySet().removeIf(name -> !name.startsWith(PREFIX));
    // Kubernetes gives a service named strikebook-fix the variable STRIKEBOOK_FIX_PORT=tcp://...
    given.values().removeIf(value -> value.startsWith("tcp://"));
  }

  static String nameOf(String setting) {
    return PREFIX + setting.toUpperCase(Locale.ROOT).replaceAll("[.-]", "_");
  }

  @Nullable String get(String setting) {
    asked.add(nameOf(setting));
    return given.get(nameOf(setting));
  }

  /** Only near misses are refused, because launchers and Kubernetes use the prefix too. */
  void refuseMisspelt() {
    for (String name : given.keySet()) {
      String nearest = asked.contains(name) ? name : Spelling.nearest(name, asked);
      if (!nearest.equals(name) && Spelling.distance(name, nearest) <= MAX_EDIT_DISTANCE) {
        throw new ConfigurationException(
            "the variable " + name + " names no setting; the nearest is " + nearest);
      }
    }
  }
}
