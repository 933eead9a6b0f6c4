package io.strikebook.synthetic;

import io.strikebook.book.Allocation;
import io.strikebook.book.BookOrder;
import io.strikebook.book.PricedFill;
import io.strikebook.legprice.LegPrices;
import io.strikebook.legprice.StockRange;
import io.strikebook.order.Terms;
import io.strikebook.protocol.Side;
import io.strikebook.protocol.StockMark;
import io.strikebook.settings.ClassSettings;
import io.strikebook.stockleg.StockState;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Rules C5, C12 and K1 to K3: the leg prices of fills, for as long as the market stands still. */
public final class FillPricer {
  /** All that the leg prices of a fill depend on. */
  private record Problem(long price, long units, StockMark mark, long allowance) {}

  private final SyntheticMarket market;
  private final ClassSettings settings;
  private final @Nullable StockState stock;
  private final Map<Problem, Optional<List<Long>>> solved = new HashMap<>();

  public FillPricer(SyntheticMarket market, ClassSettings settings) {
    this(market, settings, market.stock());
  }

  private FillPricer(SyntheticMarket market, ClassSettings settings, @Nullable StockState stock) {
    this.market = market;
    this.settings = settings;
    this.stock = stock;
  }

  /** Rule A3 (g): prices as if there were no bands and no price test. */
  public FillPricer withoutStockLimits() {
    return new FillPricer(market, settings, stock == null ? null : stock.withoutLimits());
  }

  /** Whether any fill at all could be priced at this net price. */
  public boolean couldPrice(long price) {
    return solve(new Problem(price, 1, StockMark.LONG, settings.valueAllowance())) != null;
  }

  /** The leg prices of a fill between two opposite orders, if it can be priced. */
  public @Nullable List<Long> price(Terms one, Terms other, long units, long price) {
    if ((one.allOrNone() || other.allOrNone()) && !isStrictlyInside(price)) {
      return null;
    }
    if (stock == null) {
      return solve(new Problem(price, 1, StockMark.LONG, settings.valueAllowance()));
    }
    long allowance = one.isCustomer() || other.isCustomer() ? 0 : settings.valueAllowance();
    return solve(new Problem(price, units, market.markOfSale(one, other), allowance));
  }

  /**
   * Rule C7: shares out one price. Fills that cannot be priced are left out, all at once, and the
   * price is shared again without those orders.
   */
  public List<PricedFill> fills(
      BookOrder incoming,
      long price,
      List<BookOrder> contras,
      Function<List<BookOrder>, List<Allocation.Share>> allocation) {
    List<BookOrder> left = contras;
    while (true) {
      List<PricedFill> fills = new ArrayList<>();
      Set<BookOrder> unpriced = new HashSet<>();
      for (Allocation.Share share : allocation.apply(left)) {
        List<Long> legPrices =
            price(incoming.terms(), share.order().terms(), share.quantity(), price);
        if (legPrices == null) {
          unpriced.add(share.order());
        } else {
          fills.add(new PricedFill(share.order(), share.quantity(), price, legPrices));
        }
      }
      if (unpriced.isEmpty()) {
        return fills;
      }
      left = left.stream().filter(order -> !unpriced.contains(order)).toList();
    }
  }

  private @Nullable List<Long> solve(Problem problem) {
    return solved.computeIfAbsent(problem, each -> Optional.ofNullable(search(each))).orElse(null);
  }

  private @Nullable List<Long> search(Problem problem) {
    if (!market.exists()) {
      return null;
    }
    for (Side side : Side.values()) {
      if (problem.price() * SyntheticMarket.SCALE == market.best(side)
          && market.hasCustomer(side)) {
        return null;
      }
    }
    if (stock == null) {
      return LegPrices.forOptions(market.legMarkets(), problem.price());
    }
    StockRange range =
        new StockRange(
            market.legs().get(market.optionLegs()).ratio(),
            Math.max(stock.bid() - settings.stockBuffer(), stock.lowestPermitted(problem.mark())),
            Math.min(stock.offer() + settings.stockBuffer(), stock.highestPermitted()),
            stock.bid() + stock.offer());
    return LegPrices.withStock(
        market.legMarkets(), range, problem.price(), problem.units(), problem.allowance());
  }

  private boolean isStrictlyInside(long price) {
    long value = price * SyntheticMarket.SCALE;
    return market.exists() && market.best(Side.BUY) < value && value < market.best(Side.SELL);
  }
}
