package io.strikebook.node;

import io.strikebook.actor.RemoteMessage;
import io.strikebook.actor.ShardMessage;
import io.strikebook.cluster.ClusterNode;
import io.strikebook.commit.Cut;
import io.strikebook.host.GatewayClient;
import io.strikebook.machine.Address;
import io.strikebook.machine.Answer;
import io.strikebook.machine.Message;
import io.strikebook.machine.Query;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** This node's clients. A client's id is its node's name and a number, so answers find it. */
final class GatewayClients {
  private static final Logger LOG = LoggerFactory.getLogger(GatewayClients.class);
  private static final long REPEAT_MILLIS = 500;

  /** More than the addresses of a client and a machine take. */
  private static final int ADDRESSES_BYTES = 1_024;

  private final ClusterNode cluster;
  private final Consumer<ShardMessage> machines;
  private final Map<Address, BiConsumer<Address, Answer>> open = new ConcurrentHashMap<>();
  private final AtomicLong count = new AtomicLong();

  GatewayClients(ClusterNode cluster, Consumer<ShardMessage> machines) {
    this.cluster = cluster;
    this.machines = machines;
  }

  static String nodeOf(Address client) {
    return client.id().substring(0, Math.max(0, client.id().lastIndexOf('/')));
  }

  GatewayClient connect(BiConsumer<Address, Answer> answers) {
    Address address = Address.client(cluster.name() + "/" + count.incrementAndGet());
    open.put(address, answers);
    return new Connected(address);
  }

  /** Lets a new client speak once, and yields the first answer that it gets. */
  CompletableFuture<Answer> once(Consumer<GatewayClient> send, Duration timeout) {
    CompletableFuture<Answer> answer = new CompletableFuture<>();
    GatewayClient client = connect((from, first) -> answer.complete(first));
    var unused =
        answer
            .orTimeout(timeout.toMillis(), TimeUnit.MILLISECONDS)
            .whenComplete((first, failure) -> client.close());
    send.accept(client);
    return answer;
  }

  /** As {@link #once}, but the client repeats itself until it is answered. */
  CompletableFuture<Answer> sendWithRetries(Consumer<GatewayClient> send, Duration timeout) {
    return once(client -> repeat(client, send), timeout);
  }

  private void repeat(GatewayClient client, Consumer<GatewayClient> send) {
    if (open.containsKey(client.address())) {
      send.accept(client);
      CompletableFuture.delayedExecutor(REPEAT_MILLIS, TimeUnit.MILLISECONDS, Runnable::run)
          .execute(() -> repeat(client, send));
    }
  }

  /**
   * Carries one commit's answers. Remoting costs by the message, so each node's travel together.
   */
  void tell(List<Cut.Reply> replies) {
    Map<String, List<NodeMessage.Told>> byNode = new HashMap<>();
    for (Cut.Reply reply : replies) {
      if (open.containsKey(reply.client())) {
        tell(reply.client(), reply.machine(), reply.answer());
      } else {
        byNode
            .computeIfAbsent(nodeOf(reply.client()), any -> new ArrayList<>())
            .add(new NodeMessage.Told(reply.client(), reply.machine(), reply.answer()));
      }
    }
    byNode.forEach(
        (node, all) ->
            RemoteMessage.inParts(
                all,
                told -> ADDRESSES_BYTES + told.answer().maxBytes(),
                part -> cluster.send(node, new NodeMessage.ToldAll(part))));
  }

  /** Carries an answer to a client of any node. */
  void tell(Address client, Address from, Answer answer) {
    BiConsumer<Address, Answer> local = open.get(client);
    if (local == null) {
      cluster.send(nodeOf(client), new NodeMessage.Told(client, from, answer));
      return;
    }
    try {
      local.accept(from, answer);
    } catch (RuntimeException e) {
      LOG.error("a gateway failed on an answer from {}", from, e);
    }
  }

  private final class Connected implements GatewayClient {
    private final Address address;

    Connected(Address address) {
      this.address = address;
    }

    @Override
    public Address address() {
      return address;
    }

    @Override
    public void submit(Address machine, Message message) {
      machines.accept(new ShardMessage.Submit(machine, address, message));
    }

    @Override
    public void ask(Address machine, Query query) {
      machines.accept(new ShardMessage.Ask(machine, address, query));
    }

    @Override
    public void close() {
      open.remove(address);
    }
  }
}
