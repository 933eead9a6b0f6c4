package io.strikebook.member;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.order.OrderInstruction;
import io.strikebook.order.OrderRequest;
import io.strikebook.order.Refusal;
import io.strikebook.order.Terms;
import io.strikebook.protocol.SelfTradePrevention;
import io.strikebook.protocol.Side;
import io.strikebook.protocol.TimeInForce;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a member asks for, in its own terms. An {@code id} is the member's name for the request: up
 * to {@link #MAX_ID_LENGTH} characters, none of them a control character.
 */
public sealed interface MemberRequest {
  int MAX_ID_LENGTH = 64;

  /** The most quotes in one {@link MassQuote}, and the most names in one {@link QuoteCancel}. */
  int MAX_QUOTES = 200;

  String id();

  /** What the reports that answer it are to repeat. */
  default @Nullable Booking booking() {
    return null;
  }

  /** The classes in which it enters orders or quotes, as written and not yet checked. */
  default List<String> roots() {
    return products().map(Product::root).filter(root -> !root.isEmpty()).distinct().toList();
  }

  private Stream<Product> products() {
    if (this instanceof MassQuote quotes) {
      return quotes.quotes().stream().map(Quote::product);
    }
    if (this instanceof Cross cross) {
      return Stream.of(cross.first().product());
    }
    if (this instanceof Response response) {
      return Stream.of(response.order().product());
    }
    return this instanceof Order order ? Stream.of(order.product()) : Stream.empty();
  }

  /** Whether it only takes risk away, and so may use the credit that is kept for cancels. */
  default boolean isCancel() {
    return this instanceof Cancel || this instanceof MassCancel || this instanceof QuoteCancel;
  }

  /**
   * A simple or complex order. It is complex if it has legs or {@link Terms#complex}, in which the
   * machine sets {@code reversed} and {@code firm} itself.
   */
  record Order(String id, Product product, Terms terms, @Nullable Booking booking)
      implements MemberRequest {
    public Order(String id, Product product, Terms terms) {
      this(id, product, terms, null);
    }
  }

  /** Rule A1: a response, as a complex limit order. */
  record Response(Order order, String auctionId) implements MemberRequest {
    @Override
    public String id() {
      return order.id();
    }
  }

  /** Two complex orders in one product, taken or refused together. It goes by the first's id. */
  sealed interface Cross extends MemberRequest {
    Order first();

    Order second();

    @Override
    default String id() {
      return first().id();
    }
  }

  /** Rule A2: the agency order, then the initiating one; both have the stop price as limit. */
  record Aim(
      Order first, Order second, boolean autoMatch, long autoMatchLimit, boolean lastPriority)
      implements Cross {}

  /** Rule K4: two orders without a limit, and the price of each leg's instrument. */
  record Qcc(Order first, Order second, Map<String, Long> legPrices) implements Cross {
    /** Sorts the prices, so that equal requests have one {@link Submit#fingerprint}. */
    public Qcc {
      legPrices = Collections.unmodifiableMap(new TreeMap<>(legPrices));
    }
  }

  /**
   * Names an order.
   *
   * @param id any id that the order has had today, or that a pending replace will give it
   * @param number the venue's number for it, which counts if the id is empty
   */
  record Target(String id, long number) {
    public static Target of(String id) {
      return new Target(id, 0);
    }
  }

  /**
   * Rule B7. What a replace cannot change may be repeated, and must then be the order's.
   *
   * @param id the order's id from now on
   * @param limit {@code NONE} for a market order
   * @param stop {@code NONE} if it is not repeated
   * @param instructions the other instructions that it repeats, if any
   * @param named see {@link OrderInstruction#firstChanged}
   * @param booking fields that take the place of the order's
   */
  record Replace(
      String id,
      Target target,
      long quantity,
      long limit,
      @Nullable Product product,
      @Nullable Side side,
      long stop,
      @Nullable TimeInForce timeInForce,
      @Nullable Terms instructions,
      List<OrderInstruction> named,
      @Nullable Booking booking)
      implements MemberRequest {
    public static Replace of(String id, String originalId, long quantity, long limit) {
      return new Replace(
          id,
          Target.of(originalId),
          quantity,
          limit,
          null,
          null,
          NONE,
          null,
          null,
          List.of(),
          null);
    }
  }

  /**
   * Cancels an order or a response. The id may be empty.
   *
   * @param symbol if it is repeated: the order's series, one of its legs, or its root
   * @param side if it is repeated: the order's
   */
  record Cancel(
      String id,
      Target target,
      @Nullable String symbol,
      @Nullable Side side,
      @Nullable Booking booking)
      implements MemberRequest {
    public Cancel(String id, Target target) {
      this(id, target, null, null, null);
    }
  }

  /** Asks for a report on an order. The product and side are repeated if it is not live. */
  record Inquiry(String id, Target target, Product product, Side side, @Nullable Booking booking)
      implements MemberRequest {
    public Inquiry(String id, Target target, Product product, Side side) {
      this(id, target, product, side, null);
    }
  }

  /**
   * Asks for a report on each open order that a {@link MassCancel} with these fields would take.
   */
  record MassStatus(String id, String scope, @Nullable Side side, @Nullable Booking booking)
      implements MemberRequest {}

  /**
   * Rule R3: cancels orders.
   *
   * @param scope a series, a root or an underlying for its series and strategies, or empty for all
   * @param side none for both
   * @param booking if it has an account, only that account's orders go
   * @param quotes whether it takes the quotes too
   * @param lockOut whether new orders and quotes in the scope are refused until a reset
   * @param byOperator whether the operator asks, whose lockout the member cannot lift
   */
  record MassCancel(
      String id,
      String scope,
      @Nullable Side side,
      @Nullable Booking booking,
      boolean quotes,
      boolean lockOut,
      boolean byOperator)
      implements MemberRequest {
    /** A member's cancel of orders alone. */
    public MassCancel(String id, String scope, @Nullable Side side) {
      this(id, scope, side, null);
    }

    public MassCancel(String id, String scope, @Nullable Side side, @Nullable Booking booking) {
      this(id, scope, side, booking, false, false, false);
    }
  }

  /**
   * Rule R2: ends lockouts, and starts the risk counters again.
   *
   * @param scope an underlying or a root; empty for all
   * @param next the order or quotes that carried the reset, and follow it
   */
  record RiskReset(String id, String scope, boolean byOperator, @Nullable MemberRequest next)
      implements MemberRequest {
    @Override
    public @Nullable Booking booking() {
      return next == null ? null : next.booking();
    }
  }

  /** Rule R1: replaces the limits that the member has set. Those of the configuration stay. */
  record SetRiskLimits(String id, List<RiskLimit> limits) implements MemberRequest {}

  /** Rule B8: quotes, each of which is taken or refused by itself. */
  record MassQuote(String id, List<Quote> quotes, @Nullable Booking booking)
      implements MemberRequest {
    public MassQuote(String id, List<Quote> quotes) {
      this(id, quotes, null);
    }
  }

  /**
   * One series' quote. A missing side has the price {@code NONE}.
   *
   * @param instructions as in {@link OrderRequest.Quote}
   */
  record Quote(
      String id,
      Product product,
      long bid,
      long bidSize,
      long offer,
      long offerSize,
      @Nullable Terms instructions) {
    public Quote(String id, Product product, long bid, long bidSize, long offer, long offerSize) {
      this(id, product, bid, bidSize, offer, offerSize, null);
    }

    /** The instructions of a quote; none if it has neither of these. */
    public static @Nullable Terms instructions(
        @Nullable SelfTradePrevention selfTrade, long expiresMillis) {
      return selfTrade == null && expiresMillis == 0
          ? null
          : Terms.builder(Side.BUY, 0, NONE)
              .selfTrade(selfTrade)
              .expiresMillis(expiresMillis)
              .build();
    }
  }

  /** Cancels the quotes in the named series and roots, or all if it names none. */
  record QuoteCancel(String id, List<String> scopes, @Nullable Booking booking)
      implements MemberRequest {
    public QuoteCancel(String id, List<String> scopes) {
      this(id, scopes, null);
    }
  }

  /** An instruction with a fault that its gateway found, as far as it could be read. */
  record Malformed(MemberRequest asRead, Refusal refusal) implements MemberRequest {
    @Override
    public String id() {
      return asRead.id();
    }
  }

  /** An instruction that may have been sent before, and does nothing if its id has been used. */
  record Resent(MemberRequest instruction) implements MemberRequest {
    @Override
    public String id() {
      return instruction.id();
    }

    @Override
    public boolean isCancel() {
      return instruction.isCancel();
    }
  }
}
