package io.strikebook.member;

import io.strikebook.machine.Address;
import io.strikebook.machine.Fact;
import io.strikebook.order.Refusal;
import io.strikebook.protocol.Reason;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a member's machine stores besides each {@link Report} and {@link SequenceMapping}. */
public sealed interface MemberFact extends Fact {
  /** The last fact of every row, by which a reader finds a report or a sequence number. */
  record Position(long lastReport, SequenceMapping numbering) implements MemberFact {}

  /** A new trading day: finished ids, and the count of strategies, are forgotten. */
  record DayStarted(LocalDate date) implements MemberFact {}

  /** The member has named a strategy for the first time today. */
  record StrategyUsed(String key) implements MemberFact {}

  /**
   * An order has been sent to its book; in a snapshot, any order that is still tracked.
   *
   * @param answer the report that answered its present id, or 0
   */
  record Entered(OrderState order, long answer) implements MemberFact {}

  /** A cancel or replace has been sent to the order's book. The id may be empty. */
  record ChangeSent(long order, long request, Purpose purpose, String id, @Nullable Booking booking)
      implements MemberFact {}

  /** Why a change was sent. */
  enum Purpose {
    REPLACE,
    CANCEL,
    MASS_CANCEL,
    DISCONNECT,
    /** Rules R2 and R3: a trip, or the operator's kill switch. */
    RISK;

    /** Whether the cancel is one of many that the member did not ask for by an order's id. */
    public boolean isMassCancel() {
      return this != REPLACE && this != CANCEL;
    }

    /** The reason that the member is given for a cancel to which its book gave this one. */
    public Reason reason(Reason books) {
      return switch (this) {
        case DISCONNECT -> Reason.DISCONNECT;
        case RISK -> Reason.RISK;
        default -> books;
      };
    }
  }

  /** A client has used an id for the request with this {@link Submit#fingerprint}. */
  record IdSubmitted(String id, long fingerprint) implements MemberFact {}

  /** The book has answered a change. */
  record ChangeAnswered(long order, long request) implements MemberFact {}

  /** A cancel that must not fail met an auction, and is sent again at this time. */
  record CancelPostponed(long order, Purpose purpose, long dueMillis) implements MemberFact {}

  /** The first of the postponed cancels has had its turn. */
  record CancelResumed() implements MemberFact {}

  /**
   * Quotes have been sent to their books, as requests with rising numbers.
   *
   * @param purpose {@code REPLACE} for a mass quote
   * @param refused those of the message that were not sent
   */
  record QuotesSent(
      long firstRequest,
      String id,
      Purpose purpose,
      List<MemberRequest.Quote> quotes,
      List<Report.RefusedQuote> refused,
      @Nullable Booking booking)
      implements MemberFact {}

  /** A book has taken a quote, or has refused it. */
  record QuoteAnswered(long request, @Nullable Refusal refusal) implements MemberFact {}

  /** In a snapshot: all the live sides of quotes, whatever earlier facts have said. */
  record QuotesRestored(List<OrderState> sides) implements MemberFact {}

  /** In a snapshot: one page of used ids, a line each, as {@link PackedText}. */
  record IdsRestored(List<String> pieces) implements MemberFact {}

  /** In a snapshot: the last number given to an order or a request. */
  record Counted(long lastRequest) implements MemberFact {}

  /** The member's connection has changed hands, or has ended if there is no gateway. */
  record Connection(long epoch, @Nullable Address gateway) implements MemberFact {}

  /** The sequence numbers started again at 1, at this time by the gateway's clock. */
  record SequencesReset(long timeMillis) implements MemberFact {}

  /** A batch from the connection has been taken. */
  record Received(long batch, int nextInbound, long delivered) implements MemberFact {}
}
