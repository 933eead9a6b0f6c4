package io.strikebook.member;

import io.strikebook.machine.Fact;
import io.strikebook.order.Refusal;
import io.strikebook.protocol.Reason;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One entry in a member's stream. Each is a stored fact, and is complete in itself. */
public sealed interface Report extends Fact {
  /** Counts the member's reports from 1, without gaps, for ever. */
  long number();

  long timeMillis();

  /** An upper bound on its size when encoded. */
  default int maxBytes() {
    return 1_536 + Booking.maxBytes(booking());
  }

  /** The fields of its order or request that it repeats. */
  @Nullable Booking booking();

  /** Why the request that it answers was turned down as a whole, if it was. */
  default @Nullable Refusal wholeRefusal() {
    if (this instanceof Copy) {
      return null;
    }
    if (this instanceof Execution execution) {
      return execution.event() == Event.REFUSED && execution.reason() != null
          ? new Refusal(execution.reason(), "", execution.detail(), execution.subject())
          : null;
    }
    if (this instanceof ChangeRefused change) {
      return change.refusal();
    }
    if (this instanceof Risk risk) {
      return risk.refusal();
    }
    return this instanceof MassCancelled cancel ? cancel.refusal() : ((Quoted) this).refusal();
  }

  /** What has happened to an order. */
  enum Event {
    ACCEPTED,
    REFUSED,
    REPLACED,
    /** Also when it expires. */
    CANCELLED,
    /** It shows at {@link OrderState#displayed}. */
    REPRICED,
    FILLED,
    /** One leg of the strategy's fill that was reported just before. */
    LEG_FILLED,
    /** Nothing: this answers an {@link MemberRequest.Inquiry}. */
    STATUS,
    /** Rule B10 has cut its total, and the rest lives on. */
    DECREMENTED
  }

  /**
   * News of an order or of a side of a quote.
   *
   * @param order its state afterwards
   * @param reference the order's id before a replace or a cancel renamed it, or an inquiry's own
   *     id; else empty
   * @param fill of {@code FILLED} and {@code LEG_FILLED}
   * @param reason of {@code REFUSED} and {@code CANCELLED}, and of {@code STATUS} for no order
   * @param detail the figures behind a refusal, or empty
   * @param tally of a {@code STATUS} that answers a mass status
   * @param subject of a refusal, if it has one
   */
  record Execution(
      long number,
      long timeMillis,
      Event event,
      OrderState order,
      String reference,
      @Nullable Fill fill,
      @Nullable Reason reason,
      String detail,
      @Nullable Tally tally,
      Refusal.@Nullable Subject subject)
      implements Report {
    /** A report that answers no mass status. */
    public Execution(
        long number,
        long timeMillis,
        Event event,
        OrderState order,
        String reference,
        @Nullable Fill fill,
        @Nullable Reason reason,
        String detail) {
      this(number, timeMillis, event, order, reference, fill, reason, detail, null, null);
    }

    @Override
    public @Nullable Booking booking() {
      return order.booking();
    }

    /** The reason, then the figures; empty if there is no reason. */
    public String text() {
      return reason == null ? "" : detail.isEmpty() ? reason.toString() : reason + ": " + detail;
    }

    @Override
    public int maxBytes() {
      return 640
          + 3 * detail.length()
          + 112 * order.product().legs().size()
          + Booking.maxBytes(booking());
    }
  }

  /**
   * A fill.
   *
   * @param trade the trade's number in the order's book
   * @param leg of a leg's fill: which of the product's legs it is; else -1
   */
  record Fill(long trade, long quantity, long price, int leg) {}

  /** How many orders a mass status has found, and whether this report is its last. */
  record Tally(int orders, boolean last) {}

  /**
   * A cancel or replace was refused.
   *
   * @param order the venue's number for the order, or 0 if it knows of none
   * @param phase the order's; {@code REFUSED} if there is none
   * @param filled how much of the order has traded
   */
  record ChangeRefused(
      long number,
      long timeMillis,
      boolean replace,
      String id,
      String originalId,
      long order,
      OrderState.Phase phase,
      long filled,
      Refusal refusal,
      @Nullable Booking booking)
      implements Report {}

  /**
   * A mass cancel was refused, or has been sent on for so many orders; each gets its own report.
   */
  record MassCancelled(
      long number,
      long timeMillis,
      String id,
      String scope,
      int orders,
      @Nullable Refusal refusal,
      @Nullable Booking booking)
      implements Report {}

  /**
   * Every book has answered a mass quote or a quote cancel.
   *
   * @param taken how many quotes were taken or cancelled
   * @param refusal of the message as a whole
   * @param all whether it cancelled every quote
   */
  record Quoted(
      long number,
      long timeMillis,
      String id,
      boolean cancel,
      int taken,
      List<RefusedQuote> refused,
      @Nullable Refusal refusal,
      boolean all,
      @Nullable Booking booking)
      implements Report {
    @Override
    public int maxBytes() {
      return 1_536 + 700 * refused.size() + Booking.maxBytes(booking);
    }
  }

  /** What has happened to a member's risk controls. */
  enum RiskEvent {
    /** Rule R2: a limit has been reached, and the member is locked out. */
    TRIPPED,
    /** Rule R3: a kill switch has locked the member out. */
    LOCKED_OUT,
    RESET,
    LIMITS_SET
  }

  /**
   * News of the member's risk controls.
   *
   * @param id of the request that it answers, or empty
   * @param scope an underlying or a root; empty for all
   * @param detail the cause of a lockout, or the lockout that a reset has left in force
   * @param refusal of the request, which then changed nothing
   */
  record Risk(
      long number,
      long timeMillis,
      String id,
      RiskEvent event,
      String scope,
      String detail,
      @Nullable Refusal refusal)
      implements Report {
    @Override
    public @Nullable Booking booking() {
      return null;
    }
  }

  /** One quote that was refused, so that the last one stands. */
  record RefusedQuote(String id, String symbol, Refusal refusal) {}

  /** In the stream of a {@linkplain DropCopies drop-copy login}: a report of one of its members. */
  record Copy(long number, long timeMillis, String member, Execution original) implements Report {
    @Override
    public @Nullable Booking booking() {
      return original.booking();
    }

    @Override
    public int maxBytes() {
      return 128 + original.maxBytes();
    }
  }
}
