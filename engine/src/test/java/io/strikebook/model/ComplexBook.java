package io.strikebook.model;

import static io.strikebook.model.Money.HIGHEST;
import static io.strikebook.model.Money.NONE;
import static io.strikebook.model.Money.beats;
import static io.strikebook.model.Money.format;
import static io.strikebook.model.Money.reaches;
import static io.strikebook.model.Money.roundUp;
import static io.strikebook.model.Money.worst;
import static java.util.Comparator.comparingInt;

import io.strikebook.model.ModelAllocation.Fill;
import io.strikebook.model.ModelOrder.Place;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Section C: the book of one strategy, in the terms of the first name declared for it. */
final class ComplexBook extends ModelBook {
  final Map<Series, Long> ratios;
  final long shares;
  @Nullable ModelAuction auction;
  private Synthetic closeReference;

  ComplexBook(
      Exchange exchange, OptionClass rules, String name, Map<Series, Long> ratios, long shares) {
    super(exchange, rules, name);
    this.ratios = ratios;
    this.shares = shares;
  }

  boolean dependsOn(ModelBook book) {
    return equals(book) || ratios.containsKey(book);
  }

  @Override
  Stream<ModelBook> tradedBooks() {
    return Stream.concat(Stream.of(this), ratios.keySet().stream());
  }

  Synthetic sbbo() {
    return Synthetic.of(this, leg -> leg.own().or(leg.away));
  }

  private Synthetic snbbo() {
    return Synthetic.of(this, Series::nbbo);
  }

  @Override
  boolean isDelisted() {
    return ratios.keySet().stream().anyMatch(Series::isDelisted);
  }

  @Override
  boolean isOnGrid(long price) {
    return price % rules.complexTick == 0;
  }

  @Override
  long toGrid(int side, long price) {
    return roundUp(side, price, rules.complexTick);
  }

  /** C2. */
  @Override
  boolean isMalformed(ModelOrder order) {
    return order.is("fok")
        || order.sweep
        || !order.adjust().equals("follow")
        || Stream.of("buffer", "fat-finger")
            .anyMatch(own -> order.instructions.option(own, "").startsWith("-"))
        || order.stop() != NONE
        || (!order.isMarket() && Math.abs(order.limit) > HIGHEST);
  }

  /** C3 and C4. */
  @Override
  Optional<String> protections(ModelOrder order) {
    long far = snbbo().on(-order.side);
    if (!isOpenTo(order) || (order.is("close") && (order.isMarket() || rules.year >= 2022))) {
      return Optional.empty();
    }
    if (order.isMarket()) {
      return far == NONE ? Optional.of("no-market") : Optional.empty();
    }
    long own = order.instructions.priceOption("fat-finger");
    long buffer = own == NONE ? rules.complexFatFinger(order.limit) : own;
    return far != NONE && buffer != NONE && order.side * (order.limit - far) > buffer
        ? Optional.of("fat-finger")
        : Optional.of("post-only").filter(reason -> takesLiquidity(order));
  }

  /** B11. */
  private boolean takesLiquidity(ModelOrder order) {
    long far = Money.best(-order.side, sbbo().on(-order.side), bestPrice(-order.side));
    return order.isPostOnly() && far != NONE && reaches(order.side, order.limit, far);
  }

  @Override
  void enterOnReceipt(ModelOrder order) {
    setDrillPrice(order, snbbo());
    if (!ModelAuction.startCoa(this, order)) {
      comeIn(order);
    }
  }

  @Override
  void releaseAtTheClose() {
    closeReference = snbbo();
    super.releaseAtTheClose();
  }

  @Override
  void enterAtTheClose(ModelOrder order) {
    enterLater(order, rules.year < 2025 ? snbbo() : closeReference);
  }

  private void enterLater(ModelOrder order) {
    enterLater(order, snbbo());
  }

  private void enterLater(ModelOrder order, Synthetic references) {
    if (order.isMarket() && rules.isLimitState()) {
      cancel(order, "limit-state");
    } else if (order.isMarket() && !snbbo().exists()) {
      cancel(order, "no-market");
    } else if (takesLiquidity(order)) {
      cancel(order, "post-only");
    } else {
      setDrillPrice(order, references);
      comeIn(order);
    }
  }

  /** C9 and C10. */
  private void setDrillPrice(ModelOrder order, Synthetic references) {
    long reference = references.on(-order.side);
    long own = order.instructions.priceOption("buffer");
    long buffer = own == NONE ? rules.complexDrillBuffer(reference) : own;
    order.lacksReference = reference == NONE && buffer != NONE;
    if (reference != NONE && buffer != NONE) {
      order.drill = new Drill(toGrid(order.side, reference + order.side * buffer), buffer);
    }
  }

  long ownPrice(ModelOrder order) {
    return worst(order.side, limitOf(order), order.drillPrice());
  }

  private long limitOf(ModelOrder order) {
    return order.isMarket() ? toGrid(-order.side, order.side * HIGHEST) : order.limit;
  }

  @Override
  void comeIn(ModelOrder order) {
    comeIn(order, () -> displayed(-order.side), ModelAllocation::claimsOf);
  }

  void comeIn(
      ModelOrder order,
      Supplier<List<ModelOrder>> contras,
      Function<List<ModelOrder>, List<Fill>> claims) {
    order.place = Place.ARRIVING;
    Runnable match = () -> new ComplexMatch(this, order, ownPrice(order), claims).withLegs(contras);
    if (order.minimum() > 0 && trial(order, match).filled() < order.minimum()) {
      cancel(order, "min-quantity");
    }
    match.run();
    if (order.is("ioc")) {
      cancel(order, "ioc");
    }
    if (order.open == 0) {
      return;
    }
    if (order.drill != null && reaches(order.side, order.drill.price, limitOf(order))) {
      order.drill = null;
    }
    place(order);
    if (order.drill != null && order.drill.clock == null) {
      startPeriod(order.drill);
    }
  }

  private void place(ModelOrder order) {
    order.place = Place.ARRIVING;
    if (auction != null && priceToShow(order) != order.shown) {
      auction.judgeComplexOrder(order, priceToShow(order));
    }
    display(order, priceToShow(order));
    order.placedAgainst = sbbo().on(-order.side);
  }

  /** C8. */
  private long priceToShow(ModelOrder order) {
    int side = order.side;
    long far = sbbo().on(-side);
    return far != NONE && !canLeg(order) && reaches(side, ownPrice(order), far)
        ? toGrid(-side, far - side * rules.complexTick)
        : ownPrice(order);
  }

  /** C6. */
  boolean canLeg(ModelOrder order) {
    boolean oneSide = ratios.values().stream().map(Long::signum).distinct().count() == 1;
    boolean oneRight = ratios.keySet().stream().map(leg -> leg.call).distinct().count() == 1;
    boolean never =
        shares != 0 || ratios.size() > 4 || (oneSide && (ratios.size() > 2 || oneRight));
    return !never && !order.isAllOrNone() && unitsInLegs(order.side) > 0;
  }

  private long unitsInLegs(int side) {
    return ratios.entrySet().stream()
        .mapToLong(
            leg ->
                leg.getKey().sizeAtBest(-side * Long.signum(leg.getValue()))
                    / Math.abs(leg.getValue()))
        .min()
        .orElseThrow();
  }

  /** C6: trades as many units as the legs' best prices hold. */
  void leg(ModelOrder order) {
    // Another strategy on one of these legs might have acted on it first.
    exchange.undetermined |=
        ratios.keySet().stream()
            .flatMap(leg -> exchange.strategiesOn(leg).stream())
            .anyMatch(other -> !equals(other) && !other.orders.isEmpty());
    long units = Math.min(order.open, unitsInLegs(order.side));
    // B14 counts nothing at a price where the order's own firm is, whatever its share would be.
    long checked = onTrial ? 1_000_000 : units;
    if (ratios.keySet().stream()
        .flatMap(leg -> legFills(leg, order, checked).stream())
        .anyMatch(fill -> order.avoids(fill.order()))) {
      cancel(order, "self-trade");
      return;
    }
    ratios.forEach(
        (leg, ratio) -> {
          int side = order.side * Long.signum(ratio);
          for (Fill fill : legFills(leg, order, units)) {
            leg.print(side, order.id, fill.order().id, fill.quantity(), fill.order().shown);
            leg.fill(fill.order(), fill.quantity());
          }
        });
    fill(order, units);
  }

  private List<Fill> legFills(Series leg, ModelOrder order, long units) {
    long ratio = ratios.get(leg);
    return ModelAllocation.share(
        ModelAllocation.claimsOf(leg.atBest(-order.side * Long.signum(ratio))),
        units * Math.abs(ratio),
        rules);
  }

  boolean canPrice(ModelOrder one, ModelOrder other, long units, long net) {
    return new LegPricing(this, true).price(one, other, units, net) != NONE;
  }

  /** Of the legs only the stock is printed, as the rules fix no other leg's price. */
  @Override
  void trade(ModelOrder one, ModelOrder other, long units, long net) {
    super.trade(one, other, units, net);
    printStock(one, other, units, new LegPricing(this, true).price(one, other, units, net));
  }

  void printStock(ModelOrder one, ModelOrder other, long units, long price) {
    if (shares != 0) {
      String parties = parties(one.side * Long.signum(shares), one.id, other.id);
      exchange.say(
          "leg", rules.underlying, units * Math.abs(shares) + "@" + format(price), parties);
    }
  }

  @Override
  Stream<Timer> timers() {
    return Stream.concat(super.timers(), Stream.ofNullable(auction).map(running -> running.clock));
  }

  /** C13. */
  boolean mayBeOpen() {
    return !halted && ratios.keySet().stream().allMatch(leg -> leg.open);
  }

  boolean tryToOpen() {
    if (open || !mayBeOpen()) {
      return false;
    }
    open = true;
    in(Place.QUEUED).stream().filter(exchange::admits).forEachOrdered(this::enterLater);
    return true;
  }

  /** A3 (g), then C7's list until none of it applies. Says whether any of it did. */
  boolean settle() {
    if (auction != null) {
      auction.judgeStockLimits();
    }
    boolean any = false;
    while (giveReference() || legOneResting() || moveAll() || uncrossOne()) {
      any = true;
    }
    return any;
  }

  /** C14. */
  private boolean giveReference() {
    Optional<ModelOrder> earliest =
        byTime(o -> o.lacksReference && snbbo().exists()).stream().findFirst();
    earliest.ifPresent(this::enterLater);
    return earliest.isPresent();
  }

  private boolean legOneResting() {
    List<ModelOrder> able =
        byTime(
            o ->
                o.place == Place.DISPLAYED
                    && canLeg(o)
                    && reaches(o.side, ownPrice(o), sbbo().on(-o.side)));
    // Which side "buys" depends on how the strategy is written, which C1 leaves open.
    exchange.undetermined |= able.stream().map(order -> order.side).distinct().count() > 1;
    able.stream()
        .sorted(
            comparingInt((ModelOrder order) -> -order.side)
                .thenComparingLong(order -> -order.side * order.shown)
                .thenComparing(order -> !(rules.customerPriority && order.customer)))
        .findFirst()
        .ifPresent(this::leg);
    return !able.isEmpty();
  }

  /** C11 and C8. */
  private boolean moveAll() {
    boolean moved = false;
    for (ModelOrder order : byTime(o -> o.place == Place.DISPLAYED)) {
      if (order.open == 0) {
        continue;
      }
      long far = sbbo().on(-order.side);
      boolean changed = far != NONE && far != order.placedAgainst;
      if (order.drill != null
          && changed
          && beats(order.side, order.drill.price, far)
          && !canLeg(order)) {
        order.limit = priceToShow(order);
        order.drill = null;
      }
      moved |= priceToShow(order) != order.shown;
      place(order);
    }
    return moved;
  }

  private boolean uncrossOne() {
    for (ModelOrder order : byTime(o -> o.place == Place.DISPLAYED)) {
      List<ModelOrder> earlier =
          displayed(-order.side).stream().filter(o -> o.time < order.time).toList();
      if (new ComplexMatch(this, order, order.shown, ModelAllocation::claimsOf)
          .withOrders(earlier, order.shown)) {
        return true;
      }
    }
    return false;
  }
}
