package io.strikebook.local;

import io.strikebook.config.DatabaseConfig;
import io.strikebook.exit.CommandException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.Optional;

/** The database of a data folder whose venue does not run. It keeps {@code up} out meanwhile. */
public final class StoppedVenue implements AutoCloseable {
  private final FileChannel lock;
  private final EmbeddedDatabase database;
  private final DatabaseConfig config;

  private StoppedVenue(FileChannel lock, EmbeddedDatabase database, DatabaseConfig config) {
    this.lock = lock;
    this.database = database;
    this.config = config;
  }

  /** Starts the folder's PostgreSQL alone, or gives none if an {@code up} holds the folder. */
  public static Optional<StoppedVenue> open(DataFolder folder)
      throws IOException, InterruptedException {
    if (!Files.isDirectory(folder.postgres())) {
      throw CommandException.badInput(
          folder.path() + " holds no venue; name the data folder of up with --data");
    }
    FileChannel lock = folder.tryLock();
    if (lock == null) {
      return Optional.empty();
    }
    EmbeddedDatabase database = new EmbeddedDatabase(folder, Processes.freePort());
    try {
      return Optional.of(new StoppedVenue(lock, database, database.start().config()));
    } catch (IOException | InterruptedException | RuntimeException e) {
      try (lock) {
        database.close();
      }
      throw e;
    }
  }

  public DatabaseConfig database() {
    return config;
  }

  @Override
  public void close() throws IOException, InterruptedException {
    try (lock) {
      database.close();
    }
  }
}
