package io.strikebook.cli;

import io.strikebook.cli.options.MarketOptions;
import io.strikebook.config.NodeConfig;
import io.strikebook.exit.CommandException;
import io.strikebook.exit.ExitStatus;
import io.strikebook.local.ClassArchive;
import io.strikebook.local.NodeProcess;
import io.strikebook.log.Logs;
import io.strikebook.node.Node;
import io.strikebook.node.VenueSetup;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import javax.management.JMException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code strikebook node}. */
@Command(
    name = "node",
    description = "Run one node on an outside PostgreSQL, set by file and environment.",
    footer = {
      "",
      "SIGTERM hands the node's shards over before it stops. Example:",
      "  STRIKEBOOK_DATABASE_URL=jdbc:postgresql://db/strikebook \\",
      "  STRIKEBOOK_DATABASE_PASSWORD_FILE=/run/secrets/db \\",
      "  strikebook node --config venue.conf"
    })
final class NodeCommand implements Callable<Integer> {
  @Mixin private final MarketOptions options = new MarketOptions();

  /** From {@code up}: wait for so many nodes, obey standard input, and end with it. */
  @Option(names = NodeProcess.SUPERVISED, hidden = true)
  private int expectedNodes;

  /** From {@code up}: another node opens the market. */
  @Option(names = NodeProcess.SKIP_SETUP, hidden = true)
  private boolean skipSetup;

  private final CountDownLatch databaseStarted = new CountDownLatch(1);
  private volatile @Nullable Node node;

  @Override
  public Integer call() throws InterruptedException {
    if (expectedNodes > 0) {
      // All is in the journal, so a node whose whole venue stops has nothing to hand over.
      ParentLink.watch(this::onCommand, () -> Runtime.getRuntime().halt(ExitStatus.SUCCESS));
    }
    NodeConfig config =
        NodeConfig.read(options.configs, expectedNodes > 0 ? Map.of() : System.getenv());
    Logs.set(config.logLevel(), config.logAsJson());
    VenueSetup venueSetup = skipSetup ? null : options.venueSetup(config.market());
    if (expectedNodes > 0) {
      databaseStarted.await();
    }
    try (ShutdownHook unused = new ShutdownHook(this::leave)) {
      Node started = new Node(config);
      node = started;
      CompletableFuture<String> end = started.expulsion().toCompletableFuture();
      Thread main = Thread.currentThread();
      var unusedStage = end.thenRun(main::interrupt);
      try {
        started.start(expectedNodes, venueSetup);
        System.out.printf(
            "%s: FIX on port %d, HTTP on port %d%n",
            NodeProcess.READY, config.gateways().fix().port(), config.gateways().http().port());
      } catch (InterruptedException e) {
        if (!end.isDone()) {
          throw e;
        }
      }
      throw CommandException.failed(end.join());
    }
  }

  private void leave() throws InterruptedException {
    Node started = node;
    if (started != null) {
      started.leave();
    }
  }

  private void onCommand(String line) {
    if (line.equals(NodeProcess.PROCEED)) {
      databaseStarted.countDown();
    } else if (line.equals(NodeProcess.CLOSE)) {
      closeGateways();
    } else if (line.startsWith(NodeProcess.DUMP)) {
      dumpAndEnd(line.substring(NodeProcess.DUMP.length()));
    }
  }

  private static void dumpAndEnd(String file) {
    // The other nodes have ended, and what this one makes of that is no news.
    Logs.set("off", false);
    int status = ExitStatus.FAILED;
    try {
      ClassArchive.dump(file);
      status = ExitStatus.SUCCESS;
    } catch (JMException e) {
      System.err.println("cannot dump the classes: " + e);
    } finally {
      Runtime.getRuntime().halt(status);
    }
  }

  private void closeGateways() {
    Node started = node;
    if (started != null) {
      started.closeGateways();
    }
    System.out.println(NodeProcess.CLOSED);
  }
}
