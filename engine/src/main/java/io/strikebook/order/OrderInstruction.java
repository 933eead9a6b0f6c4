package io.strikebook.order;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.protocol.Side;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The instructions in {@link Terms} that a replace keeps (rule B7). A replace may repeat any of
 * them, and is refused if it names another value. The side, stop price and time in force are fields
 * of the replace itself.
 */
public enum OrderInstruction {
  GOOD_TILL("last day (tag 432)", Terms::goodTill),
  CAPACITY("capacity (tag 47, 204, 528 or 529)", Terms::capacity),
  ALL_SESSIONS("sessions (tag 22017)", Terms::allSessions),
  FIRM("firm", Terms::firm),
  SELF_TRADE("self-trade prevention (tag 7928)", Terms::selfTrade),
  POST_ONLY("post-only instruction (tag 18 or 9303)", Terms::postOnly),
  ADJUST("price adjustment (tag 9479)", Terms::adjust),
  SWEEP("sweep instruction (tag 18)", Terms::sweep),
  MIN_QUANTITY("minimum quantity (tag 110)", Terms::minQuantity),
  EXPIRES("expiry time (tag 126)", Terms::expiresMillis),
  DRILL_BUFFER("drill-through buffer (tag 6253)", Terms::drillBuffer),
  FAT_FINGER("fat-finger buffer (tag 26253)", Terms::fatFinger),
  COA("auction instruction (tag 9303)", Terms::coa),
  ALL_OR_NONE("all-or-none instruction (tag 18)", Terms::allOrNone),
  STOCK_MARK("stock mark (tag 54 or 624)", Terms::stockMark);

  private static final List<OrderInstruction> ALL = List.of(values());
  private static final Terms PLAIN = Terms.builder(Side.BUY, 0, NONE).build();

  private final String words;

  @SuppressWarnings("ImmutableEnumChecker") // Each is an accessor, with no state.
  private final Function<Terms, @Nullable Object> accessor;

  OrderInstruction(String words, Function<Terms, @Nullable Object> accessor) {
    this.words = words;
    this.accessor = accessor;
  }

  /**
   * The first instruction that a request names and that the order has otherwise.
   *
   * @param repeated names each instruction for which it does not have the default
   * @param named those that count even with the default, because the request spelt them out
   */
  public static @Nullable OrderInstruction firstChanged(
      Terms order, Terms repeated, List<OrderInstruction> named) {
    for (OrderInstruction each : ALL) {
      // A simple order starts no auction, whichever way it is asked.
      boolean applies = each != COA || order.isComplex();
      if (applies
          && each.differs(repeated, order)
          && (named.contains(each) || each.differs(repeated, PLAIN))) {
        return each;
      }
    }
    return null;
  }

  /** What a refusal calls it, with the FIX tag that carries it. */
  public String words() {
    return words;
  }

  private boolean differs(Terms one, Terms other) {
    return !Objects.equals(accessor.apply(one), accessor.apply(other));
  }
}
