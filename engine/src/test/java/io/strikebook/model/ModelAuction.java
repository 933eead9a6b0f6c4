package io.strikebook.model;

import static io.strikebook.model.Money.BUY;
import static io.strikebook.model.Money.NONE;
import static io.strikebook.model.Money.SELL;
import static io.strikebook.model.Money.beats;
import static io.strikebook.model.Money.best;
import static io.strikebook.model.Money.format;

import io.strikebook.model.ModelAllocation.Fill;
import io.strikebook.model.ModelOrder.Place;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Section A: a running C-AIM or COA, and what ends it. */
final class ModelAuction {
  final ModelOrder auctioned;
  final Timer clock;
  private final ComplexBook book;
  private final int side;
  private final long size;
  private final long stopPrice;

  /** What each contra order had filled before the auction ended. */
  private final Map<ModelOrder, Long> filledBefore = new HashMap<>();

  /** Absent in a COA. */
  private final @Nullable ModelOrder initiator;

  private ModelAuction(
      ComplexBook book, ModelOrder auctioned, long stopPrice, @Nullable ModelOrder initiator) {
    this.book = book;
    this.auctioned = auctioned;
    this.stopPrice = stopPrice;
    this.initiator = initiator;
    side = auctioned.side;
    size = auctioned.open;
    long dueMillis = book.exchange.nowMillis + book.rules.auctionPeriodMillis;
    clock = new Timer(dueMillis, book.exchange.next(), book, () -> end("period"));
    book.exchange.say(
        "auction-start",
        auctioned.id,
        initiator == null ? "coa" : "c-aim",
        side * auctioned.direction == BUY ? "buy" : "sell",
        size + "@" + format(stopPrice * auctioned.direction));
  }

  /** A5. Says whether the order started an auction. */
  static boolean startCoa(ComplexBook book, ModelOrder order) {
    long price = book.ownPrice(order);
    long resting = book.bestPrice(order.side);
    boolean wanted =
        !order.is("ioc")
            && !order.isAllOrNone()
            && !order.isPostOnly()
            && !order.instructions.has("coa=off");
    if (!wanted
        || !book.rules.coa
        || book.auction != null
        || !book.sbbo().exists()
        || !book.sbbo().isClearOf(order.side, price)
        || (resting != NONE && !beats(order.side, price, resting))) {
      return false;
    }
    order.place = Place.AUCTIONED;
    book.auction = new ModelAuction(book, order, price, null);
    return true;
  }

  /** A2. Gives the reason if the pair is refused. */
  static Optional<String> startAim(ComplexBook book, ModelOrder agency, ModelOrder initiator) {
    if (book.auction != null) {
      return Optional.of("auction-running");
    }
    int side = agency.side;
    long stop = agency.limit;
    long near = book.bestPrice(side);
    long far = book.bestPrice(-side);
    boolean mayEqual = agency.customer && !book.hasCustomerAtBest(side);
    if (!book.canPrice(agency, initiator, agency.open, stop)
        || !book.sbbo().isClearOf(BUY, stop)
        || !book.sbbo().isClearOf(SELL, stop)
        || (near != NONE && !beats(side, stop, near) && !(mayEqual && stop == near))
        || (far != NONE && beats(side, stop, far))) {
      return Optional.of("stop-price");
    }
    book.add(agency, Place.AUCTIONED);
    book.add(initiator, Place.AUCTIONED);
    book.auction = new ModelAuction(book, agency, stop, initiator);
    return Optional.empty();
  }

  /** A3 (b) and (c). */
  void judgeComplexOrder(ModelOrder order, long price) {
    if (order.side == side && passesStop(order, side, price)) {
      end(order.customer ? "customer-complex-order" : "complex-order");
    }
  }

  /** A3 (d) to (f). */
  void judgeLegOrder(Series leg, ModelOrder order, long price) {
    long best = leg.bestPrice(order.side);
    if (best != NONE && !beats(order.side, price, best) && !(order.customer && price == best)) {
      return;
    }
    int moved = order.side * Long.signum(book.ratios.getOrDefault(leg, 0L));
    Synthetic sbbo =
        Synthetic.of(
            book, s -> (s.equals(leg) ? s.own().with(order.side, price) : s.own()).or(s.away));
    if (!sbbo.exists() || !passesStop(order, moved, sbbo.on(moved))) {
      return;
    }
    if (moved == side) {
      end(order.customer ? "same-side-customer-leg" : "same-side-leg");
    } else if (initiator != null) {
      end("opposite-side-leg");
    }
  }

  private boolean passesStop(ModelOrder order, int moved, long price) {
    return beats(moved, price, stopPrice) || (order.customer && price == stopPrice);
  }

  /** A3 (g). */
  void judgeStockLimits() {
    if (initiator != null
        && book.shares != 0
        && !book.canPrice(auctioned, initiator, size, stopPrice)
        && new LegPricing(book, false).price(auctioned, initiator, size, stopPrice) != NONE) {
      abandon("stock-limits");
    }
  }

  /** Ends the auction with no execution. */
  void abandon(String reason) {
    announceEnd(reason);
    if (initiator == null) {
      ModelBook.requeue(auctioned);
    }
    book.in(Place.AUCTIONED).forEach(order -> book.cancel(order, reason));
    book.in(Place.RESPONDING).forEach(order -> book.cancel(order, reason));
  }

  void end(String reason) {
    announceEnd(reason);
    book.in(Place.RESPONDING).forEach(response -> response.shown = countedPrice(response));
    contras().forEach(order -> filledBefore.put(order, order.filled));
    if (initiator == null) {
      book.comeIn(auctioned, this::contras, this::claims);
    } else {
      new ModelAimAllocation(book, auctioned, initiator, this::claims).allocate(contras());
      book.cancel(auctioned, "unpriceable");
      book.cancel(initiator, "auction-end");
    }
    book.in(Place.RESPONDING).forEach(order -> book.cancel(order, "auction-end"));
  }

  private void announceEnd(String reason) {
    book.auction = null;
    book.exchange.say("auction-end", auctioned.id, reason);
  }

  /** A1. */
  private long countedPrice(ModelOrder response) {
    Synthetic sbbo = book.sbbo();
    if (!sbbo.exists()) {
      return response.limit;
    }
    long clear = sbbo.on(side) + (sbbo.hasCustomerOn(side) ? side : 0);
    return best(side, response.limit, book.toGrid(side, clear));
  }

  private List<ModelOrder> contras() {
    return book.byTime(
        o -> o.side != side && (o.place == Place.DISPLAYED || o.place == Place.RESPONDING));
  }

  /** A1 and A6, for the orders at one price. */
  private List<Fill> claims(List<ModelOrder> level) {
    List<Fill> claims = new ArrayList<>();
    Predicate<ModelOrder> capped = order -> !order.customer && !order.isAllOrNone();
    for (ModelOrder order : level) {
      long most = order.place == Place.RESPONDING ? size - filledSince(order::equals) : order.open;
      if (capped.test(order)) {
        Predicate<ModelOrder> together =
            capped.and(other -> other.firm().equals(order.firm()) && other.shown == order.shown);
        most =
            size
                - filledSince(together)
                - ModelAllocation.total(
                    claims.stream().filter(c -> together.test(c.order())).toList());
      }
      claims.add(new Fill(order, Math.min(order.open, most)));
    }
    return claims;
  }

  private long filledSince(Predicate<ModelOrder> which) {
    return filledBefore.entrySet().stream()
        .filter(each -> which.test(each.getKey()))
        .mapToLong(each -> each.getKey().filled - each.getValue())
        .sum();
  }
}
