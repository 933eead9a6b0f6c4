package io.strikebook.model;

import static io.strikebook.model.Money.BUY;
import static io.strikebook.model.Money.NONE;
import static io.strikebook.model.Money.best;
import static io.strikebook.model.Money.format;
import static java.util.Comparator.comparingLong;

import io.strikebook.model.ModelOrder.Place;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What a series and a strategy have in common: one list of live orders, wherever they wait. */
abstract class ModelBook {
  final Exchange exchange;
  final OptionClass rules;
  final String name;
  final List<ModelOrder> orders = new ArrayList<>();
  boolean halted;
  boolean open;

  /** Set while {@link #trial} runs. */
  boolean onTrial;

  private long lastPrice;

  ModelBook(Exchange exchange, OptionClass rules, String name) {
    this.exchange = exchange;
    this.rules = rules;
    this.name = name;
  }

  abstract boolean isDelisted();

  abstract boolean isOnGrid(long price);

  /** For a buy: the first grid price at or above {@code price}. */
  abstract long toGrid(int side, long price);

  /** Whether the order has an instruction or a price that this kind of book does not take. */
  abstract boolean isMalformed(ModelOrder order);

  /** The checks that follow B1's. */
  abstract Optional<String> protections(ModelOrder order);

  /** Brings in an order that has just been accepted, while the book is open to it. */
  abstract void enterOnReceipt(ModelOrder order);

  /** S3: brings in an at-the-close order, while the book is open. */
  abstract void enterAtTheClose(ModelOrder order);

  /** D3: trades the order as the incoming one, and places what is left. */
  abstract void comeIn(ModelOrder order);

  /** B1 and B9. */
  Optional<String> malformation(ModelOrder order) {
    long total = order.open + order.filled;
    boolean stop = order.stop() != NONE;
    boolean lasting = order.is("gtc") || order.is("gtd");
    if (isDelisted()
        || total < 1
        || total > 999_999
        || (order.isMarket() && !stop && (lasting || order.is("fok")))
        || (stop && !lasting && !order.is("day"))
        || order.goodTill().isBefore(exchange.today)
        || (order.isPostOnly() && (order.isMarket() || stop || !(lasting || order.is("day"))))
        || (order.sweep && (order.isMarket() || stop || order.is("close")))
        || (order.minimum() != 0 && !order.is("ioc"))
        || isMalformed(order)) {
      return Optional.of("invalid");
    }
    boolean onGrid =
        (order.isMarket() || isOnGrid(order.limit)) && (!stop || isOnGrid(order.stop()));
    return onGrid ? Optional.empty() : Optional.of("tick");
  }

  boolean isOpenTo(ModelOrder order) {
    return open && exchange.admits(order);
  }

  void add(ModelOrder order, Place place) {
    order.receipt = exchange.next();
    order.time = order.receipt;
    order.place = place;
    orders.add(order);
  }

  void accept(ModelOrder order) {
    add(order, Place.ARRIVING);
    if (order.awaitsElection()) {
      order.place = Place.AWAITING_ELECTION;
    } else if (order.is("close")) {
      order.place = Place.AWAITING_CLOSE;
      releaseAtTheClose();
    } else if (isOpenTo(order)) {
      enterOnReceipt(order);
    } else {
      order.place = Place.QUEUED;
    }
  }

  /** S3. */
  void releaseAtTheClose() {
    if (!exchange.closing) {
      return;
    }
    for (ModelOrder order : in(Place.AWAITING_CLOSE)) {
      order.timeInForce = "day";
      order.place = isOpenTo(order) ? Place.ARRIVING : Place.QUEUED;
      if (isOpenTo(order)) {
        enterAtTheClose(order);
      }
    }
  }

  /** D8 and O1: the book stops trading, and what it displayed returns to the queue. */
  void shut() {
    open = false;
    in(Place.DISPLAYED).forEach(ModelBook::requeue);
  }

  static void requeue(ModelOrder order) {
    order.place = Place.QUEUED;
    order.requeued |= order.shown != NONE;
    order.lacksReference = false;
    order.shown = NONE;
    order.drill = null;
  }

  /** O1: what the regular close cancels, once the next trading day has started. */
  void expire() {
    for (ModelOrder order : List.copyOf(orders)) {
      boolean due = order.goodTill().isBefore(exchange.today);
      if (isDelisted() || order.is("day") || order.is("close") || due) {
        cancel(order, "expired");
      }
    }
  }

  /** B6. */
  void display(ModelOrder order, long price) {
    if (order.shown != price) {
      order.time = exchange.next();
    }
    order.shown = price;
    order.place = Place.DISPLAYED;
  }

  void startPeriod(Drill drill) {
    long dueMillis = exchange.nowMillis + rules.drillPeriodMillis;
    drill.clock = new Timer(dueMillis, exchange.next(), this, () -> step(drill));
  }

  /** D3, D5, and C10's single period. */
  private void step(Drill drill) {
    ModelOrder first = membersOf(drill).get(0);
    if (drill.period++ == rules.drillPeriods || first.instructions.priceOption("buffer") != NONE) {
      cancel(first, "drill-through");
      return;
    }
    drill.price = toGrid(first.side, drill.price + first.side * drill.buffer);
    startPeriod(drill);
    membersOf(drill).stream().filter(order -> order.open > 0).forEachOrdered(this::comeIn);
  }

  List<ModelOrder> membersOf(Drill drill) {
    return byTime(order -> drill.equals(order.drill));
  }

  Stream<Timer> timers() {
    return orders.stream()
        .flatMap(order -> Stream.ofNullable(order.drill == null ? null : order.drill.clock));
  }

  /** B10: makes the fills up to the first self-trade, and says whether it met one. */
  boolean tradeOrPrevent(ModelOrder incoming, List<ModelAllocation.Fill> fills, long price) {
    for (ModelAllocation.Fill fill : fills) {
      if (incoming.avoids(fill.order())) {
        prevent(incoming, fill.order());
        return true;
      }
      trade(incoming, fill.order(), fill.quantity(), price);
    }
    return false;
  }

  private void prevent(ModelOrder incoming, ModelOrder resting) {
    String action = incoming.prevention().get(0);
    ModelOrder smaller = incoming.open < resting.open ? incoming : resting;
    ModelOrder larger = smaller.equals(incoming) ? resting : incoming;
    boolean equal = incoming.open == resting.open;
    if (action.equals("newest") || action.equals("oldest")) {
      cancel(action.equals("newest") ? incoming : resting, "self-trade");
      return;
    }
    if (action.equals("both")
        || equal
        || (action.equals("decrement") && !larger.prevention().get(0).equals("decrement"))) {
      cancel(larger, "self-trade");
    } else if (action.equals("decrement")) {
      larger.open -= smaller.open;
      if (!larger.quote) {
        exchange.say("cancel", larger.id, smaller.open, "self-trade");
      }
    }
    cancel(smaller, "self-trade");
  }

  record Trial(long filled, long left) {}

  /** What a match would fill of an order, and leave of it. The match is made, and then undone. */
  Trial trial(ModelOrder order, Runnable match) {
    List<Runnable> undo = tradedBooks().map(ModelBook::startTrial).toList();
    int said = exchange.answers.size();
    long filled = order.filled;
    match.run();
    Trial trial = new Trial(order.filled - filled, order.open);
    exchange.answers.subList(said, exchange.answers.size()).clear();
    undo.forEach(Runnable::run);
    return trial;
  }

  /** The books that an order of this one can trade in. */
  Stream<ModelBook> tradedBooks() {
    return Stream.of(this);
  }

  /** Gives what puts the book back as it is now. */
  private Runnable startTrial() {
    List<ModelOrder> before = List.copyOf(orders);
    List<List<Long>> sizes = before.stream().map(each -> List.of(each.open, each.filled)).toList();
    boolean wasOnTrial = onTrial;
    onTrial = true;
    return () -> {
      onTrial = wasOnTrial;
      orders.clear();
      orders.addAll(before);
      for (int i = 0; i < before.size(); i++) {
        before.get(i).open = sizes.get(i).get(0);
        before.get(i).filled = sizes.get(i).get(1);
      }
    };
  }

  void trade(ModelOrder one, ModelOrder other, long quantity, long price) {
    print(one.side, one.id, other.id, quantity, price);
    fill(one, quantity);
    fill(other, quantity);
  }

  void print(int side, String id, String contra, long quantity, long price) {
    lastPrice = price;
    exchange.say("trade", name, quantity + "@" + format(price), parties(side, id, contra));
  }

  static String parties(int side, String id, String contra) {
    return side == BUY ? "buy=" + id + " sell=" + contra : "buy=" + contra + " sell=" + id;
  }

  void fill(ModelOrder order, long quantity) {
    if (!onTrial) {
      exchange.risk.note(this, order, quantity, lastPrice);
    }
    order.open -= quantity;
    order.filled += quantity;
    if (order.open == 0) {
      orders.remove(order);
    }
  }

  /** Cancels what is open of the order, if anything is. */
  void cancel(ModelOrder order, String reason) {
    if (orders.remove(order) && !order.quote) {
      exchange.say("cancel", order.id, order.open, reason);
    }
    order.open = 0;
  }

  Optional<ModelOrder> find(String id) {
    return orders.stream().filter(order -> !order.quote && order.id.equals(id)).findFirst();
  }

  /** In order of receipt. */
  List<ModelOrder> in(Place place) {
    return orders.stream().filter(order -> order.place == place).toList();
  }

  List<ModelOrder> byTime(Predicate<ModelOrder> test) {
    List<ModelOrder> found = new ArrayList<>(orders);
    found.removeIf(test.negate());
    found.sort(comparingLong(order -> order.time));
    return found;
  }

  List<ModelOrder> displayed(int side) {
    return byTime(order -> order.place == Place.DISPLAYED && order.side == side);
  }

  long bestPrice(int side) {
    long price = NONE;
    for (ModelOrder order : orders) {
      if (order.place == Place.DISPLAYED && order.side == side) {
        price = best(side, price, order.shown);
      }
    }
    return price;
  }

  List<ModelOrder> atBest(int side) {
    long price = bestPrice(side);
    return byTime(o -> o.place == Place.DISPLAYED && o.side == side && o.shown == price);
  }

  long sizeAtBest(int side) {
    return atBest(side).stream().mapToLong(order -> order.open).sum();
  }

  boolean hasCustomerAtBest(int side) {
    return atBest(side).stream().anyMatch(order -> order.customer);
  }
}
