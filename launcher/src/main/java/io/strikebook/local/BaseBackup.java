package io.strikebook.local;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Copies the files of a running PostgreSQL that is in backup mode, since the embedded one has no
 * {@code pg_basebackup}. Only what differs is written, so an old copy is soon brought up to date.
 */
final class BaseBackup {
  private static final int BLOCK_BYTES = 64 << 10;

  /** Folders that belong to one server. A standby streams the log that it needs. */
  private static final Set<String> EMPTIED = Set.of("pg_wal", "pg_replslot", "pg_dynshmem");

  private static final Set<String> LEFT_OUT = Set.of("postmaster.pid", "pg_internal.init");

  private final ByteBuffer wanted = ByteBuffer.allocateDirect(BLOCK_BYTES);
  private final ByteBuffer present = ByteBuffer.allocateDirect(BLOCK_BYTES);

  /** Makes the second folder like the first. */
  void copy(Path from, Path to) throws IOException {
    boolean emptied = EMPTIED.contains(from.toFile().getName());
    List<String> names =
        namesIn(from).stream()
            .filter(name -> emptied ? name.endsWith(".history") : !LEFT_OUT.contains(name))
            .toList();
    Files.createDirectories(to);
    for (String name : namesIn(to)) {
      if (!names.contains(name)) {
        DataFolder.deleteTree(to.resolve(name));
      }
    }
    for (String name : names) {
      if (Files.isDirectory(from.resolve(name))) {
        copy(from.resolve(name), to.resolve(name));
      } else {
        copyFile(from.resolve(name), to.resolve(name));
      }
    }
  }

  private void copyFile(Path from, Path to) throws IOException {
    try (FileChannel source = FileChannel.open(from, READ);
        FileChannel target = FileChannel.open(to, CREATE, READ, WRITE)) {
      long position = 0;
      while (source.read(wanted.clear(), position) > 0) {
        int length = wanted.flip().remaining();
        target.read(present.clear().limit(length), position);
        if (!wanted.equals(present.flip())) {
          while (wanted.hasRemaining()) {
            target.write(wanted, position + wanted.position());
          }
        }
        position += length;
      }
      target.truncate(position);
    } catch (NoSuchFileException e) {
      // The server has dropped it meanwhile, and its log says so.
      DataFolder.deleteTree(to);
    }
  }

  private static List<String> namesIn(Path folder) {
    File[] files = folder.toFile().listFiles();
    return files == null ? List.of() : Stream.of(files).map(File::getName).toList();
  }
}
