package io.strikebook.order;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.protocol.Capacity;
import io.strikebook.protocol.PriceAdjust;
import io.strikebook.protocol.SelfTradePrevention;
import io.strikebook.protocol.Side;
import io.strikebook.protocol.StockMark;
import io.strikebook.protocol.TimeInForce;
import java.time.LocalDate;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * All of an order's instructions, simple or complex. A gateway builds them with a {@link Builder},
 * the rules read them, and every layer between carries them whole.
 *
 * @param side buy or sell
 * @param quantity the total, in contracts or in units of a strategy
 * @param limit {@code NONE} for a market order
 * @param stop {@code NONE} unless it is a stop or stop-limit order
 * @param timeInForce how long it lives
 * @param goodTill the last day of a GTD order
 * @param capacity for whom it is entered
 * @param allSessions whether it takes part in the global session
 * @param complex present in a complex order; read through {@link #allOrNone} and its neighbours
 * @param firm whose order it is in rules A4, A6 and B10; empty for its member's own
 * @param selfTrade rule B10
 * @param postOnly rule B11
 * @param adjust rule B12
 * @param sweep rule B13
 * @param minQuantity rule B14, or 0
 * @param expiresMillis when it expires if its time in force has not ended it before (rule B9), or 0
 */
public record Terms(
    Side side,
    long quantity,
    long limit,
    long stop,
    TimeInForce timeInForce,
    @Nullable LocalDate goodTill,
    Capacity capacity,
    boolean allSessions,
    @Nullable ComplexTerms complex,
    String firm,
    @Nullable SelfTradePrevention selfTrade,
    boolean postOnly,
    PriceAdjust adjust,
    boolean sweep,
    long minQuantity,
    long expiresMillis) {

  /** Completes the terms that format 1 stored. */
  public Terms {
    firm = Objects.requireNonNullElse(firm, complex == null ? "" : complex.firm());
    adjust = Objects.requireNonNullElse(adjust, PriceAdjust.FOLLOW);
  }

  /** Starts from a firm's simple Day order; a market order if the limit is {@code NONE}. */
  public static Builder builder(Side side, long quantity, long limit) {
    return new Builder().side(side).quantity(quantity).limit(limit);
  }

  /** A simple Day order with no further instruction. */
  public static Terms day(Side side, long quantity, long limit, Capacity capacity) {
    return builder(side, quantity, limit).capacity(capacity).build();
  }

  /** Starts from these terms. */
  public Builder toBuilder() {
    Builder copy =
        builder(side, quantity, limit)
            .stop(stop)
            .timeInForce(timeInForce)
            .goodTill(goodTill)
            .capacity(capacity)
            .allSessions(allSessions)
            .firm(firm)
            .selfTrade(selfTrade)
            .postOnly(postOnly)
            .adjust(adjust)
            .sweep(sweep)
            .minQuantity(minQuantity)
            .expiresMillis(expiresMillis);
    copy.formerFirm = complex == null ? "" : complex.firm();
    return complex == null
        ? copy
        : copy.complex(isReversed())
            .drillBuffer(drillBuffer())
            .fatFinger(fatFinger())
            .coa(coa())
            .allOrNone(allOrNone())
            .stockMark(stockMark());
  }

  public boolean isMarket() {
    return limit == NONE;
  }

  public boolean isStop() {
    return stop != NONE;
  }

  public boolean isCustomer() {
    return capacity == Capacity.PRIORITY_CUSTOMER;
  }

  public boolean isComplex() {
    return complex != null;
  }

  /** Rule C1: whether the member wrote the strategy with every leg opposite to its book's. */
  public boolean isReversed() {
    return complex != null && complex.reversed();
  }

  /** Rule C10: the member's own drill-through buffer, or {@code NONE}. */
  public long drillBuffer() {
    return complex == null ? NONE : complex.drillBuffer();
  }

  /** Rule C4: the member's own fat-finger buffer, or {@code NONE}. */
  public long fatFinger() {
    return complex == null ? NONE : complex.fatFinger();
  }

  /** Rule A5: false if the order opts out of the complex order auction. */
  public boolean coa() {
    return complex == null || complex.coa();
  }

  /** Rule C12. */
  public boolean allOrNone() {
    return complex != null && complex.allOrNone();
  }

  /** Rule K1: how the order marks the stock, if it sells any. */
  public StockMark stockMark() {
    return complex == null ? StockMark.LONG : complex.stockMark();
  }

  /** The same instructions with a new total and limit (rule B7). */
  public Terms replaced(long newQuantity, long newLimit) {
    return toBuilder().quantity(newQuantity).limit(newLimit).build();
  }

  /** Rule C1: turns a member's terms into its book's, and back. */
  public Terms turned() {
    return isReversed() ? toBuilder().side(side.opposite()).limit(turn(limit)).build() : this;
  }

  /** Rule C1: turns a price in this order's member's terms into its book's, and back. */
  public long turn(long price) {
    return isReversed() && price != NONE ? -price : price;
  }

  /** Rule C1: turns a side in this order's member's terms into its book's, and back. */
  public Side turn(Side either) {
    return isReversed() ? either.opposite() : either;
  }

  /** Sets instructions by name. Those that only a complex order has make the order complex. */
  public static final class Builder {
    private Side side = Side.BUY;
    private long quantity;
    private long limit = NONE;
    private long stop = NONE;
    private TimeInForce timeInForce = TimeInForce.DAY;
    private @Nullable LocalDate goodTill;
    private Capacity capacity = Capacity.FIRM;
    private boolean allSessions;
    private String firm = "";
    private @Nullable SelfTradePrevention selfTrade;
    private boolean postOnly;
    private PriceAdjust adjust = PriceAdjust.FOLLOW;
    private boolean sweep;
    private long minQuantity;
    private long expiresMillis;
    private long drillBuffer = NONE;
    private long fatFinger = NONE;
    private boolean coa = true;
    private boolean allOrNone;
    private StockMark stockMark = StockMark.LONG;
    private boolean reversed;
    private boolean isComplex;

    /** {@link ComplexTerms#firm}, so that a copy of what format 1 stored equals its original. */
    private String formerFirm = "";

    private Builder() {}

    public Builder side(Side value) {
      side = value;
      return this;
    }

    public Builder quantity(long value) {
      quantity = value;
      return this;
    }

    public Builder limit(long value) {
      limit = value;
      return this;
    }

    public Builder stop(long value) {
      stop = value;
      return this;
    }

    public Builder timeInForce(TimeInForce value) {
      timeInForce = value;
      return this;
    }

    public Builder goodTill(@Nullable LocalDate value) {
      goodTill = value;
      return this;
    }

    public Builder capacity(Capacity value) {
      capacity = value;
      return this;
    }

    public Builder allSessions(boolean value) {
      allSessions = value;
      return this;
    }

    public Builder firm(String value) {
      firm = value;
      return this;
    }

    public Builder selfTrade(@Nullable SelfTradePrevention value) {
      selfTrade = value;
      return this;
    }

    public Builder postOnly(boolean value) {
      postOnly = value;
      return this;
    }

    public Builder adjust(PriceAdjust value) {
      adjust = value;
      return this;
    }

    public Builder sweep(boolean value) {
      sweep = value;
      return this;
    }

    public Builder minQuantity(long value) {
      minQuantity = value;
      return this;
    }

    public Builder expiresMillis(long value) {
      expiresMillis = value;
      return this;
    }

    public Builder drillBuffer(long value) {
      drillBuffer = value;
      return complex(reversed);
    }

    public Builder fatFinger(long value) {
      fatFinger = value;
      return complex(reversed);
    }

    public Builder coa(boolean value) {
      coa = value;
      return complex(reversed);
    }

    public Builder allOrNone(boolean value) {
      allOrNone = value;
      return complex(reversed);
    }

    public Builder stockMark(StockMark value) {
      stockMark = value;
      return complex(reversed);
    }

    /** Makes it a complex order, and says whether its legs are the reverse of its book's. */
    public Builder complex(boolean isReversed) {
      reversed = isReversed;
      isComplex = true;
      return this;
    }

    public Terms build() {
      ComplexTerms complex =
          isComplex
              ? new ComplexTerms(
                  reversed, formerFirm, drillBuffer, fatFinger, coa, allOrNone, stockMark)
              : null;
      return new Terms(
          side,
          quantity,
          limit,
          stop,
          timeInForce,
          goodTill,
          capacity,
          allSessions,
          complex,
          firm,
          selfTrade,
          postOnly,
          adjust,
          sweep,
          minQuantity,
          expiresMillis);
    }
  }
}
