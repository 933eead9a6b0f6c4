package io.strikebook.admission;

import static io.strikebook.protocol.Price.NONE;
import static java.util.Objects.requireNonNull;

import io.strikebook.order.OrderRequest;
import io.strikebook.order.Refusal;
import io.strikebook.order.Terms;
import io.strikebook.protocol.Leg;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.Reason;
import io.strikebook.protocol.Side;
import io.strikebook.protocol.TimeInForce;
import io.strikebook.settings.ClassSettings;
import io.strikebook.settings.Grid;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Rule B1: the first of {@code unsupported}, {@code invalid} and {@code tick} that an input earns,
 * or none. The caller checks for {@code duplicate} next, and the book does the rest.
 */
public final class Admission {
  /** The largest quantity of an order or of a side of a quote. */
  public static final long MAX_QUANTITY = 999_999;

  private static final long QCC_CONTRACTS = 1_000;

  private Admission() {}

  /** A simple order. */
  public static @Nullable Refusal order(ListingDirectory directory, String symbol, Terms terms) {
    ClassSettings settings = directory.settingsOfSeries(symbol);
    return settings == null ? unlisted(symbol) : terms(settings, directory.tradeDate(), terms);
  }

  /** Rule B8: a quote. */
  public static @Nullable Refusal quote(
      ListingDirectory directory, String symbol, OrderRequest.Quote quote) {
    ClassSettings settings = directory.settingsOfSeries(symbol);
    if (settings == null) {
      return unlisted(symbol);
    }
    Refusal refusal =
        quote.instructions() == null ? null : InstructionChecks.group(quote.instructions());
    for (Side side : Side.values()) {
      if (quote.price(side) != NONE) {
        refusal = first(refusal, first(quantity(quote.size(side)), optionPrice(quote.price(side))));
      }
    }
    if (refusal == null && quote.offer() != NONE && quote.bid() >= quote.offer()) {
      return invalid(
              "B8",
              "the bid "
                  + Price.format(quote.bid())
                  + " is not below the offer "
                  + Price.format(quote.offer()))
          .about(Refusal.Subject.QUOTE_SPREAD);
    }
    return first(
        refusal,
        first(onGrid(settings.tick(), quote.bid()), onGrid(settings.tick(), quote.offer())));
  }

  /** A complex order or a response, with its legs as the member wrote them. */
  public static @Nullable Refusal complex(ListingDirectory directory, List<Leg> legs, Terms terms) {
    Refusal refusal = StrategyShape.check(directory, legs);
    return refusal != null
        ? refusal
        : terms(settingsOf(directory, legs), directory.tradeDate(), terms);
  }

  /** Rules A2 and A4: a C-AIM. */
  public static @Nullable Refusal aim(
      ListingDirectory directory, List<Leg> legs, OrderRequest.Aim aim) {
    Refusal refusal = first(StrategyShape.check(directory, legs), pair(aim));
    if (refusal != null) {
      return refusal;
    }
    Terms agency = aim.first().terms();
    if (agency.isMarket()) {
      return invalid("A2", "a C-AIM needs a stop price");
    }
    if (aim.autoMatch() && aim.lastPriority()) {
      return invalid("A4", "auto-match cannot be combined with last priority");
    }
    ClassSettings settings = settingsOf(directory, legs);
    refusal = first(netPrice(aim.autoMatchLimit()), terms(settings, directory.tradeDate(), agency));
    return first(refusal, onGrid(settings.complexTick(), aim.autoMatchLimit()));
  }

  /** Rule K4: a QCC with Stock. */
  public static @Nullable Refusal qcc(
      ListingDirectory directory, List<Leg> legs, OrderRequest.Qcc qcc) {
    long units = qcc.first().terms().quantity();
    Refusal refusal =
        first(StrategyShape.check(directory, legs), first(pair(qcc), quantity(units)));
    if (refusal != null) {
      return refusal;
    }
    if (legs.stream().noneMatch(Leg::isStock)) {
      return invalid("K4", "a QCC with Stock needs a stock leg");
    }
    for (Leg leg : legs) {
      Long price = qcc.legPrices().get(leg.instrument());
      if (price == null
          || qcc.legPrices().size() != legs.size()
          || price <= 0
          || price > Price.MAX) {
        return invalid(
            "K4", "each leg needs one price, above zero and up to " + Price.format(Price.MAX));
      }
      long contracts = units * Math.abs(leg.ratio());
      if (!leg.isStock() && contracts < QCC_CONTRACTS) {
        return invalid(
            "K4",
            leg.instrument()
                + " has "
                + contracts
                + " contracts; a QCC needs "
                + QCC_CONTRACTS
                + " in each option leg");
      }
    }
    return null;
  }

  /** The terms of a new or replaced order, as its member wrote them. */
  public static @Nullable Refusal terms(ClassSettings settings, LocalDate tradeDate, Terms terms) {

    Refusal refusal = first(quantity(terms.quantity()), timeInForce(tradeDate, terms));
    refusal = first(refusal, InstructionChecks.order(terms));
    if (terms.isComplex()) {
      refusal = first(refusal, first(netPrice(terms.limit()), complexInstructions(terms)));
      return first(refusal, onGrid(settings.complexTick(), terms.limit()));
    }
    refusal = first(refusal, first(optionPrice(terms.limit()), optionPrice(terms.stop())));
    return first(
        refusal,
        first(onGrid(settings.tick(), terms.limit()), onGrid(settings.tick(), terms.stop())));
  }

  /** The refusal of an order in a series that is not, or no longer, listed. */
  public static Refusal unlisted(String symbol) {
    return invalid("B1", "the series " + symbol + " is not listed")
        .about(Refusal.Subject.INSTRUMENT);
  }

  static Refusal invalid(String rule, String detail) {
    return new Refusal(Reason.INVALID, rule, detail);
  }

  /** Rule B9. */
  private static @Nullable Refusal timeInForce(LocalDate tradeDate, Terms terms) {
    TimeInForce timeInForce = terms.timeInForce();
    boolean lasting = timeInForce == TimeInForce.GTC || timeInForce == TimeInForce.GTD;
    if (terms.isStop() && !lasting && timeInForce != TimeInForce.DAY) {
      return invalid("B9", "a stop order must be Day, GTC or GTD");
    }
    if (!terms.isStop() && terms.isMarket() && (lasting || timeInForce == TimeInForce.FOK)) {
      return invalid("B9", "a market order cannot be " + timeInForce);
    }
    LocalDate goodTill = terms.goodTill();
    if (timeInForce == TimeInForce.GTD && (goodTill == null || goodTill.isBefore(tradeDate))) {
      return invalid("B9", "a GTD order needs a date no earlier than the trading day " + tradeDate);
    }
    return null;
  }

  /** Rules C2, C4 and C10. */
  private static @Nullable Refusal complexInstructions(Terms terms) {
    if (terms.isStop() || terms.timeInForce() == TimeInForce.FOK) {
      return invalid("C2", "a complex order cannot be a stop or FOK");
    }
    return first(ownBuffer(terms.drillBuffer()), ownBuffer(terms.fatFinger()));
  }

  private static @Nullable Refusal pair(OrderRequest.Cross cross) {
    Terms first = cross.first().terms();
    Terms second = cross.second().terms();
    return first.side() != second.side()
            && first.quantity() == second.quantity()
            && first.limit() == second.limit()
        ? first(InstructionChecks.cross(first), InstructionChecks.cross(second))
        : invalid("B1", "the two orders of a cross need opposite sides, one size and one price");
  }

  private static @Nullable Refusal quantity(long quantity) {
    return quantity >= 1 && quantity <= MAX_QUANTITY
        ? null
        : invalid("B1", "the quantity " + quantity + " is outside 1 to " + MAX_QUANTITY)
            .about(Refusal.Subject.QUANTITY);
  }

  private static @Nullable Refusal optionPrice(long price) {
    return between("price", price, 1);
  }

  private static @Nullable Refusal netPrice(long price) {
    return between("net price", price, -Price.MAX);
  }

  private static @Nullable Refusal ownBuffer(long amount) {
    return between("buffer", amount, 0);
  }

  private static @Nullable Refusal between(String name, long amount, long least) {
    return amount == NONE || (amount >= least && amount <= Price.MAX)
        ? null
        : invalid(
            "B1",
            "the "
                + name
                + " "
                + Price.format(amount)
                + " is outside "
                + Price.format(least)
                + " to "
                + Price.format(Price.MAX));
  }

  private static @Nullable Refusal onGrid(Grid grid, long price) {
    return price == NONE || grid.contains(price)
        ? null
        : new Refusal(
            Reason.TICK,
            "B1",
            Price.format(price) + " is not a multiple of " + Price.format(grid.tickAt(price)));
  }

  private static ClassSettings settingsOf(ListingDirectory directory, List<Leg> legs) {
    return requireNonNull(directory.settings(StrategyShape.rootOf(legs)));
  }

  private static @Nullable Refusal first(@Nullable Refusal one, @Nullable Refusal other) {
    return one != null ? one : other;
  }
}
