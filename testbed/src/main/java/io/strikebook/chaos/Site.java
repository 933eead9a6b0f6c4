package io.strikebook.chaos;

import io.strikebook.cli.MarketOptions;
import io.strikebook.exit.CommandException;
import io.strikebook.exit.ExitStatus;
import io.strikebook.local.DataFolder;
import io.strikebook.local.LocalVenue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A run's folder and the venue in it, which is stopped on Ctrl-C too, even with a frozen node. */
final class Site implements AutoCloseable {
  private final DataFolder folder;
  private final boolean temporary;
  private final Consumer<String> progress;
  private volatile @Nullable LocalVenue venue;
  private volatile boolean wanted = true;
  private boolean closed;

  /** Without a folder it makes a temporary one. */
  Site(@Nullable Path data, Consumer<String> progress) throws IOException {
    this.temporary = data == null;
    this.folder =
        new DataFolder(
            data == null
                ? Files.createTempDirectory("strikebook-chaos-")
                : Files.createDirectories(data));
    this.progress = progress;
    Runtime.getRuntime().addShutdownHook(new Thread(this::close, "stop"));
  }

  LocalVenue start(MarketOptions market) throws IOException, InterruptedException {
    for (int node = 0; node <= Rig.NODES && Network.isInside(); node++) {
      Files.writeString(folder.settingsOf(node), Network.settings(node));
    }
    progress.accept("starting " + Rig.NODES + " nodes in " + folder.path());
    try {
      LocalVenue started = LocalVenue.start(folder.path(), Rig.NODES, market.flags());
      venue = started;
      return started;
    } catch (CommandException e) {
      wanted = e.status() != ExitStatus.BAD_INPUT;
      throw e;
    }
  }

  /** Says that a temporary folder holds nothing worth a look. */
  void discard() {
    wanted = false;
  }

  @Override
  public synchronized void close() {
    if (closed) {
      return;
    }
    closed = true;
    LocalVenue started = venue;
    try {
      if (started != null) {
        started.close();
      }
      if (wanted) {
        progress.accept("the journal, logs and ledgers are in " + folder.path());
      } else if (temporary) {
        folder.delete();
      }
    } catch (IOException e) {
      progress.accept("cannot delete " + folder.path() + ": " + CommandException.causeOf(e));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
