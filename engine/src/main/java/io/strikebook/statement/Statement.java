package io.strikebook.statement;

import io.strikebook.feed.FeedEvent;
import io.strikebook.member.MemberRequest;
import io.strikebook.member.RiskLimit;
import io.strikebook.order.OrderInstruction;
import io.strikebook.order.OrderRequest;
import io.strikebook.order.Terms;
import io.strikebook.protocol.Side;
import io.strikebook.session.Schedule;
import io.strikebook.session.TradingSession;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One line of a scenario. Orders are as written: the venue has yet to check them. */
public sealed interface Statement {

  /** {@code class}, with the settings by their names in lower case. */
  record ListClass(Instrument stock, Map<String, String> settings) implements Statement {}

  /** {@code series}. */
  record ListSeries(Instrument series, LocalDate expiry) implements Statement {}

  /** {@code strategy}. */
  record NameStrategy(Instrument strategy) implements Statement {}

  /** {@code away}, {@code sale}, {@code stock}, {@code bands} and {@code price-test}. */
  record News(Instrument about, FeedEvent event) implements Statement {}

  /** {@code quote}. The request's member is the maker's id. */
  record Quote(Instrument series, OrderRequest.Quote quote) implements Statement {}

  /**
   * {@code order}.
   *
   * @param complexOnly an option of a simple order that only a complex one may have
   */
  record Order(String id, Instrument instrument, Terms terms, @Nullable String complexOnly)
      implements Statement {}

  /** {@code replace}, with the limit {@code NONE} for a market order. */
  record Replace(
      String id, long quantity, long limit, Terms instructions, List<OrderInstruction> named)
      implements Statement {}

  /** {@code cancel}. */
  record Cancel(String id) implements Statement {}

  /** {@code aim}, with the limit {@code NONE} for an auto-match that has none. */
  record Aim(
      Order agency, Order initiator, boolean autoMatch, long autoMatchLimit, boolean lastPriority)
      implements Statement {}

  /** {@code respond}. Its side and strategy follow from the auctioned order. */
  record Respond(String id, String auctioned, Terms terms) implements Statement {
    /** Its terms, on this side of the auctioned order's strategy. */
    public Terms terms(Side side, boolean reversed) {
      return terms.toBuilder().side(side).complex(reversed).build();
    }
  }

  /** {@code qcc}, with each leg's price by its symbol or root; none unless there is one a leg. */
  record Qcc(Order first, Order contra, Map<String, Long> legPrices) implements Statement {}

  /** {@code wait}. */
  record Wait(long millis) implements Statement {}

  /** {@code closing}. */
  record Closing() implements Statement {}

  /** {@code close}. */
  record Close() implements Statement {}

  /** {@code open} and {@code open gth}. */
  record Open(TradingSession session) implements Statement {}

  /** {@code halt} and {@code resume}. */
  record Halt(Instrument instrument, boolean halted) implements Statement {}

  /** {@code force-open}. */
  record ForceOpen(Instrument instrument) implements Statement {}

  /** {@code schedule}. */
  record SetSchedule(Schedule schedule) implements Statement {}

  /** {@code risk-limit}. */
  record AddRiskLimit(String member, RiskLimit limit) implements Statement {}

  /** {@code mass-cancel} and {@code risk-reset}. */
  record RiskControl(String member, MemberRequest request) implements Statement {}

  /** {@code show}. */
  record Show(Instrument instrument) implements Statement {}

  /** A line after {@code >}, with single spaces and its keywords in lower case. */
  record Expect(String answer) implements Statement {}
}
