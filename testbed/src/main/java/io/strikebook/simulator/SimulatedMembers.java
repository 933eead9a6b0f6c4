package io.strikebook.simulator;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.auction.AuctionNotice;
import io.strikebook.hold.LegGrant;
import io.strikebook.machine.Address;
import io.strikebook.member.DropCopies;
import io.strikebook.member.MemberRequest;
import io.strikebook.member.Product;
import io.strikebook.member.Report;
import io.strikebook.member.RiskLimit;
import io.strikebook.member.Submit;
import io.strikebook.order.Strategy;
import io.strikebook.order.Terms;
import io.strikebook.protocol.Capacity;
import io.strikebook.protocol.Leg;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.PriceAdjust;
import io.strikebook.protocol.SelfTradePrevention;
import io.strikebook.protocol.Side;
import io.strikebook.protocol.StockMark;
import io.strikebook.protocol.TimeInForce;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The members, and the instructions that they send. Two have connections, and two do not. */
final class SimulatedMembers {
  private record Sent(String member, MemberRequest.Order order) {}

  private static final List<String> MEMBERS = List.of("M1", "M2", "M3", "M4");
  private static final String DROP_COPY = "COPY";
  private static final List<String> COPIED = List.of("M1", "M4");
  private static final List<Side> SIDES = List.of(Side.values());
  private static final List<StockMark> MARKS =
      List.of(StockMark.LONG, StockMark.SHORT, StockMark.SHORT, StockMark.SHORT_EXEMPT);
  private static final int RECENT_ORDERS = 12;

  private final SeededRandom random;
  private final SimulatedClass chain;
  private final RetryingClient caller;
  private final SimulatedStore store;
  private final VirtualClock clock;
  private final Map<String, SimulatedConnection> connections = new TreeMap<>();
  private final List<Sent> orders = new ArrayList<>();
  private int ids;

  SimulatedMembers(
      SeededRandom random, SimulatedClass chain, SimulatedCluster cluster, RetryingClient caller) {
    this.random = random;
    this.chain = chain;
    this.caller = caller;
    this.store = cluster.store;
    this.clock = cluster.clock;
    for (String member : List.of("M1", "M2", DROP_COPY)) {
      connections.put(member, new SimulatedConnection(Address.member(member), cluster));
    }
  }

  static DropCopies dropCopies(String member) {
    return new DropCopies(
        member.equals(DROP_COPY), COPIED.contains(member) ? List.of(DROP_COPY) : List.of());
  }

  /** Compares what the drop-copy login has stored with its members' own reports. */
  void checkDropCopy() {
    Address login = Address.member(DROP_COPY);
    for (String member : MEMBERS) {
      List<Report> due =
          store.reports(Address.member(member)).stream()
              .filter(
                  report ->
                      COPIED.contains(member)
                          && report instanceof Report.Execution execution
                          && execution.event() != Report.Event.STATUS)
              .toList();
      List<Report> copied = new ArrayList<>();
      for (Report report : store.reports(login)) {
        if (report instanceof Report.Copy copy && copy.member().equals(member)) {
          copied.add(copy.original());
        }
      }
      if (!copied.equals(due)) {
        store.fail(
            Invariant.DROP_COPY,
            login,
            "its " + copied.size() + " copies are not the " + due.size() + " reports of " + member);
      }
    }
  }

  List<SimulatedConnection> connections() {
    return List.copyOf(connections.values());
  }

  Side anySide() {
    return random.pick(SIDES);
  }

  void quote(List<String> series) {
    List<MemberRequest.Quote> quotes = new ArrayList<>();
    for (String symbol : series) {
      quotes.add(
          new MemberRequest.Quote(
              nextId(),
              Product.series(symbol),
              random.percent(4) ? NONE : chain.price(symbol, Side.BUY, -random.between(1, 3)),
              random.between(1, 30),
              random.percent(4) ? NONE : chain.price(symbol, Side.SELL, -random.between(1, 3)),
              random.between(1, 30)));
    }
    send(random.pick(List.of("M1", "M3")), new MemberRequest.MassQuote(nextId(), quotes));
  }

  /** A limit order, a market order or a stop, of any time in force. */
  void simpleOrder() {
    String series = random.pick(SimulatedClass.SERIES);
    Side side = anySide();
    long limit =
        random.percent(8)
            ? NONE
            : chain.price(series, side, random.pick(-6, -4, -3, -2, -2, -1, -1, 0, 1, 3, 9));
    long stop = random.percent(15) ? chain.price(series, side, random.between(0, 2)) : NONE;
    TimeInForce life = stop == NONE && random.percent(4) ? TimeInForce.FOK : anyTimeInForce();
    enter(
        order(
            Product.series(series),
            Terms.builder(side, 0, limit).stop(stop).capacity(anyCapacity()),
            life));
  }

  void legOrder(String series, Side side, int ticks) {
    long limit = chain.price(series, side, ticks);
    enter(
        order(
            Product.series(series),
            Terms.builder(side, 0, limit).capacity(anyCapacity()),
            TimeInForce.DAY));
  }

  /** Rests small orders at more prices than a grant shows. */
  void ladder() {
    String series = random.pick(SimulatedClass.SERIES);
    Side side = anySide();
    String member = random.pick(MEMBERS);
    for (int ticks = 0; ticks <= LegGrant.DEPTH; ticks++) {
      Terms terms = Terms.day(side, 2, chain.price(series, side, -ticks), anyCapacity());
      send(member, new MemberRequest.Order(nextId(), Product.series(series), terms));
    }
  }

  void complexOrder() {
    List<Leg> legs = anyStrategy();
    Side side = anySide();
    long limit =
        random.percent(6)
            ? NONE
            : chain.netPrice(legs, side, random.pick(-6, -3, -2, -1, 0, 0, 1, 2, 4, 8, 14) / 2.0);
    complexOrder(legs, side, limit, anyTimeInForce());
  }

  void complexOrder(List<Leg> legs, Side side, long limit, TimeInForce life) {
    long buffer = random.percent(10) ? Price.CENT * random.between(0, 5) : NONE;
    Terms.Builder terms =
        Terms.builder(side, 0, limit)
            .drillBuffer(buffer)
            .coa(random.percent(50))
            .allOrNone(random.percent(8))
            .stockMark(random.pick(MARKS));
    enter(order(Product.strategy(SimulatedClass.ROOT, legs), terms.capacity(anyCapacity()), life));
  }

  void aim() {
    List<Leg> legs = anyStrategy();
    Side side = anySide();
    long stop = chain.netPrice(legs, side, random.between(-2, 2) / 3.0);
    int units = random.between(1, 20);
    boolean autoMatch = random.percent(30);
    send(
        random.pick(MEMBERS),
        new MemberRequest.Aim(
            plain(legs, side, units, stop, anyCapacity()),
            plain(legs, side.opposite(), units, stop, Capacity.FIRM),
            autoMatch,
            autoMatch && random.percent(50) ? stop - side.sign() * Price.CENT : NONE,
            !autoMatch && random.percent(20)));
  }

  void qcc() {
    List<Leg> legs = chain.strategies.get(chain.strategies.size() - 1);
    Map<String, Long> prices = new TreeMap<>();
    for (Leg leg : legs) {
      prices.put(
          leg.instrument(), chain.value(leg.instrument()) + Price.CENT * random.between(-1, 1));
    }
    Side side = anySide();
    send(
        random.pick(MEMBERS),
        new MemberRequest.Qcc(
            plain(legs, side, 1_000, NONE, anyCapacity()),
            plain(legs, side.opposite(), 1_000, NONE, Capacity.FIRM),
            prices));
  }

  void respond(AuctionNotice.Started auction) {
    Side side = auction.side().opposite();
    long limit = auction.price() + side.sign() * Price.CENT * random.between(-1, 4);
    MemberRequest.Order order =
        plain(
            Strategy.parse(auction.strategy()).legs(),
            side,
            random.between(1, 12),
            limit,
            anyCapacity());
    String member = random.pick(MEMBERS);
    orders.add(new Sent(member, order));
    send(member, new MemberRequest.Response(order, auction.id()));
  }

  /** Cancels or replaces a recent order, which may be finished or not yet have arrived. */
  void change() {
    if (orders.isEmpty()) {
      return;
    }
    Sent sent =
        random.pick(orders.subList(Math.max(0, orders.size() - RECENT_ORDERS), orders.size()));
    long limit = sent.order().terms().limit();
    long moved = limit == NONE ? NONE : limit + chain.tick * random.between(-2, 2);
    send(
        sent.member(),
        random.percent(50)
            ? new MemberRequest.Cancel(nextId(), MemberRequest.Target.of(sent.order().id()))
            : MemberRequest.Replace.of(nextId(), sent.order().id(), random.between(1, 15), moved));
  }

  void withdraw() {
    send(
        random.pick(MEMBERS),
        random.percent(70)
            ? new MemberRequest.MassCancel(nextId(), "", null)
            : new MemberRequest.QuoteCancel(nextId(), List.of()));
  }

  /** Sets a limit, uses a kill switch, or resets. Two members are left to trade undisturbed. */
  void controlRisk() {
    String scope = random.pick(List.of("", SimulatedClass.ROOT));
    RiskLimit limit =
        new RiskLimit(
            scope, RiskLimit.Measure.CONTRACTS, random.between(5, 60), random.pick(0, 100, 1_000));
    int choice = random.between(0, 9);
    send(
        random.pick(List.of("M1", "M3")),
        choice < 4
            ? new MemberRequest.SetRiskLimits(nextId(), List.of(limit))
            : choice < 9
                ? new MemberRequest.RiskReset(nextId(), "", false, null)
                : new MemberRequest.MassCancel(nextId(), scope, null, null, true, true, false));
  }

  /** One of the chain's strategies, with its legs in either order, and maybe all reversed. */
  private List<Leg> anyStrategy() {
    int sign = random.pick(1, -1);
    List<Leg> legs = new ArrayList<>();
    for (Leg leg : random.pick(chain.strategies)) {
      legs.add(random.between(0, legs.size()), new Leg(leg.instrument(), sign * leg.ratio()));
    }
    return legs;
  }

  private TimeInForce anyTimeInForce() {
    return random.percent(65)
        ? TimeInForce.DAY
        : random.pick(
            List.of(
                TimeInForce.IOC,
                TimeInForce.IOC,
                TimeInForce.GTC,
                TimeInForce.GTD,
                TimeInForce.CLOSE));
  }

  private Capacity anyCapacity() {
    return random.percent(35) ? Capacity.PRIORITY_CUSTOMER : Capacity.FIRM;
  }

  private MemberRequest.Order plain(
      List<Leg> legs, Side side, long units, long limit, Capacity capacity) {
    Terms terms =
        Terms.builder(side, units, limit).capacity(capacity).stockMark(random.pick(MARKS)).build();
    return new MemberRequest.Order(nextId(), Product.strategy(SimulatedClass.ROOT, legs), terms);
  }

  private MemberRequest.Order order(Product product, Terms.Builder terms, TimeInForce life) {
    LocalDate goodTill =
        life == TimeInForce.GTD ? store.tradeDate().plusDays(random.between(0, 1)) : null;
    int quantity = random.between(1, random.percent(15) ? 80 : 10);
    terms.quantity(quantity).timeInForce(life).goodTill(goodTill).allSessions(random.percent(40));
    return new MemberRequest.Order(
        nextId(), product, withInstructions(terms, product.legs().isEmpty()));
  }

  /** Rules B9 to B14, on about one order in three. A few are refused as invalid. */
  private Terms withInstructions(Terms.Builder terms, boolean simple) {
    if (random.percent(25)) {
      terms.selfTrade(
          SelfTradePrevention.of(random.pick(List.of(SelfTradePrevention.Action.values()))));
    }
    terms
        .postOnly(random.percent(4))
        .expiresMillis(random.percent(4) ? clock.nowMillis() + random.between(0, 3_000) : 0);
    if (simple) {
      terms
          .sweep(random.percent(3))
          .adjust(
              random.percent(8)
                  ? random.pick(List.of(PriceAdjust.ONCE, PriceAdjust.CANCEL))
                  : PriceAdjust.FOLLOW);
    }
    terms.minQuantity(terms.build().timeInForce() == TimeInForce.IOC ? random.between(0, 3) : 0);
    return terms.build();
  }

  private void enter(MemberRequest.Order order) {
    String member = random.pick(MEMBERS);
    orders.add(new Sent(member, order));
    send(member, order);
  }

  private void send(String member, MemberRequest instruction) {
    SimulatedConnection connection = connections.get(member);
    if (connection == null) {
      caller.call(Address.member(member), Submit.repeatable(instruction));
    } else {
      connection.send(instruction);
    }
  }

  private String nextId() {
    return "C" + ++ids;
  }
}
