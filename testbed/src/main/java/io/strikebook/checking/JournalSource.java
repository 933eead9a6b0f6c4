package io.strikebook.checking;

import io.strikebook.config.ConfigurationException;
import io.strikebook.config.DatabaseConfig;
import io.strikebook.config.NodeConfig;
import io.strikebook.config.VenueFile;
import io.strikebook.exit.CommandException;
import io.strikebook.host.Journal;
import io.strikebook.journal.PostgresJournal;
import io.strikebook.local.DataFolder;
import io.strikebook.local.StoppedVenue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that name a journal: a data folder, live or stopped, or any PostgreSQL. */
final class JournalSource {
  private static final String URL_VARIABLE = "STRIKEBOOK_DATABASE_URL";

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "The data folder of up (default: " + VenueFile.DEFAULT_FOLDER + ").")
  private @Nullable Path data;

  @Option(
      names = "--database",
      paramLabel = "URL",
      description =
          "A JDBC URL instead (default: "
              + URL_VARIABLE
              + ", if set). The login comes from STRIKEBOOK_DATABASE_USER and STRIKEBOOK_DATABASE_PASSWORD.")
  private @Nullable String url;

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "A node's configuration instead, for its database. May be repeated.")
  private List<Path> configs = new ArrayList<>();

  /** Opens the journal for as long as the reader takes. */
  <T> T read(Function<Journal, T> reader) throws InterruptedException {
    if (data != null && (url != null || !configs.isEmpty())) {
      throw CommandException.badInput(
          "--data names one journal, and --database or --config another; give only one");
    }
    Optional<DatabaseConfig> outside = data == null ? outsideDatabase() : Optional.empty();
    if (outside.isPresent()) {
      return read(outside.get(), reader);
    }
    Path folder = Objects.requireNonNullElse(data, Path.of(VenueFile.DEFAULT_FOLDER));
    try (StoppedVenue stopped = StoppedVenue.open(new DataFolder(folder)).orElse(null)) {
      return read(stopped == null ? ofRunningVenue(folder) : stopped.database(), reader);
    } catch (IOException e) {
      throw CommandException.badInput(
          "cannot open " + folder + ": " + ConfigurationException.causeOf(e), e);
    }
  }

  private Optional<DatabaseConfig> outsideDatabase() {
    Map<String, String> settings = new HashMap<>(System.getenv());
    if (url != null) {
      settings.put(URL_VARIABLE, url);
    }
    if (configs.isEmpty()) {
      if (!settings.containsKey(URL_VARIABLE)) {
        return Optional.empty();
      }
      settings.keySet().removeIf(name -> !name.startsWith("STRIKEBOOK_DATABASE_"));
    }
    DatabaseConfig database = NodeConfig.read(configs, settings).database();
    if (database == null) {
      throw CommandException.badInput(
          "the configuration names no database; set database.url in it, or give --database");
    }
    return Optional.of(database);
  }

  private static DatabaseConfig ofRunningVenue(Path folder) {
    if (!Files.exists(folder.resolve(VenueFile.NAME))) {
      throw CommandException.badInput(
          folder
              + " is held by a venue that is starting or stopping, or by another reader; try again soon");
    }
    return VenueFile.read(folder).database().config();
  }

  private static <T> T read(DatabaseConfig database, Function<Journal, T> reader) {
    try (PostgresJournal journal = PostgresJournal.open(database)) {
      return reader.apply(journal);
    } catch (IllegalStateException e) {
      throw CommandException.failed("cannot read the journal: " + e.getMessage(), e);
    }
  }
}
