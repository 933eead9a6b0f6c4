package io.strikebook.node;

import io.strikebook.cluster.ClusterNode;
import io.strikebook.config.DatabaseConfig;
import io.strikebook.config.Endpoint;
import io.strikebook.config.NodeConfig;
import io.strikebook.exit.CommandException;
import io.strikebook.host.Host;
import io.strikebook.journal.Database;
import io.strikebook.journal.PostgresJournal;
import io.strikebook.journal.Roster;
import io.strikebook.journal.Schema;
import io.strikebook.machine.Address;
import io.strikebook.shell.Wire;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A node's life, from its checks to its leaving. */
public final class Node {
  private static final Logger LOG = LoggerFactory.getLogger(Node.class);
  private static final Duration LEAVE_TIMEOUT = Duration.ofSeconds(60);

  private final NodeConfig config;
  private final Database database;
  private final PostgresJournal journal;
  private final Roster roster;
  private final ClusterNode cluster;
  private final ClusterHost host;
  private final Gateways gateways = new Gateways();
  private final CompletableFuture<String> expulsion = new CompletableFuture<>();

  /** One thread keeps the catalog, and the others serve the roster and prune snapshots. */
  private final ScheduledExecutorService chores = Executors.newScheduledThreadPool(3);

  private volatile boolean joined;
  private volatile boolean serving;
  private volatile boolean leaving;
  private volatile boolean databaseAway;

  /** Checks the ports and the database, and starts to listen for other nodes. */
  public Node(NodeConfig config) {
    DatabaseConfig login = config.database();
    if (login == null) {
      throw CommandException.badInput(
          "a node needs a database; set database.url or STRIKEBOOK_DATABASE_URL, or use up");
    }
    this.config = config;
    this.database = Database.connect(login);
    Schema.prepare(database);
    check(config.gateways().fix(), "FIX", "fix.port");
    check(config.gateways().http(), "HTTP", "http.port");
    check(config.cluster().endpoint(), "other nodes", "cluster.port");
    // Its own connections, so that long reads cannot keep the node from renewing its entry.
    this.journal = new PostgresJournal(Database.connect(login));
    this.roster = new Roster(database);
    this.cluster = new ClusterNode(config.cluster(), login, roster);
    this.host = new ClusterHost(cluster, journal, config.gateways(), this::isReady);
  }

  /**
   * Joins the cluster, runs machines and opens the gateways.
   *
   * @param company how many nodes to wait for before any shard is placed
   * @param opening none to leave that to another node
   */
  public void start(int company, @Nullable Opening opening) throws InterruptedException {
    gateways.openEarly(host, config.gateways());
    // A founder is on the roster while it waits for the others, and must not expire meanwhile.
    long period = Roster.RENEWAL.toMillis();
    var unused = chores.scheduleWithFixedDelay(this::renew, 0, period, TimeUnit.MILLISECONDS);
    cluster.join(company, new News());
    joined = true;
    host.startMachines(new Hosting(host, config.gateways().members(), this::prune));
    chores.execute(host.catalog::keepFresh);
    if (opening != null) {
      opening.run(host);
    }
    host.catalog.awaitLoaded();
    gateways.open(host, config.gateways());
    serving = true;
    host.welcomeShards();
  }

  public Host host() {
    return host;
  }

  /**
   * Completes, with the cause, if the node is put out of its cluster. It must then exit at once.
   */
  public CompletionStage<String> expulsion() {
    return expulsion;
  }

  /** Sends the members away, while their machines can still store that. */
  public void closeGateways() {
    serving = false;
    gateways.close();
  }

  /** Closes the gateways, hands the shards over, and leaves the cluster. */
  public void leave() throws InterruptedException {
    closeGateways();
    host.drain();
    leaving = true;
    try {
      cluster.leave().toCompletableFuture().get(LEAVE_TIMEOUT.toSeconds(), TimeUnit.SECONDS);
      roster.strikeOff(cluster.name());
    } catch (ExecutionException | TimeoutException | IllegalStateException e) {
      LOG.warn("left the cluster without a full hand-over: {}", e.toString());
    }
    chores.shutdownNow();
    journal.close();
    database.close();
  }

  private static void check(Endpoint endpoint, String purpose, String setting) {
    endpoint.requireFree(purpose, setting);
    if (endpoint.tls() != null) {
      endpoint.tls().context();
    }
  }

  private boolean isReady() {
    return serving && !databaseAway && cluster.isUp();
  }

  private void renew() {
    boolean entered = joined;
    try {
      if (!roster.renew(cluster.name(), host.shards().keySet()) && entered) {
        expel("the database no longer has this node on its roster");
      } else if (databaseAway) {
        LOG.warn("the database is back");
      }
      databaseAway = false;
    } catch (IllegalStateException e) {
      if (!databaseAway && !leaving) {
        LOG.error("no order is taken until the database is back: {}", e.getMessage());
      }
      databaseAway = true;
    }
  }

  private void prune(Address machine, long rowNumber) {
    tidy(() -> journal.pruneSnapshots(machine, rowNumber));
  }

  /** Runs a chore that the next of its kind makes up for, should it fail. */
  private void tidy(Runnable chore) {
    if (leaving) {
      return;
    }
    chores.execute(
        () -> {
          try {
            chore.run();
          } catch (IllegalStateException e) {
            LOG.info("left something untidied: {}", e.getMessage());
          }
        });
  }

  private void expel(String cause) {
    if (!leaving) {
      serving = false;
      expulsion.complete(cause);
    }
  }

  private final class News implements ClusterNode.Listener {
    @Override
    public void received(Wire message) {
      host.receive(message);
    }

    @Override
    public void removed(String name) {
      tidy(() -> roster.strikeOff(name));
      host.observers.nodeRemoved();
    }

    @Override
    public void expelled() {
      expel("the cluster has taken this node for dead");
    }
  }
}
