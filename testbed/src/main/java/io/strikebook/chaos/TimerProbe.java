package io.strikebook.chaos;

import io.strikebook.access.VenueAccess;
import io.strikebook.actor.Shards;
import io.strikebook.exit.CommandException;
import io.strikebook.http.client.ApiClient;
import io.strikebook.machine.Address;
import io.strikebook.order.Strategy;
import io.strikebook.participants.Ledger;
import io.strikebook.participants.ListedClass;
import io.strikebook.protocol.Leg;
import io.strikebook.protocol.OccSymbol;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.Right;
import io.strikebook.protocol.Side;
import io.strikebook.protocol.TimeInForce;
import io.strikebook.protocol.fix.Cross;
import io.strikebook.protocol.fix.Execution;
import io.strikebook.protocol.fix.FixClient;
import io.strikebook.protocol.fix.Listener;
import io.strikebook.protocol.fix.Order;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A member with a class that nobody else trades. Just before a fault it starts a drill-through,
 * with a stop behind it, and a C-AIM, all on the doomed node. Then it only listens for their fills.
 */
final class TimerProbe implements Listener, AutoCloseable {
  static final String ROOT = ListedClass.CHAOS;
  private static final int DRILL_SECONDS = 3;
  private static final int AUCTION_SECONDS = 1;
  private static final int TIMEOUT_SECONDS = 60;

  /** Enough series, and pairs of legs, to have some on any node. */
  private static final int BOOKS = 48;

  private static final int LEGS = 12;

  /** An order that only a timer can fill, and how soon after its entry that may be. */
  private record Pending(String name, String id, Stopwatch entered, int periodSeconds) {}

  private final List<String> books = new ArrayList<>();
  private final List<List<Leg>> spreads = new ArrayList<>();
  private final Map<String, Execution> latest = new HashMap<>();
  private final Shards naming;
  private final String quiet;
  private final Ledger ledger;
  private final FixClient client;

  /** Ids must be new on the day, whatever ran before. */
  private long ids = System.currentTimeMillis() * 1_000;

  TimerProbe(VenueAccess access, ApiClient operator, Shards naming, Path ledgers)
      throws IOException, InterruptedException {
    this.naming = naming;
    LocalDate expiry = LocalDate.parse(operator.status().path("tradeDate").asText()).plusYears(1);
    List<String> symbols =
        IntStream.rangeClosed(1, BOOKS + LEGS)
            .mapToObj(inject -> new OccSymbol(ROOT, expiry, Right.CALL, inject * Price.DOLLAR))
            .map(OccSymbol::toString)
            .toList();
    operator.list(
        ROOT,
        Map.of("drill-period", DRILL_SECONDS + "s", "auction-period", AUCTION_SECONDS + "s"),
        symbols);
    ledger = new Ledger(ledgers, access.members().get(0).id());
    client = access.connect(0, false, this);
    // An earlier run may have left orders.
    client.cancelOrders(nextId(), ROOT);
    quiet = symbols.get(0);
    books.addAll(symbols.subList(1, BOOKS));
    for (int i = BOOKS; i < symbols.size(); i++) {
      client.enter(order(Side.BUY, 1, symbols.get(i), "1.00"));
      enter(order(Side.SELL, 1, symbols.get(i), "3.00"));
      for (int lower = BOOKS; lower < i; lower++) {
        spreads.add(List.of(new Leg(symbols.get(lower), 1), new Leg(symbols.get(i), -1)));
      }
    }
  }

  /** Starts the timed work in these shards. The fault must follow at once. */
  Armed arm(Set<String> shards) throws InterruptedException {
    Optional<String> book =
        books.stream().filter(each -> shards.contains(naming.of(Address.series(each)))).findFirst();
    Optional<List<Leg>> spread =
        spreads.stream()
            .filter(legs -> shards.contains(naming.of(Address.strategy(Strategy.of(legs).key()))))
            .findFirst();
    List<Pending> pending = new ArrayList<>();
    if (book.isPresent()) {
      for (String offer : List.of("1.00", "1.20", "1.25")) {
        client.enter(order(Side.SELL, 1, book.get(), offer));
      }
      String stop = enter(order(Side.BUY, 1, book.get(), "1.25").stop(Price.parse("1.20")));
      // It buys at 1.00 and shows at 1.10. Its step buys at 1.20, which elects the stop.
      Stopwatch entered = Stopwatch.start();
      String buy = enter(order(Side.BUY, 2, book.get(), "1.20"));
      pending.add(new Pending("drill-through", buy, entered, DRILL_SECONDS));
      pending.add(new Pending("stop", stop, entered, DRILL_SECONDS));
    }
    if (spread.isPresent()) {
      Order agency = Order.complex(nextId(), Side.BUY, 1, ROOT, spread.get());
      Order initiator = Order.complex(nextId(), Side.SELL, 1, ROOT, spread.get());
      Stopwatch entered = Stopwatch.start();
      client.enter(Cross.aim(agency, initiator, Price.parse("0.10")));
      awaitAcceptance(agency.id());
      pending.add(new Pending("auction", agency.id(), entered, AUCTION_SECONDS));
    }
    return new Armed(pending);
  }

  @Override
  public synchronized void onExecution(Execution report) {
    ledger.told(report);
    if (report.type() != Execution.Type.LEG_FILLED) {
      latest.put(report.id(), report);
      notifyAll();
    }
  }

  /** An empty series on the penny grid, in which no timed work is ever started. */
  String quietSeries() {
    return quiet;
  }

  /** Returns when all the reports that it is owed have come. */
  void settle() throws InterruptedException {
    enter(order(Side.BUY, 1, quiet, "0.01").timeInForce(TimeInForce.IOC));
  }

  @Override
  public void close() {
    client.close();
    ledger.close();
  }

  private Order order(Side side, long quantity, String symbol, String limit) {
    return Order.simple(nextId(), side, quantity, symbol).limit(Price.parse(limit));
  }

  private String nextId() {
    return "T" + ++ids;
  }

  private String enter(Order order) throws InterruptedException {
    client.enter(order);
    awaitAcceptance(order.id());
    return order.id();
  }

  private void awaitAcceptance(String id) throws InterruptedException {
    Execution report = await(id, any -> true);
    if (report == null || report.type() == Execution.Type.REFUSED) {
      throw CommandException.failed(
          "an order in the class "
              + ROOT
              + " was not taken: "
              + (report == null ? "no answer" : report));
    }
  }

  /** An order's latest report, once it is as wanted or the time is up. */
  private synchronized @Nullable Execution await(String id, Predicate<Execution> wanted)
      throws InterruptedException {
    Stopwatch waited = Stopwatch.start();
    while (Optional.ofNullable(latest.get(id)).filter(wanted).isEmpty()
        && waited.seconds() < TIMEOUT_SECONDS) {
      wait(LocalCluster.POLL_MILLIS);
    }
    return latest.get(id);
  }

  /** Timed work that is under way. */
  final class Armed {
    private final List<Pending> pending;
    private final Set<Pending> interrupted = new HashSet<>();

    private Armed(List<Pending> pending) {
      this.pending = pending;
    }

    /**
     * Says that the fault has been injected. Work whose period may have ended by now proves
     * nothing.
     */
    void faultInjected() {
      pending.stream()
          .filter(work -> work.entered().seconds() < work.periodSeconds())
          .forEach(interrupted::add);
    }

    void awaitFills(FaultRun faultRun) throws InterruptedException {
      for (Pending work : pending) {
        Execution last = await(work.id(), report -> report.open() == 0);
        if (last == null || last.filled() < last.quantity()) {
          faultRun.problems.add("the " + work.name() + " did not go on: " + last);
        } else if (interrupted.contains(work)) {
          faultRun.wentOn.add(work.name());
        }
      }
    }
  }
}
