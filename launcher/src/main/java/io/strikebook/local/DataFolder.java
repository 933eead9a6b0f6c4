package io.strikebook.local;

import io.strikebook.config.Secret;
import io.strikebook.config.VenueFile;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where each thing lies in the folder of a local venue. */
public record DataFolder(Path path) {
  private static final int FIRMS = 8;

  Path secrets() {
    return path.resolve("secrets.conf");
  }

  Path postgres() {
    return path.resolve("postgres");
  }

  Path databasePassword() {
    return path.resolve("postgres.password");
  }

  Path venueFile() {
    return path.resolve(VenueFile.NAME);
  }

  /** What one run of {@code up} writes for its nodes. */
  Path run(String name) {
    return path.resolve("run").resolve(name);
  }

  /** Settings for one node alone, which it reads if the file is there. */
  public Path settingsOf(int node) {
    return path.resolve("node-" + node + ".conf");
  }

  /** Exists once the venue has been ready. */
  public Path opened() {
    return path.resolve("opened");
  }

  /** The log of {@code postgres}, {@code node-0} and so on. */
  public Path log(String name) {
    return path.resolve("logs").resolve(name + ".log");
  }

  /** Makes the folder, and holds it until the channel closes or the process ends, if it is free. */
  @Nullable FileChannel tryLock() throws IOException {
    Files.createDirectories(path.resolve("logs"));
    Files.createDirectories(path.resolve("run"));
    FileChannel channel =
        FileChannel.open(run("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    if (channel.tryLock() == null) {
      channel.close();
      return null;
    }
    return channel;
  }

  /** Gives a new folder its members, tokens and database password. */
  void createSecrets() throws IOException {
    if (!Files.exists(secrets())) {
      StringBuilder text = new StringBuilder("# This venue's logins. --config overrides them.\n");
      for (int firm = 1; firm <= FIRMS; firm++) {
        text.append("members.FIRM%s.secret = \"%s\"\n".formatted(firm, random()));
      }
      text.append("operator-token = \"%s\"\nfeed-token = \"%s\"\n".formatted(random(), random()));
      // A folder of an earlier release lacks these lines, and its members see no change.
      text.append("fix.clock-tolerance = 120s\nfix.fix42-tags = auto\n");
      writePrivately(secrets(), text.toString());
    }
    if (!Files.exists(databasePassword())) {
      writePrivately(databasePassword(), random() + "\n");
    }
  }

  /** Writes a file whole or not at all, for its owner's eyes only, as a temporary file is. */
  static void writePrivately(Path file, String text) throws IOException {
    Path draft = Files.createTempFile(file.toAbsolutePath().getParent(), ".draft", "");
    Files.writeString(draft, text, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
    Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
  }

  /** Deletes the folder and all in it. Its venue must have stopped. */
  public void delete() throws IOException {
    deleteTree(path);
  }

  static void deleteTree(Path folder) throws IOException {
    if (Files.exists(folder)) {
      try (Stream<Path> files = Files.walk(folder)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
  }

  private static String random() {
    return Secret.random().reveal().orElseThrow();
  }
}
