package io.strikebook.book;

import io.strikebook.machine.Answer;
import io.strikebook.machine.Query;
import io.strikebook.order.OrderRef;
import org.jspecify.annotations.Nullable;

/**
 * One order, in its member's terms, in answer to {@link Get}.
 *
 * @param location none if the order is not live
 * @param open what is left of it
 * @param price where it shows, or {@code NONE}
 * @param drillPrice {@code NONE} unless it shows and is in drill-through
 */
public record OrderView(@Nullable OrderLocation location, long open, long price, long drillPrice)
    implements Answer {
  /** Asks a book about an order. */
  public record Get(OrderRef ref) implements Query {}
}
