package io.strikebook.node;

import io.strikebook.actor.RemoteMessage;
import io.strikebook.cluster.ClusterNode;
import io.strikebook.concurrent.Threads;
import io.strikebook.config.ConfigurationException;
import io.strikebook.config.DatabaseConfig;
import io.strikebook.config.Endpoint;
import io.strikebook.config.NodeConfig;
import io.strikebook.host.NodeHost;
import io.strikebook.journal.DatabaseException;
import io.strikebook.journal.JournalListener;
import io.strikebook.journal.NodeJournal;
import java.security.Security;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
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
  private final NodeJournal journal;
  private final ClusterNode cluster;
  private final ClusterHost host;
  private final CommitObservers observers = new CommitObservers(new Callbacks<>());
  private final Gateways gateways = new Gateways();
  private final CompletableFuture<String> expulsion = new CompletableFuture<>();
  private final Progress progress = new Progress();
  private final ExecutorService catalogThread = Executors.newSingleThreadExecutor();
  private volatile boolean serving;
  private volatile boolean leaving;

  /** Checks the ports and the database, and starts to listen for other nodes. */
  public Node(NodeConfig config) {
    DatabaseConfig login = config.database();
    if (login == null) {
      throw new ConfigurationException(
          "a node needs a database; set database.url or STRIKEBOOK_DATABASE_URL, or use up");
    }
    this.config = config;
    // A failover may move the database's name to another address.
    Security.setProperty("networkaddress.cache.ttl", "1");
    Security.setProperty("networkaddress.cache.negative.ttl", "1");
    this.journal = NodeJournal.open(login, progress);
    check(config.gateways().fix(), "FIX", "fix.port");
    check(config.gateways().http(), "HTTP", "http.port");
    check(config.cluster().endpoint(), "other nodes", "cluster.port");
    this.cluster = new ClusterNode(config.cluster(), journal);
    this.host =
        new ClusterHost(cluster, journal.rows(), config.gateways(), observers, this::isReady);
  }

  /**
   * Joins the cluster, runs machines and opens the gateways.
   *
   * @param expectedNodes how many nodes to wait for before any shard is placed
   * @param setup none to leave that to another node
   */
  public void start(int expectedNodes, @Nullable VenueSetup setup) throws InterruptedException {
    gateways.openEarly(host, config.gateways());
    cluster.join(expectedNodes, progress);
    host.startMachines(new MachineWiring(host, config.gateways().members(), this::expel));
    catalogThread.execute(host.catalog::keepFresh);
    if (setup != null) {
      setup.run(host);
    }
    host.catalog.awaitLoaded();
    // A node that is alone has all the classes already, and needs its processor for them.
    if (cluster.peers().size() > 1) {
      Threads.daemon("warm-up", WarmUp::run).start();
    }
    gateways.open(host, config.gateways());
    serving = true;
    cluster.region().serve();
  }

  public NodeHost host() {
    return host;
  }

  /**
   * Completes if the node cannot go on, with a sentence that says why. It must then exit at once.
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
    if (!journal.writer().isWritable()) {
      LOG.warn("the journal takes no writes, so this node ends without a hand-over");
      return;
    }
    try {
      cluster.leave().toCompletableFuture().get(LEAVE_TIMEOUT.toSeconds(), TimeUnit.SECONDS);
      journal.roster().strikeOff(Set.of(cluster.name()));
    } catch (ExecutionException | TimeoutException e) {
      LOG.warn("left the cluster without a full hand-over: {}", e.toString());
    } catch (DatabaseException e) {
      LOG.info("another node must strike this one off the roster: {}", e.getMessage());
    }
    catalogThread.shutdownNow();
    journal.close();
  }

  private static void check(Endpoint endpoint, String purpose, String setting) {
    endpoint.requireFree(purpose, setting);
    if (endpoint.tls() != null) {
      endpoint.tls().context();
    }
  }

  private boolean isReady() {
    return serving && journal.writer().isWritable() && cluster.isUp();
  }

  private void expel(String cause) {
    if (!leaving) {
      serving = false;
      expulsion.complete(cause);
    }
  }

  private final class Progress implements ClusterNode.Listener, JournalListener {
    @Override
    public void received(RemoteMessage message) {
      host.receive(message);
    }

    @Override
    public void removed(String name) {
      cluster.region().nodeRemoved();
      observers.nodeRemoved();
    }

    @Override
    public void expelled(String sentence) {
      expel(sentence);
    }

    @Override
    public Set<String> shards() {
      return cluster.region().shards().keySet();
    }

    @Override
    public void writeFailed() {
      observers.writeFailed();
    }

    @Override
    public void writableChanged(boolean writable) {
      observers.writableChanged(writable);
    }

    @Override
    public void stopped(String sentence) {
      expel(sentence);
    }
  }
}
