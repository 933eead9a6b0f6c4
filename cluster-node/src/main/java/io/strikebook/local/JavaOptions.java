package io.strikebook.local;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The JVM options of a local venue's nodes. The user's own come last, and so prevail. */
final class JavaOptions {
  private static final String COLLECTOR = "-XX:\\+Use(Serial|Parallel|G1|Z|Shenandoah|Epsilon)GC";

  private JavaOptions() {}

  /** For one of so many nodes. */
  static List<String> ofNode(int nodes) {
    return ofNode(nodes, System.getenv().getOrDefault("STRIKEBOOK_JAVA_OPTS", ""));
  }

  static List<String> ofNode(int nodes, String usersOptions) {
    List<String> own =
        Stream.of(usersOptions.split("\\s+", -1)).filter(option -> !option.isEmpty()).toList();
    List<String> options =
        new ArrayList<>(List.of("-XX:MetaspaceSize=256m", "-XX:+ExitOnOutOfMemoryError"));
    // The JVM refuses two collectors, and a first size of the heap above its largest.
    if (own.stream().noneMatch(option -> option.matches(COLLECTOR))) {
      options.add("-XX:+UseParallelGC");
    }
    if (own.stream().noneMatch(option -> option.startsWith("-Xmx"))) {
      options.add("-Xms512m");
    }
    if (nodes > Runtime.getRuntime().availableProcessors()) {
      // Each node's optimizing compiler wants a core for a minute, which the others would miss.
      options.add("-XX:TieredStopAtLevel=1");
    }
    options.addAll(own);
    return options;
  }
}
