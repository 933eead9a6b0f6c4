package io.strikebook.model;

import static io.strikebook.model.Money.BUY;
import static io.strikebook.model.Money.HIGHEST;
import static io.strikebook.model.Money.NONE;
import static io.strikebook.model.Money.SELL;
import static io.strikebook.model.Money.beats;
import static io.strikebook.model.Money.reaches;
import static io.strikebook.model.Money.worst;

import io.strikebook.model.ModelOrder.Place;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sections B and D: the book of one option series. */
final class Series extends ModelBook {
  final LocalDate expiry;
  final boolean call;
  final ModelEntryChecks checks;
  final Stops stops;
  final ModelWideMarket wide = new ModelWideMarket(this);
  Market away = Market.EMPTY;
  private @Nullable Market closeReference;
  boolean delisted;

  /** O6: runs from the first attempt to open that fails. */
  @Nullable Timer forcing;

  boolean overdue;

  Series(Exchange exchange, OptionClass rules, ModelStatement listing) {
    super(exchange, rules, listing.word(1));
    expiry = LocalDate.parse(listing.word(3));
    call = listing.has("call");
    checks = new ModelEntryChecks(this);
    stops = new Stops(this);
  }

  Market own() {
    return new Market(bestPrice(BUY), bestPrice(SELL));
  }

  /** B2. */
  Market nbbo() {
    return own().bestWith(away);
  }

  @Override
  void shut() {
    super.shut();
    forcing = null;
    overdue = false;
  }

  @Override
  Stream<Timer> timers() {
    return Stream.concat(super.timers(), Stream.ofNullable(open || overdue ? null : forcing));
  }

  @Override
  boolean isDelisted() {
    return delisted;
  }

  @Override
  boolean isOnGrid(long price) {
    return rules.toGrid(BUY, price) == price;
  }

  @Override
  long toGrid(int side, long price) {
    return rules.toGrid(side, price);
  }

  @Override
  boolean isMalformed(ModelOrder order) {
    return LongStream.of(order.limit, order.stop())
            .anyMatch(price -> price != NONE && (price <= 0 || price > HIGHEST))
        || order.isAllOrNone();
  }

  @Override
  Optional<String> protections(ModelOrder order) {
    return checks.onReceipt(order);
  }

  @Override
  void enterOnReceipt(ModelOrder order) {
    enter(order, nbbo(), true);
  }

  @Override
  void releaseAtTheClose() {
    closeReference = null;
    super.releaseAtTheClose();
  }

  @Override
  void enterAtTheClose(ModelOrder order) {
    closeReference = closeReference == null || rules.year < 2025 ? nbbo() : closeReference;
    enterLater(order, closeReference);
  }

  /** P5: an elected stop or an at-the-close order enters against its reference NBBO. */
  void enterLater(ModelOrder order, Market reference) {
    checks
        .onMarketOrder(order, reference, rules.year < 2023)
        .ifPresentOrElse(reason -> cancel(order, reason), () -> enter(order, reference, true));
  }

  /** D1, D6 and W2. */
  void enter(ModelOrder order, Market references, boolean mayBeWide) {
    int side = order.side;
    Drill running = drillToJoin(order);
    long reference = references.on(-side);
    if (running != null) {
      order.drill = reaches(side, limitOf(order), running.price) ? running : null;
    } else if (mayBeWide && wide.benchmark(order, references) != NONE) {
      order.drill =
          new Drill(wide.benchmark(order, references), rules.drillBuffer(Math.max(0, reference)));
      order.drill.fromBenchmark = true;
    } else if (!order.quote
        && !order.sweep
        && reference != NONE
        && rules.drillBuffer(reference) != NONE) {
      long buffer = rules.drillBuffer(reference);
      order.drill = new Drill(toGrid(side, reference + side * buffer), buffer);
    }
    comeIn(order);
  }

  @Nullable Drill drillToJoin(ModelOrder order) {
    return order.quote || order.sweep || order.isImmediate() ? null : sharedDrill(order.side);
  }

  @Nullable Drill sharedDrill(int side) {
    for (ModelOrder order : displayed(side)) {
      if (rules.year >= 2023 && order.drill != null) {
        return order.drill;
      }
    }
    return null;
  }

  @Override
  void comeIn(ModelOrder order) {
    order.place = Place.ARRIVING;
    long least = order.is("fok") ? order.open : order.minimum();
    if (least > 0 && trial(order, () -> match(order)).filled() < least) {
      cancel(order, order.is("fok") ? "fok" : "min-quantity");
    }
    match(order);
    if (order.is("ioc")) {
      cancel(order, "ioc");
    } else if (order.isMarket() && rules.year < 2023) {
      cancel(order, "drill-through");
    } else if (order.open > 0) {
      rest(order);
    }
  }

  private void match(ModelOrder order) {
    long reach = worst(order.side, ownPrice(order), awayAgainst(order));
    while (order.open > 0 && sizeWithin(order.side, reach) > 0 && !order.isPostOnly()) {
      tradeOrPrevent(
          order,
          ModelAllocation.share(ModelAllocation.claimsOf(atBest(-order.side)), order.open, rules),
          bestPrice(-order.side));
    }
  }

  /** D2, B5 and B12. */
  private void rest(ModelOrder order) {
    if (order.adjust().equals("once")
        && locks(order)
        && priceToShow(order) >= rules.oneTick()
        && priceToShow(order) <= HIGHEST) {
      order.limit = toGrid(-order.side, blocking(order));
    }
    if (order.drill != null) {
      long room = order.side * (limitOf(order) - order.drill.price);
      if (room < 0 || (room == 0 && rules.year < 2023)) {
        order.drill = null;
      }
    }
    long price = priceToShow(order);
    boolean cancelBack = order.adjust().equals("cancel");
    if (price < rules.oneTick() || price > HIGHEST || (cancelBack && locks(order))) {
      cancel(order, "would-lock");
      return;
    }
    if (cancelBack && order.drill != null) {
      cancel(order, "drill-through");
      return;
    }
    if (price != order.shown) {
      aboutToShow(order, price);
    }
    display(order, price);
    if (order.drill != null && order.drill.clock == null) {
      startPeriod(order.drill);
    }
  }

  /** A3: the auctions that this display would end, end first. */
  private void aboutToShow(ModelOrder order, long price) {
    for (ComplexBook book : exchange.strategiesOn(this)) {
      if (book.auction != null) {
        book.auction.judgeLegOrder(this, order, price);
      }
    }
  }

  /** B5. */
  private long priceToShow(ModelOrder order) {
    return locks(order)
        ? rules.nextTick(-order.side, blocking(order))
        : toGrid(-order.side, ownPrice(order));
  }

  private boolean locks(ModelOrder order) {
    return blocking(order) != NONE && reaches(order.side, ownPrice(order), blocking(order));
  }

  /** B5 and B11: for a buy, the offer that it must show below. */
  private long blocking(ModelOrder order) {
    return worst(
        order.side, awayAgainst(order), order.isPostOnly() ? bestPrice(-order.side) : NONE);
  }

  /** B13. */
  private long awayAgainst(ModelOrder order) {
    return order.sweep && order.shown == NONE && !order.requeued ? NONE : away.on(-order.side);
  }

  private long ownPrice(ModelOrder order) {
    return worst(order.side, limitOf(order), order.drillPrice());
  }

  private long limitOf(ModelOrder order) {
    long extreme = order.side == BUY ? toGrid(SELL, HIGHEST) : rules.oneTick();
    return order.isMarket() ? extreme : order.limit;
  }

  private long sizeWithin(int side, long reach) {
    return displayed(-side).stream()
        .filter(resting -> reaches(side, reach, resting.shown))
        .mapToLong(resting -> resting.open)
        .sum();
  }

  @Override
  void print(int side, String id, String contra, long quantity, long price) {
    super.print(side, id, contra, quantity, price);
    if (!onTrial) {
      sawTrade(price);
    }
  }

  void sawTrade(long price) {
    stops.sawTrade(price);
    wide.lastTrade = price;
  }

  /** D7, then B5's release of the orders held back. */
  void awayQuote(Market quote) {
    Market before = nbbo();
    away = quote;
    Market after = nbbo();
    for (int side : List.of(BUY, SELL)) {
      Drill drill = sharedDrill(side);
      long far = after.on(-side);
      if (drill != null
          && far != NONE
          && far != before.on(-side)
          && beats(side, drill.price, far)) {
        drill.price = far;
        drill.buffer = rules.drillBuffer(far);
        startPeriod(drill);
        membersOf(drill).forEach(this::comeIn);
      }
    }
    freeHeldBack();
  }

  /** W3 and B11, until neither applies. */
  void followMarket() {
    boolean moved = true;
    while (moved) {
      moved = wide.matchBetter(BUY) || wide.matchBetter(SELL) || freeHeldBack();
    }
  }

  private boolean freeHeldBack() {

    List<ModelOrder> freed =
        byTime(o -> o.place == Place.DISPLAYED && beats(o.side, priceToShow(o), o.shown));
    for (ModelOrder order : freed) {
      if (order.open > 0) {
        comeIn(order);
      }
    }
    return !freed.isEmpty();
  }

  /** P7. */
  boolean crossesTooFar(ModelOrder side) {
    long far = away.on(-side.side);
    for (ModelOrder other : displayed(-side.side)) {
      far =
          other.quote && other.id.equals(side.id) ? far : Money.best(-side.side, far, other.shown);
    }
    return rules.year >= 2025
        && far != NONE
        && side.side * (side.limit - far) > Money.clamp(far / 20, 5 * Money.CENT, Money.DOLLAR);
  }

  /** B8, and A3's judgement of a quote on receipt. The sides come bid first. */
  void quote(String maker, List<ModelOrder> sides) {
    Predicate<ModelOrder> own = order -> order.quote && order.id.equals(maker);
    List<ModelOrder> leaving = new ArrayList<>(byTime(own));
    List<ModelOrder> entering = new ArrayList<>(sides);
    Map<ModelOrder, ModelOrder> kept = new LinkedHashMap<>();
    for (ModelOrder old : byTime(own)) {
      for (ModelOrder side : sides) {
        if (side.side == old.side && side.limit == old.limit && side.open <= old.open) {
          kept.put(old, side);
          leaving.remove(old);
          entering.remove(side);
        }
      }
    }
    for (ModelOrder side : entering) {
      if (priceToShow(side) > 0
          && displayed(-side.side).stream()
              .noneMatch(
                  other -> !own.test(other) && reaches(side.side, side.limit, other.shown))) {
        aboutToShow(side, priceToShow(side));
      }
    }
    kept.forEach(
        (old, side) -> {
          old.open = Math.min(old.open, side.open);
          old.filled = 0;
          old.instructions = side.instructions;
        });
    orders.removeAll(leaving);
    entering.forEach(this::accept);
  }
}
