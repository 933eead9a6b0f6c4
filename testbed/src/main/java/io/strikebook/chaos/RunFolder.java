package io.strikebook.chaos;

import io.strikebook.actor.Shards;
import io.strikebook.cli.options.MarketOptions;
import io.strikebook.config.ClusterConfig;
import io.strikebook.config.ConfigurationException;
import io.strikebook.config.NodeConfig;
import io.strikebook.exit.CommandException;
import io.strikebook.exit.ExitStatus;
import io.strikebook.local.ClassArchive;
import io.strikebook.local.DataFolder;
import io.strikebook.local.DatabasePorts;
import io.strikebook.local.LocalVenue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A run's folder and the venue in it, which is stopped on Ctrl-C too, even with a frozen node. */
final class RunFolder implements AutoCloseable {
  private final DataFolder folder;
  private final boolean temporary;
  private final Consumer<String> progress;
  private volatile @Nullable LocalVenue venue;
  private volatile boolean wanted = true;
  private boolean closed;

  /** Without a folder it makes a temporary one. */
  RunFolder(@Nullable Path data, Consumer<String> progress) throws IOException {
    this.temporary = data == null;
    this.folder =
        new DataFolder(
            data == null
                ? Files.createTempDirectory("strikebook-chaos-")
                : Files.createDirectories(data));
    this.progress = progress;
    Runtime.getRuntime().addShutdownHook(new Thread(this::close, "stop"));
  }

  LocalCluster start(MarketOptions market, List<Fault> faults)
      throws IOException, InterruptedException {
    DatabasePorts database = DatabasePorts.free(faults.stream().anyMatch(Fault::isPromotion));
    for (int node = 0; node <= LocalCluster.NODES && NetworkNamespace.isInside(); node++) {
      Files.writeString(folder.settingsOf(node), NetworkNamespace.settings(node, database.url()));
    }
    try {
      ClusterConfig cluster = NodeConfig.read(market.configs, Map.of()).cluster();
      String[] flags =
          Stream.concat(Stream.of(market.flags()), Stream.of(database.flag(), spreading(cluster)))
              .toArray(String[]::new);
      if (faults.size() > 1 && ClassArchive.isDue()) {
        progress.accept("starting and stopping the nodes once, to save their classes");
        LocalVenue.start(folder.path(), LocalCluster.NODES, flags).close();
      }
      progress.accept("starting " + LocalCluster.NODES + " nodes in " + folder.path());
      LocalVenue started = LocalVenue.start(folder.path(), LocalCluster.NODES, flags);
      venue = started;
      return new LocalCluster(started, new Shards(cluster.shardsPerClass()));
    } catch (CommandException e) {
      wanted = e.status() != ExitStatus.BAD_INPUT;
      throw e;
    }
  }

  /** The flag that spreads the run's own class too, so that its auctions hold legs across nodes. */
  private String spreading(ClusterConfig cluster) throws IOException {
    String roots =
        Stream.concat(cluster.spreadClasses().stream(), Stream.of(TimerProbe.ROOT))
            .distinct()
            .collect(Collectors.joining("\", \"", "[\"", "\"]"));
    Path file = folder.path().resolve("chaos.conf");
    return "--config=" + Files.writeString(file, "cluster.spread-classes = " + roots + "\n");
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
      progress.accept("cannot delete " + folder.path() + ": " + ConfigurationException.causeOf(e));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
