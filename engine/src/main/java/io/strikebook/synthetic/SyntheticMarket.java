package io.strikebook.synthetic;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.book.BookOrder;
import io.strikebook.hold.HoldMessage;
import io.strikebook.hold.LegGrant;
import io.strikebook.hold.PendingDisplay;
import io.strikebook.legprice.LegMarket;
import io.strikebook.order.Strategy;
import io.strikebook.order.Terms;
import io.strikebook.protocol.Leg;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.Side;
import io.strikebook.protocol.StockMark;
import io.strikebook.stockleg.StockGrant;
import io.strikebook.stockleg.StockState;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Rule C3: a strategy's SBBO and SNBBO, true for as long as it holds its legs.
 *
 * <p>Shares count per 100, so a synthetic price needs two more decimals than a net price. It is
 * kept as a <i>value</i>: what one unit costs in ten-thousandths of a dollar, which is 100 times
 * its price.
 */
public final class SyntheticMarket {
  /** A value is a price times this. */
  public static final long SCALE = 100;

  private final List<Leg> legs;
  private final List<LegBook> options;
  private final @Nullable StockGrant stock;
  private boolean traded;

  /** The market that these grants make, which come in the order of the strategy's legs. */
  public SyntheticMarket(Strategy strategy, List<HoldMessage> grants) {
    this.legs = strategy.legs();
    this.options =
        grants.stream()
            .limit(strategy.optionLegs())
            .map(grant -> new LegBook((LegGrant) grant))
            .toList();
    this.stock = strategy.hasStock() ? (StockGrant) grants.get(options.size()) : null;
  }

  private SyntheticMarket(List<Leg> legs, List<LegBook> options, @Nullable StockGrant stock) {
    this.legs = legs;
    this.options = options;
    this.stock = stock;
  }

  /** The nearest price to a value that is no more aggressive: rounded down for a buy. */
  public static long priceWithin(Side side, long value) {
    return side.sign() * Math.floorDiv(side.sign() * value, SCALE);
  }

  /** A value as an exact price, in the terms of this order's member. */
  public static String format(long value, Terms terms) {
    long turned = terms.turn(value);
    return turned % SCALE == 0
        ? Price.format(turned / SCALE)
        : BigDecimal.valueOf(turned, 6).toPlainString();
  }

  public List<Leg> legs() {
    return legs;
  }

  public int optionLegs() {
    return options.size();
  }

  /** Rule C13: whether all the legs are open. */
  public boolean isOpen() {
    return (stock == null || stock.open()) && options.stream().allMatch(leg -> leg.grant().open());
  }

  /** Whether legging has gone beyond what the grants tell, so that new ones are needed. */
  public boolean isStale() {
    return options.stream().anyMatch(LegBook::isStale);
  }

  /** Whether legging could elect a stop, or free a post-only order. */
  public boolean reactsToTrades() {
    return options.stream().anyMatch(leg -> leg.grant().reactsToTrades());
  }

  /** Rule B10: whether the legs must say if this order would leg into one that it must not meet. */
  public boolean needsSelfTradeCheck(BookOrder order) {
    return order.terms().selfTrade() != null
        && options.stream().anyMatch(leg -> leg.grant().hasSelfTradePrevention())
        && !isChecked(order);
  }

  /** Rule B10: whether a leg has said that it would. */
  public boolean wouldSelfTrade(BookOrder order) {
    return isChecked(order) && options.stream().anyMatch(leg -> leg.grant().selfTrade());
  }

  /** Rule B14: whether the surveyed order's own firm is at a best price that it would leg at. */
  public boolean isAtOwnFirm(Side side) {
    for (int i = 0; i < options.size(); i++) {
      if (legPrice(i, side) == grant(i).ownFirmPrice()) {
        return true;
      }
    }
    return false;
  }

  /** A copy to try legging on. */
  public SyntheticMarket copy() {
    return new SyntheticMarket(legs, options.stream().map(LegBook::copy).toList(), stock);
  }

  /** Whether there is an SBBO, and with it an SNBBO. */
  public boolean exists() {
    return best(Side.BUY) != NONE;
  }

  /** The value of the SBB for a buy, of the SBO for a sell; or {@code NONE}. */
  public long best(Side side) {
    return value(side, false);
  }

  /** The value of the SNBB for a buy, of the SNBO for a sell; or {@code NONE}. */
  public long national(Side side) {
    return value(side, true);
  }

  /** Whether a Priority Customer is part of this side of the SBBO. */
  public boolean hasCustomer(Side side) {
    for (int i = 0; i < options.size(); i++) {
      if (options.get(i).hasCustomer(legs.get(i).side(side))) {
        return true;
      }
    }
    return false;
  }

  /** Whether a price is at or above the SBB, for a buy; strictly, if a customer is part of it. */
  public boolean isAtOrInside(Side side, long price) {
    long best = best(side);
    return best != NONE
        && (side.isThrough(price * SCALE, best) || (price * SCALE == best && !hasCustomer(side)));
  }

  /** Rule C6: the whole units that the legs' best prices have for an order on this side. */
  public long unitsFor(Side side) {
    long units = Long.MAX_VALUE;
    for (int i = 0; i < options.size(); i++) {
      Leg leg = legs.get(i);
      units =
          Math.min(
              units, options.get(i).quantity(leg.side(side).opposite()) / Math.abs(leg.ratio()));
    }
    return units;
  }

  /** Rule C6: the best price in one leg for an order on this side. */
  public long legPrice(int leg, Side side) {
    return options.get(leg).displayed(legs.get(leg).side(side).opposite());
  }

  /** Rule C6: takes units from the legs' best prices. */
  public void take(Side side, long units, boolean customersFirst) {
    traded = true;

    for (int i = 0; i < options.size(); i++) {
      Leg leg = legs.get(i);
      Side resting = leg.side(side).opposite();

      options.get(i).take(resting, units * Math.abs(leg.ratio()), customersFirst);
    }
  }

  /** One option leg's grant. */
  public LegGrant grant(int leg) {
    return options.get(leg).grant();
  }

  /** Rule A3: the market as it would be with an order on show in one leg. */
  public SyntheticMarket with(int leg, PendingDisplay display) {
    List<LegBook> changed = new ArrayList<>(options);
    changed.set(leg, options.get(leg).with(display));
    return new SyntheticMarket(legs, changed, stock);
  }

  /** Rule K4: whether a price is within a leg's NBBO and not a Priority Customer's best price. */
  public boolean isValidQccPrice(int leg, long price) {
    LegBook book = options.get(leg);
    for (Side side : Side.values()) {
      long national = book.national(side);
      if ((national != NONE && side.isThrough(national, price))
          || (book.hasCustomer(side) && book.displayed(side) == price)) {
        return false;
      }
    }
    return true;
  }

  /** The stock's state, if the strategy has a stock leg. */
  public @Nullable StockState stock() {
    return stock == null ? null : stock.state();
  }

  /** Rule K1: the mark of whichever of two opposite orders sells the stock. */
  public StockMark markOfSale(Terms one, Terms other) {
    Terms seller = legs.get(legs.size() - 1).side(one.side()) == Side.SELL ? one : other;
    return seller.stockMark();
  }

  List<LegMarket> legMarkets() {
    List<LegMarket> markets = new ArrayList<>(options.size());
    for (int i = 0; i < options.size(); i++) {
      LegBook leg = options.get(i);
      markets.add(
          new LegMarket(
              legs.get(i).ratio(),
              leg.contribution(Side.BUY, false),
              leg.contribution(Side.SELL, false),
              leg.hasCustomer(Side.BUY),
              leg.hasCustomer(Side.SELL)));
    }
    return markets;
  }

  private boolean isChecked(BookOrder order) {
    return !traded && order.ref().equals(grant(0).checked());
  }

  private long value(Side side, boolean national) {
    long value = 0;
    for (int i = 0; i < options.size(); i++) {
      long price = options.get(i).contribution(legs.get(i).side(side), national);
      if (price == NONE) {
        return NONE;
      }
      value += legs.get(i).ratio() * price * SCALE;
    }
    if (stock == null) {
      return value;
    }
    Leg shares = legs.get(options.size());
    StockState state = stock.state();
    return state.isQuoted()
        ? value + shares.ratio() * (shares.side(side) == Side.BUY ? state.bid() : state.offer())
        : NONE;
  }
}
