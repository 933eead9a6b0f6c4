package io.strikebook.load;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** A temporary folder that is removed when it is closed. */
record TempFolder(Path path) implements AutoCloseable {
  static TempFolder create(String purpose) throws IOException {
    return new TempFolder(Files.createTempDirectory("strikebook-" + purpose));
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> files = Files.walk(path)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.deleteIfExists(file);
      }
    }
  }
}
