package io.strikebook.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;

/** What the tests need of the machine that runs them. */
final class TestHost {
  static final String JAVA_HOME = System.getProperty("java.home");

  private TestHost() {}

  /** Skips the test unless the condition holds. With {@code CI=true}, it fails instead. */
  static void need(boolean condition, String what) {
    String message = "this test needs " + what;
    if ("true".equals(System.getenv("CI"))) {
      assertThat(condition).withFailMessage(message).isTrue();
    } else if (!condition) {
      System.err.println("skipped: " + message);
    }
    assumeTrue(condition, message);
  }

  /** The path of a program that the test needs. */
  static String tool(String name) {
    List<Path> found =
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .map(folder -> Path.of(folder, name).toAbsolutePath())
            .filter(Files::isExecutable)
            .toList();
    need(!found.isEmpty(), name + " on the PATH");
    return found.get(0).toString();
  }

  /** What to put before a command, so that root runs it as another user. */
  static List<String> insteadOfRoot(long user) {
    return System.getProperty("user.name").equals("root")
        ? List.of(tool("setpriv"), "--reuid=" + user, "--regid=" + user, "--clear-groups")
        : List.of();
  }

  /** Makes a folder, if need be, with permissions that no umask has narrowed. */
  static Path folder(Path path, String permissions) throws IOException {
    return Files.setPosixFilePermissions(
        Files.createDirectories(path), PosixFilePermissions.fromString(permissions));
  }
}
