package io.strikebook.model;

import static io.strikebook.model.Money.BUY;
import static io.strikebook.model.Money.CENT;
import static io.strikebook.model.Money.NONE;
import static io.strikebook.model.Money.SELL;
import static io.strikebook.model.Money.STOCK_TICK;
import static io.strikebook.model.Money.beats;
import static io.strikebook.model.Money.clamp;
import static io.strikebook.model.Money.roundUp;
import static java.util.Comparator.comparingLong;
import static java.util.stream.Collectors.toSet;

import io.strikebook.model.Synthetic.LegMarket;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** C5, C12 and K1 to K3: whether a fill can be priced, found by trying every price of every leg. */
final class LegPricing {
  /** Some legs priced: their net, and what C5's condition on customers needs to know of them. */
  private record Partial(long net, boolean atCustomer, boolean inside) {}

  private final OptionClass rules;
  private final Synthetic sbbo;
  private final boolean stockLimitsApply;

  LegPricing(ComplexBook book, boolean stockLimitsApply) {
    rules = book.rules;
    sbbo = book.sbbo();
    this.stockLimitsApply = stockLimitsApply;
  }

  /**
   * The stock's price in this fill, 0 if it has no stock, or {@code NONE} if it cannot be priced.
   */
  long price(ModelOrder one, ModelOrder other, long units, long net) {
    boolean allOrNone = one.isAllOrNone() || other.isAllOrNone();
    for (int side : List.of(BUY, SELL)) {
      if (!sbbo.exists()
          || (net == sbbo.on(side) && sbbo.hasCustomerOn(side))
          || (allOrNone && !beats(side, net, sbbo.on(side)))) {
        return NONE;
      }
    }
    if (sbbo.shares() == 0) {
      return optionNets().contains(net) ? 0 : NONE;
    }
    ModelOrder stockSeller = one.side * sbbo.shares() < 0 ? one : other;
    long allowance = one.customer || other.customer ? 0 : rules.valueAllowance;
    return stockPrice(net, permitted(stockSeller), allowance / units);
  }

  /** K1. */
  private Market permitted(ModelOrder stockSeller) {
    Market widened =
        new Market(
            Math.max(STOCK_TICK, rules.stock.bid() - rules.stockBuffer),
            rules.stock.offer() + rules.stockBuffer);
    return stockLimitsApply
        ? widened.bestWith(rules.stockLimits(stockSeller.isMarkedShort()))
        : widened;
  }

  /** K3. For given option prices only the two stock prices around the exact one can be nearest. */
  private long stockPrice(long net, Market permitted, long allowancePerUnit) {
    record Choice(long stockPrice, long difference) {}
    if (permitted.width() < 0) {
      return NONE;
    }
    List<Choice> choices = new ArrayList<>();
    for (long options : optionNets()) {
      long stockValue = (net - options) * 100;
      long below = roundUp(SELL, Math.floorDiv(stockValue, sbbo.shares()), STOCK_TICK);
      for (long near : List.of(below, below + STOCK_TICK)) {
        long price = clamp(near, permitted.bid(), permitted.offer());
        choices.add(new Choice(price, Math.abs(price * sbbo.shares() - stockValue)));
      }
    }
    return choices.stream()
        .filter(choice -> choice.difference <= allowancePerUnit)
        .min(
            comparingLong(Choice::difference)
                .thenComparingLong(choice -> Math.abs(choice.stockPrice - rules.stock.midpoint()))
                .thenComparingLong(Choice::stockPrice))
        .map(Choice::stockPrice)
        .orElse(NONE);
  }

  /** Every net price that valid prices of the option legs add up to. */
  private Set<Long> optionNets() {
    Set<Partial> partials = Set.of(new Partial(0, false, false));
    for (LegMarket leg : sbbo.legs()) {
      Market market = leg.prices();
      Set<Partial> longer = new HashSet<>();
      for (long p = roundUp(BUY, market.bid(), CENT); p <= market.offer(); p += CENT) {
        boolean atCustomer = p == leg.customers().bid() || p == leg.customers().offer();
        boolean inside = market.bid() < p && p < market.offer();
        for (Partial so : partials) {
          longer.add(
              new Partial(
                  so.net + leg.ratio() * p, so.atCustomer || atCustomer, so.inside || inside));
        }
      }
      partials = longer;
    }
    // A lone option leg is never both at a customer's price and inside its market, which gives K2.
    return partials.stream()
        .filter(p -> p.inside || !p.atCustomer)
        .map(Partial::net)
        .collect(toSet());
  }
}
