package io.strikebook.multinode;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.strikebook.actor.Shards;
import io.strikebook.auction.AuctionFact;
import io.strikebook.fixture.Eventually;
import io.strikebook.http.client.ApiClient;
import io.strikebook.http.client.FeedRow;
import io.strikebook.journal.PostgresJournal;
import io.strikebook.local.LocalVenue;
import io.strikebook.machine.Address;
import io.strikebook.machine.Fact;
import io.strikebook.order.Strategy;
import io.strikebook.protocol.Leg;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.Reason;
import io.strikebook.protocol.Side;
import io.strikebook.protocol.fix.Order;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** The venue that the tests share. It hands out unused series whose machines lie apart. */
final class ThreeNodes implements AutoCloseable {
  /** A class whose stock is quoted at 500.00 x 500.10. */
  static final String ROOT = "XYZ";

  /** A class whose stock has never been quoted. */
  static final String UNQUOTED_ROOT = "NEW";

  private static final int STRIKES = 300;

  private static final String CONFIG =
      """
      classes.XYZ { tick = 0.01, coa = off, auction-period = 1s }
      classes.NEW { tick = 0.01, coa = off }
      members.FIRM8.cancel-on-disconnect = on
      cluster { failure-timeout = 10s, spread-classes = [XYZ, NEW] }
      log.level = debug
      """;

  /** A strategy, written so that its first leg is an option. */
  record Product(String root, List<Leg> legs) {
    String option() {
      return legs.get(0).instrument();
    }

    String key() {
      return Strategy.of(legs).key();
    }

    Address machine() {
      return Address.strategy(key());
    }

    Order order(String id, Side side, long units) {
      return Order.complex(id, side, units, root, legs);
    }
  }

  final LocalVenue local;
  final PostgresJournal journal;
  private final Set<String> unused = new LinkedHashSet<>();
  private int ids;

  ThreeNodes(Path folder) throws IOException, InterruptedException {
    for (String root : List.of(ROOT, UNQUOTED_ROOT)) {
      for (int strike = 1; strike <= STRIKES; strike++) {
        unused.add("%s351221C%05d000".formatted(root, strike));
      }
    }
    Path listing =
        Files.writeString(folder.resolve("x.csv"), "symbol\n" + String.join("\n", unused));
    Path config = Files.writeString(folder.resolve("venue.conf"), CONFIG);
    local =
        LocalVenue.start(
            folder.resolve("data"),
            3,
            "--listing=" + listing,
            "--config=" + config,
            "--trade-date=2027-01-04");
    journal = local.openJournal();
    feed().feed(FeedRow.stock(ROOT, Price.parse("500.00"), Price.parse("500.10")));
  }

  ApiClient feed() {
    return ApiClient.local(local.httpPort(0), local.file().feedToken());
  }

  ApiClient operator() {
    return ApiClient.local(local.httpPort(0), local.file().operatorToken());
  }

  FixMember firm(String member, int... nodes) throws IOException, InterruptedException {
    return new FixMember(local, member, nodes);
  }

  /** A client order id that no test has used. */
  String id(String prefix) {
    return prefix + ++ids;
  }

  /**
   * Buys the stock and sells a call, with strategy, series and coordinator each on its own node.
   */
  Product buyWrite(String root) {
    return apart(
        root, (call, other) -> new Product(root, List.of(new Leg(call, -1), new Leg(root, 100))));
  }

  /** Buys one call and sells two of another, with the strategy and each leg on its own node. */
  Product ratioSpread() {
    return apart(
        ROOT, (call, other) -> new Product(ROOT, List.of(new Leg(call, 1), new Leg(other, -2))));
  }

  /** The stored facts of one kind, in order. */
  <F extends Fact> List<F> facts(Address machine, Class<F> kind) {
    return journal.read(machine, 1, Integer.MAX_VALUE).stream()
        .flatMap(stored -> stored.facts().stream())
        .filter(kind::isInstance)
        .map(kind::cast)
        .toList();
  }

  /** Why each of a strategy's auctions has ended. */
  List<Reason> endings(Product product) {
    return facts(product.machine(), AuctionFact.Ended.class).stream()
        .map(AuctionFact.Ended::reason)
        .toList();
  }

  private Product apart(String root, BiFunction<String, String, Product> shape) {
    Map<String, String> nodes = nodesByShard();
    List<String> calls = unused.stream().filter(symbol -> symbol.startsWith(root)).toList();
    for (int i = 1; i < calls.size(); i++) {
      Product product = shape.apply(calls.get(i - 1), calls.get(i));
      Stream<Address> legs =
          product.legs().stream()
              .map(leg -> leg.isStock() ? Address.stock(root) : Address.series(leg.instrument()));
      long places =
          Stream.concat(legs, Stream.of(product.machine()))
              .map(machine -> nodes.get(Shards.USUAL.of(machine)))
              .distinct()
              .count();
      if (places == 3) {
        product.legs().forEach(leg -> unused.remove(leg.instrument()));
        return product;
      }
    }
    throw new AssertionError("no unused series of " + root + " lie apart");
  }

  /** Waits until the shards are shared evenly, after which none moves. */
  private Map<String, String> nodesByShard() {
    Map<String, String> nodes = new HashMap<>();
    ApiClient operator = operator();
    Eventually.passes(
        () -> {
          nodes.clear();
          for (JsonNode node : operator.get("/cluster").path("nodes")) {
            List<String> shards = new ArrayList<>();
            node.path("shards").fieldNames().forEachRemaining(shards::add);
            shards.removeIf(shard -> !shard.matches("[A-Z]+/[0-9]"));
            assertThat(shards).hasSize(4);
            shards.forEach(shard -> nodes.put(shard, node.path("name").asText()));
          }
          assertThat(nodes).hasSize(12);
        });
    return nodes;
  }

  @Override
  public void close() throws InterruptedException {
    journal.close();
    local.close();
  }
}
