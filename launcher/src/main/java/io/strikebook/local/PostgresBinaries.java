package io.strikebook.local;

import static java.util.Objects.requireNonNull;

import io.strikebook.exit.CommandException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.tukaani.xz.XZInputStream;

/** Unpacks the PostgreSQL that comes on the class path, once for each user. */
final class PostgresBinaries {
  private static final int EXECUTABLE = 0b001_000_000;

  private PostgresBinaries() {}

  /** The folder of {@code initdb} and {@code pg_ctl}: in the user's cache, or else the spare. */
  static Path locate(Path spare) throws IOException {
    String platform = platform();
    URL archive = PostgresBinaries.class.getResource("/postgres-" + platform + ".txz");
    if (archive == null) {
      throw CommandException.badInput(
          "there is no embedded PostgreSQL for " + platform + "; use node with one of your own");
    }
    String name = "postgres-" + platform + "-" + archive.openConnection().getContentLengthLong();
    Path home = cache().orElse(spare).resolve(name).toAbsolutePath();
    if (!Files.exists(home)) {
      Path draft = Files.createTempDirectory(home.getParent(), ".draft");
      try (InputStream packed = archive.openStream()) {
        unpack(packed, draft);
        Files.move(draft, home, StandardCopyOption.ATOMIC_MOVE);
      } catch (IOException e) {
        DataFolder.deleteTree(draft);
        // Another process may have got there first.
        if (!Files.exists(home)) {
          throw e;
        }
      }
    }
    return home.resolve("bin");
  }

  private static String platform() {
    String system = System.getProperty("os.name").toLowerCase(Locale.ROOT);
    String processor = System.getProperty("os.arch");
    return (system.startsWith("mac") ? "darwin" : system)
        + "-"
        + Map.of("amd64", "x86_64", "aarch64", "arm_64").getOrDefault(processor, processor);
  }

  private static Optional<Path> cache() {
    String configured = System.getenv("XDG_CACHE_HOME");
    Path caches =
        configured != null
            ? Path.of(configured)
            : Path.of(System.getProperty("user.home"), ".cache");
    try {
      return caches.isAbsolute()
          ? Optional.of(Files.createDirectories(caches.resolve("strikebook")))
              .filter(Files::isWritable)
          : Optional.empty();
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  private static void unpack(InputStream packed, Path folder) throws IOException {
    try (TarArchiveInputStream tar =
        new TarArchiveInputStream(new XZInputStream(new BufferedInputStream(packed)))) {
      for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
        Path file = folder.resolve(entry.getName()).normalize();
        if (entry.isDirectory() || !file.startsWith(folder)) {
          continue;
        }
        Files.createDirectories(requireNonNull(file.getParent()));
        if (entry.isSymbolicLink()) {
          Files.createSymbolicLink(file, Path.of(entry.getLinkName()));
        } else {
          Files.copy(tar, file);
          file.toFile().setExecutable((entry.getMode() & EXECUTABLE) != 0);
        }
      }
    }
  }
}
