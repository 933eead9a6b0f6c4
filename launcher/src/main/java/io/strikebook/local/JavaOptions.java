package io.strikebook.local;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The JVM options of a local venue's nodes. The user's own come last, and so prevail. */
final class JavaOptions {
  private static final String COLLECTOR = "-XX:\\+Use(Serial|Parallel|G1|Z|Shenandoah|Epsilon)GC";

  /**
   * A young collection copies all that lives in the young generation, so a small one that promotes
   * early keeps the pauses short. The launcher gives {@code node} the same.
   */
  private static final List<String> SMALL_YOUNG_GENERATION =
      List.of("-Xmn256m", "-XX:MaxTenuringThreshold=1");

  private static final Path HUGE_PAGES = Path.of("/sys/kernel/mm/transparent_hugepage/enabled");

  private JavaOptions() {}

  /**
   * Whether Linux gives huge pages to those that ask. Elsewhere the JVM would refuse the option.
   */
  private static boolean offersHugePages() {
    try {
      return Files.readString(HUGE_PAGES).contains("[madvise]");
    } catch (IOException e) {
      return false;
    }
  }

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
      if (own.stream().noneMatch(option -> option.matches("-Xm[xn].*|-XX:.*New(Size|Ratio).*"))) {
        options.addAll(SMALL_YOUNG_GENERATION);
      }
    }
    if (own.stream().noneMatch(option -> option.startsWith("-Xmx"))) {
      options.add("-Xms512m");
    }
    if (offersHugePages()) {
      options.add("-XX:+UseTransparentHugePages");
    }
    if (nodes > Runtime.getRuntime().availableProcessors()) {
      // Each node's optimizing compiler wants a core for a minute, which the others would miss.
      options.add("-XX:TieredStopAtLevel=1");
    }
    options.addAll(own);
    return options;
  }
}
