package io.strikebook.simulator;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.feed.FeedEvent;
import io.strikebook.feed.FeedUpdate;
import io.strikebook.machine.Address;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.Side;
import io.strikebook.session.SeriesListing;
import io.strikebook.session.TradingSession;
import io.strikebook.session.VenueCommand;
import io.strikebook.settings.ClassSettings;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;

/** The operator, who gives one command at a time, and the feed. */
final class SimulatedOperator {
  private final SeededRandom random;
  private final SimulatedClass chain;
  private final RetryingClient caller;
  private final SimulatedCluster cluster;
  private final Deque<Supplier<VenueCommand>> commands = new ArrayDeque<>();
  private int pending;

  SimulatedOperator(
      SeededRandom random, SimulatedClass chain, SimulatedCluster cluster, RetryingClient caller) {
    this.random = random;
    this.chain = chain;
    this.cluster = cluster;
    this.caller = caller;
  }

  /** Whether it has given every command that it means to give. */
  boolean isDone() {
    return pending == 0 && commands.isEmpty();
  }

  void start(ClassSettings settings) {
    command(() -> new VenueCommand.Start(SimulatedClass.FIRST_DAY, null));
    List<SeriesListing> listings = new ArrayList<>();
    for (String series : SimulatedClass.SERIES) {
      listings.add(
          new SeriesListing(
              series, chain.price(series, Side.BUY, -3), chain.price(series, Side.SELL, -3)));
    }
    command(() -> new VenueCommand.ListSeries(SimulatedClass.ROOT, settings, listings));
    stockQuote();
  }

  void changeSettings() {
    command(
        () -> new VenueCommand.ListSeries(SimulatedClass.ROOT, chain.drawSettings(), List.of()));
  }

  /** Halts a series, a strategy or the whole class, and resumes it soon, or at once. */
  void halt(String name) {
    command(() -> new VenueCommand.Halt(SimulatedClass.ROOT, name, true));
    soon(() -> command(() -> new VenueCommand.Halt(SimulatedClass.ROOT, name, false)));
  }

  void forceOpen() {
    command(() -> new VenueCommand.ForceOpen(SimulatedClass.ROOT, SimulatedClass.ROOT));
  }

  void closing() {
    command(VenueCommand.Closing::new);
  }

  /** Ends the session, and soon starts the regular one, maybe after a global one. */
  void closeAndOpen() {
    close();
    if (random.percent(40)) {
      soon(
          () -> {
            command(() -> new VenueCommand.Open(TradingSession.GLOBAL));
            soon(this::open);
          });
    } else {
      soon(this::open);
    }
  }

  void open() {
    command(() -> new VenueCommand.Open(TradingSession.REGULAR));
  }

  void close() {
    command(() -> new VenueCommand.Close(cluster.store.tradeDate()));
  }

  void awayQuote() {
    String series = random.pick(SimulatedClass.SERIES);
    chain.moveValue(series);
    feed(
        Address.series(series),
        new FeedEvent.AwayQuote(away(series, Side.BUY), away(series, Side.SELL)));
  }

  void sale() {
    String series = random.pick(SimulatedClass.SERIES);
    feed(
        Address.series(series),
        new FeedEvent.Sale(chain.price(series, Side.BUY, random.between(-3, 3))));
  }

  /** Now and then it is locked, crossed, or lacks a side. */
  void stockQuote() {
    chain.moveValue(SimulatedClass.ROOT);
    long value = chain.value(SimulatedClass.ROOT);
    long bid = random.percent(3) ? NONE : value - Price.CENT * random.pick(-1, 0, 1, 1, 2, 2, 5, 5);
    feed(
        Address.stock(SimulatedClass.ROOT),
        new FeedEvent.StockQuote(bid, value + Price.CENT * random.pick(0, 1, 2, 5)));
  }

  /** Moves the bands, near the stock's value or over it, or switches the price test. */
  void stockLimits() {
    long low =
        chain.value(SimulatedClass.ROOT) + Price.CENT * random.pick(-50, -50, -50, -10, 0, 1, 6);
    FeedEvent event =
        random.percent(40)
            ? new FeedEvent.PriceTest(random.percent(60))
            : new FeedEvent.Bands(low, low + Price.CENT * random.pick(10, 100, 100));
    feed(Address.stock(SimulatedClass.ROOT), event);
  }

  private long away(String series, Side side) {
    return random.percent(8) ? NONE : chain.price(series, side, -random.pick(0, 2, 3, 4, 8));
  }

  private void feed(Address machine, FeedEvent event) {
    caller.call(machine, new FeedUpdate(event));
  }

  private void soon(Runnable action) {
    pending++;
    cluster.clock.after(
        random.pick(0, 20, 100, 250),
        () -> {
          pending--;
          action.run();
        });
  }

  private void command(Supplier<VenueCommand> command) {
    commands.add(command);
    if (commands.size() == 1) {
      giveNext();
    }
  }

  private void giveNext() {
    caller.call(
        Address.VENUE,
        commands.getFirst().get(),
        () -> {
          commands.removeFirst();
          if (!commands.isEmpty()) {
            giveNext();
          }
        });
  }
}
