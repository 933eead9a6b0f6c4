package io.strikebook.model;

import static io.strikebook.model.Money.BUY;
import static io.strikebook.model.Money.NONE;
import static io.strikebook.model.Money.SELL;
import static io.strikebook.model.Money.format;
import static java.util.Comparator.comparingLong;

import io.strikebook.model.Exchange.Session;
import io.strikebook.model.Listings.Instrument;
import io.strikebook.model.ModelOrder.Place;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Runs well-formed scenario statements, one at a time, and gives the answers to each. */
public final class Model {
  private final Exchange exchange = new Exchange();
  private final Listings listings = new Listings(exchange);
  private final ModelOrderEntry entry = new ModelOrderEntry(exchange, listings);
  private final Sessions sessions = new Sessions(exchange);

  /** How each order was displayed when {@code rest} lines were last printed. */
  private Map<String, String> lastDisplayed = new HashMap<>();

  /** Of the {@code leg} lines, the answers have only the stock's. */
  public List<String> run(String line) {
    exchange.answers.clear();
    exchange.inStages = line.startsWith("clos") || line.startsWith("open");
    apply(ModelStatement.of(line));
    exchange.settle();
    printRests();
    return List.copyOf(exchange.answers);
  }

  /** Whether an answer so far has depended on an order between books that the rules leave open. */
  public boolean isUndetermined() {
    return exchange.undetermined;
  }

  private void apply(ModelStatement s) {
    switch (s.word(0)) {
      case "class" -> listings.listClass(s);
      case "series" -> listings.listSeries(s);
      case "strategy" -> listings.declareStrategy(s);
      case "away" -> listings.series(s.word(1)).awayQuote(marketOf(s));
      case "sale" -> listings.series(s.word(1)).sawTrade(s.price(2));
      case "stock" -> changeStock(s.word(1), rules -> rules.stock = marketOf(s));
      case "bands" -> changeStock(s.word(1), rules -> rules.bands = marketOf(s));
      case "price-test" -> changeStock(s.word(1), rules -> rules.priceTest = s.has("on"));
      case "risk-limit" -> exchange.risk.addLimit(s);
      case "mass-cancel" -> exchange.risk.massCancel(s);
      case "risk-reset" -> exchange.risk.reset(s);
      case "force-open" -> forceOpen(s.word(1));
      case "quote" -> entry.quote(s);
      case "order" -> entry.order(s);
      case "replace" -> entry.replace(s, lastDisplayed::remove);
      case "cancel" -> entry.cancel(s);
      case "aim", "qcc" -> entry.pair(s);
      case "respond" -> entry.respond(s);
      case "wait" -> waitUntil(exchange.nowMillis + OptionClass.millis(s.word(1)));
      case "closing" -> sessions.closing();
      case "close" -> sessions.close();
      case "open" -> sessions.open(s.has("gth") ? Session.GLOBAL : Session.REGULAR);
      case "halt", "resume" -> setHalted(s.word(1), s.word(0).equals("halt"));
      case "show" -> show(s.word(1));
      default -> throw new IllegalArgumentException("not a statement: " + s.words());
    }
  }

  private static Market marketOf(ModelStatement s) {
    return new Market(s.price(2), s.price(3));
  }

  /** O7. When a limit state ends, a strategy may hear of the stock before its legs' stops do. */
  private void changeStock(String stock, Consumer<OptionClass> change) {
    for (OptionClass rules : listings.classesOn(stock)) {
      boolean before = rules.isLimitState();
      change.accept(rules);
      if (before
          && !rules.isLimitState()
          && exchange.series.stream().anyMatch(one -> one.stops.isAnyDue())) {
        exchange.inStages = true;
        exchange.undetermined |=
            exchange.strategies.stream().anyMatch(book -> !book.orders.isEmpty());
      }
    }
  }

  private void forceOpen(String name) {
    for (Series series : exchange.series) {
      if (series.name.equals(name) || series.rules.root.equals(name)) {
        new Opening(series).force();
      }
    }
  }

  private void setHalted(String name, boolean halted) {
    if (!listings.classesOn(name).isEmpty()) {
      listings.classesOn(name).forEach(rules -> rules.stockHalted = halted);
    } else if (listings.isRoot(name)) {
      listings.optionClass(name).halted = halted;
    } else {
      listings.instrument(name).book().ifPresent(book -> book.halted = halted);
    }
    sessions.applyHalts();
  }

  private void waitUntil(long endMillis) {
    for (List<Timer> due = dueBy(endMillis); !due.isEmpty(); due = dueBy(endMillis)) {
      exchange.nowMillis = due.get(0).dueMillis();
      exchange.noteRace(
          dueBy(exchange.nowMillis).stream().map(Timer::book).toList(),
          book -> book.auction != null || !book.in(Place.DISPLAYED).isEmpty());
      due.get(0).action().run();
      exchange.settle();
      if (dueBy(exchange.nowMillis).isEmpty()) {
        printRests();
      }
    }
    exchange.nowMillis = endMillis;
  }

  private List<Timer> dueBy(long millis) {
    return exchange
        .books()
        .flatMap(ModelBook::timers)
        .filter(timer -> timer.dueMillis() <= millis)
        .sorted(comparingLong(Timer::dueMillis).thenComparingLong(Timer::setting))
        .toList();
  }

  private void printRests() {
    Map<String, String> displayed = new HashMap<>();
    for (ModelOrder order :
        exchange.books().flatMap(book -> book.in(Place.DISPLAYED).stream()).toList()) {
      if (order.quote) {
        continue;
      }
      String drill =
          order.drill == null ? "" : " drill=" + format(order.drill.price * order.direction);
      String view = format(order.shown * order.direction) + drill;
      displayed.put(order.id, view);
      if (!view.equals(lastDisplayed.get(order.id))) {
        exchange.say("rest", order.id, order.open + "@" + view);
      }
    }
    lastDisplayed = displayed;
  }

  private void show(String name) {
    Instrument instrument = listings.instrument(name);
    exchange.say("book", name, bestOf(instrument, BUY), bestOf(instrument, SELL));
  }

  private static String bestOf(Instrument instrument, int writtenSide) {
    int side = writtenSide * instrument.direction();
    return instrument
        .book()
        .filter(book -> book.bestPrice(side) != NONE)
        .map(b -> b.sizeAtBest(side) + "@" + format(b.bestPrice(side) * instrument.direction()))
        .orElse("-");
  }
}
