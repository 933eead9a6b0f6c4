package io.strikebook.node;

import io.strikebook.actor.NodeServices;
import io.strikebook.actor.RemoteMessage;
import io.strikebook.cluster.ClusterNode;
import io.strikebook.cluster.Peer;
import io.strikebook.config.GatewayConfig;
import io.strikebook.host.Catalog;
import io.strikebook.host.ClusterView;
import io.strikebook.host.CommitObserver;
import io.strikebook.host.GatewayClient;
import io.strikebook.host.Journal;
import io.strikebook.host.NodeHost;
import io.strikebook.host.StoredRow;
import io.strikebook.host.Subscription;
import io.strikebook.machine.Address;
import io.strikebook.machine.Answer;
import io.strikebook.machine.Message;
import io.strikebook.machine.Notice;
import io.strikebook.machine.Query;
import io.strikebook.node.NodeMessage.Description;
import io.strikebook.session.VenueCommand;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The gateways' way to the machines, over the cluster. */
final class ClusterHost implements NodeHost {
  private static final Duration DESCRIBE_TIMEOUT = Duration.ofSeconds(2);
  private static final Description SILENT = new Description(0, 0, 0, Map.of(), -1);

  final GatewayClients clients;
  final CatalogCopy catalog;
  final CommitObservers observers;

  private final ClusterNode cluster;
  private final Journal journal;
  private final GatewayConfig gateways;
  private final BooleanSupplier ready;
  private final Callbacks<Consumer<Notice>> subscribers = new Callbacks<>();

  ClusterHost(
      ClusterNode cluster,
      Journal journal,
      GatewayConfig gateways,
      CommitObservers observers,
      BooleanSupplier ready) {
    this.observers = observers;
    this.cluster = cluster;
    this.journal = journal;
    this.gateways = gateways;
    this.ready = ready;
    this.clients = new GatewayClients(cluster, cluster.region()::route);
    this.catalog = new CatalogCopy(clients);
  }

  void startMachines(NodeServices services) {
    observers.all().add(new VenueWatch());
    cluster.startRegion(services);
  }

  /** Gives the shards to the other nodes, if there are any. */
  void drain() throws InterruptedException {
    if (cluster.peers().stream().filter(peer -> peer.status().equals("up")).count() > 1) {
      cluster.region().drain();
    }
  }

  boolean isOldest() {
    return cluster.peers().stream()
        .anyMatch(peer -> peer.oldest() && peer.name().equals(cluster.name()));
  }

  /** Takes what another node has sent. */
  void receive(RemoteMessage message) {
    if (message instanceof NodeMessage.Told told) {
      clients.tell(told.client(), told.from(), told.answer());
    } else if (message instanceof NodeMessage.ToldAll all) {
      all.answers().forEach(this::receive);
    } else if (message instanceof NodeMessage.Published published) {
      subscribers.tell(listener -> listener.accept(published.notice()));
    } else if (message instanceof NodeMessage.Describe describe) {
      clients.tell(describe.client(), describe.client(), describeSelf());
    } else if (message instanceof NodeMessage.VenueChanged) {
      catalog.refreshSoon();
    }
  }

  @Override
  public GatewayClient connect(BiConsumer<Address, Answer> answers) {
    return clients.connect(answers);
  }

  @Override
  public CompletionStage<Answer> request(Address machine, Message message, Duration timeout) {
    return clients.once(client -> client.submit(machine, message), timeout);
  }

  @Override
  public CompletionStage<Answer> query(Address machine, Query query, Duration timeout) {
    return clients.sendWithRetries(client -> client.ask(machine, query), timeout);
  }

  @Override
  public CompletionStage<Void> command(VenueCommand command, Duration timeout) {
    return new PendingCommand(this, this::oldestCatalog).run(command, timeout);
  }

  @Override
  public Subscription subscribe(Consumer<Notice> listener) {
    return subscribers.add(listener);
  }

  @Override
  public void publish(Notice notice) {
    subscribers.tell(listener -> listener.accept(notice));
    cluster.broadcast(new NodeMessage.Published(notice));
  }

  @Override
  public Subscription observe(CommitObserver observer) {
    return observers.all().add(observer);
  }

  @Override
  public Catalog catalog() {
    return catalog;
  }

  @Override
  public Journal journal() {
    return journal;
  }

  @Override
  public CompletionStage<ClusterView> cluster() {
    return all(cluster.peers().stream()
            .map(peer -> describe(peer).thenApply(description -> view(peer, description))))
        .thenApply(ClusterView::new);
  }

  @Override
  public boolean isGone(Address client) {
    return !cluster.has(GatewayClients.nodeOf(client));
  }

  @Override
  public boolean isReady() {
    return ready.getAsBoolean();
  }

  /** A node that is unreachable counts until it is removed: it may still be taking orders. */
  private CompletionStage<Long> oldestCatalog() {
    return all(cluster.peers().stream().filter(Peer::mayTrade).map(this::describe))
        .thenApply(nodes -> nodes.stream().mapToLong(Description::catalogVersion).min().orElse(-1));
  }

  private CompletableFuture<Description> describe(Peer peer) {
    if (peer.name().equals(cluster.name())) {
      return CompletableFuture.completedFuture(describeSelf());
    }
    return clients
        .once(
            client -> cluster.send(peer.name(), new NodeMessage.Describe(client.address())),
            DESCRIBE_TIMEOUT)
        .handle(
            (answer, failure) -> answer instanceof Description description ? description : SILENT);
  }

  private Description describeSelf() {
    return new Description(
        ProcessHandle.current().pid(),
        gateways.fix().port(),
        gateways.http().port(),
        cluster.region().shards(),
        catalog.version());
  }

  private ClusterView.Node view(Peer peer, Description description) {

    return new ClusterView.Node(
        peer.hostAndPort(),
        description.pid(),
        description.fixPort(),
        description.httpPort(),
        peer.status(),
        peer.name().equals(cluster.name()),
        peer.oldest(),
        description.shards());
  }

  private static <T> CompletableFuture<List<T>> all(Stream<CompletableFuture<T>> stages) {
    List<CompletableFuture<T>> each = stages.toList();
    return CompletableFuture.allOf(each.toArray(CompletableFuture<?>[]::new))
        .thenApply(none -> each.stream().map(CompletableFuture::join).toList());
  }

  /** Tells every node when the venue machine, if it runs here, changes. */
  private final class VenueWatch implements CommitObserver {
    @Override
    public void committed(Address address, StoredRow row, long tookNanos) {
      if (address.kind() == Address.Kind.VENUE) {
        catalog.refreshSoon();
        cluster.broadcast(new NodeMessage.VenueChanged());
      }
    }
  }
}
