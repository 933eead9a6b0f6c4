package io.strikebook.distribution;

import io.strikebook.fixture.TestHost;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** {@code protocol/examples}, built by Maven outside the checkout. */
record MemberProject(Path folder, List<String> classPath) {
  /** Its Maven cache is the user's, but for Strikebook's own artifacts, which are this build's. */
  static MemberProject build(Path parent) throws IOException {
    Path cache = parent.resolve("cache");
    Path usual = Path.of(System.getProperty("strikebook.maven.cache"));
    link(usual, cache, "io");
    link(usual.resolve("io"), cache.resolve("io"), "strikebook");
    install(cache, "parent", "pom", "pom.xml");
    install(cache, "protocol", "pom", "protocol/pom.xml");
    String jar = "protocol/target/strikebook-protocol-" + Checkout.VERSION + ".jar";
    install(cache, "protocol", "jar", jar);

    Path folder = Files.createDirectory(parent.resolve("project"));
    for (String file : List.of("pom.xml", "FirstTrade.java")) {
      Files.copy(Checkout.ROOT.resolve("protocol/examples").resolve(file), folder.resolve(file));
    }
    ProcessBuilder maven =
        new ProcessBuilder(
            TestHost.tool("mvn"),
            "--batch-mode",
            "--quiet",
            "-Dmaven.repo.local=" + cache,
            "compile");
    maven.environment().merge("MAVEN_OPTS", " -XX:TieredStopAtLevel=1", String::concat);
    try {
      Program.run(maven.directory(folder.toFile()));
    } finally {
      Program.run(cache, "find", ".", "-type", "l", "-delete");
    }
    try (Stream<Path> libraries = Files.list(folder.resolve("target/lib"))) {
      return new MemberProject(
          folder, libraries.map(library -> folder.relativize(library).toString()).toList());
    }
  }

  String run(String... arguments) throws IOException {
    String all = "target/classes" + File.pathSeparator + String.join(File.pathSeparator, classPath);
    List<String> command =
        new ArrayList<>(List.of(TestHost.JAVA_HOME + "/bin/java", "-cp", all, "FirstTrade"));
    command.addAll(List.of(arguments));
    return Program.run(new ProcessBuilder(command).directory(folder.toFile()));
  }

  private static void link(Path from, Path to, String except) throws IOException {
    Files.createDirectories(to);
    try (Stream<Path> entries = Files.list(from)) {
      for (Path entry : entries.filter(each -> !each.endsWith(except)).toList()) {
        Files.createSymbolicLink(to.resolve(entry.getFileName()), entry);
      }
    }
  }

  private static void install(Path cache, String module, String type, String source)
      throws IOException {
    String name = "strikebook-" + module;
    Path folder = cache.resolve("io/strikebook").resolve(name).resolve(Checkout.VERSION);
    Files.copy(
        Checkout.ROOT.resolve(source),
        Files.createDirectories(folder).resolve(name + "-" + Checkout.VERSION + "." + type));
  }
}
