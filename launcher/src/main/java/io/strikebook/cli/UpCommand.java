package io.strikebook.cli;

import io.strikebook.cli.options.MarketOptions;
import io.strikebook.config.ConfigurationException;
import io.strikebook.config.NodeConfig;
import io.strikebook.config.VenueFile;
import io.strikebook.exit.CommandException;
import io.strikebook.exit.ExitStatus;
import io.strikebook.local.DataFolder;
import io.strikebook.local.DatabasePorts;
import io.strikebook.local.NodeProcess;
import io.strikebook.local.VenueSupervisor;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code strikebook up}. */
@Command(
    name = "up",
    description = "Run a local venue: an embedded PostgreSQL, and each node in its own process.",
    sortOptions = false,
    footer = {
      "",
      "Ctrl-C stops all of it, and the next up carries on from there. Examples:",
      "  strikebook up",
      "  strikebook up --nodes 3 --listing chain.csv --trade-date 2015-12-24"
    })
final class UpCommand implements Callable<Integer> {
  private static final int MAX_NODES = 9;

  @Option(names = "--nodes", paramLabel = "N", description = "How many nodes, up to 9 (1).")
  private int nodes = 1;

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "The folder for the journal, the secrets and the logs (data).")
  private Path data = Path.of(VenueFile.DEFAULT_FOLDER);

  @Mixin private final MarketOptions options = new MarketOptions();

  @Option(names = "--fix-port", paramLabel = "P", description = "Node i takes FIX on P+i (9880).")
  private @Nullable Integer fixPort;

  @Option(names = "--http-port", paramLabel = "P", description = "Node i takes HTTP on P+i (8080).")
  private @Nullable Integer httpPort;

  @Option(names = "--restart", description = "Start a node again when it ends, after 2 to 64 s.")
  private boolean restart;

  /** From a tool that adds a standby, or must know the database's address beforehand. */
  @Option(names = DatabasePorts.FLAG, split = ",", hidden = true)
  private List<Integer> databasePorts = new ArrayList<>();

  /** From a tool that runs a venue of its own: end when standard input does. */
  @Option(names = NodeProcess.SUPERVISED, hidden = true)
  private boolean supervised;

  private void say(String line) {
    System.out.println(line);
  }

  @Override
  public Integer call() throws InterruptedException {
    if (nodes < 1 || nodes > MAX_NODES) {
      throw CommandException.badInput("--nodes " + nodes + " is outside 1 to " + MAX_NODES);
    }
    try (VenueSupervisor venue =
            new VenueSupervisor(new DataFolder(data), databasePorts, this::say);
        ShutdownHook unused = new ShutdownHook(venue::close)) {
      if (supervised) {
        ParentLink.watch(line -> {}, () -> System.exit(ExitStatus.SUCCESS));
      }
      if (restart) {
        venue.restartNodes();
      }
      NodeConfig config = venue.configure(options.configs);
      venue.start(
          options.venueSetup(config.market()),
          nodes,
          Objects.requireNonNullElse(fixPort, config.gateways().fix().port()),
          Objects.requireNonNullElse(httpPort, config.gateways().http().port()));
      venue.awaitClose();
      return ExitStatus.SUCCESS;
    } catch (IOException e) {
      throw CommandException.badInput(
          "cannot use the data folder " + data + ": " + ConfigurationException.causeOf(e), e);
    }
  }
}
