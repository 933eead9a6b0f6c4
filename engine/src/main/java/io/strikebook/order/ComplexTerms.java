package io.strikebook.order;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.protocol.StockMark;

/**
 * The instructions that only a complex order has.
 *
 * @param reversed whether the member wrote the strategy with every leg opposite to its book's
 * @param firm who counts as one firm in rule A4
 * @param drillBuffer the member's own buffer (rule C10), or {@code NONE}
 * @param fatFinger the member's own buffer (rule C4), or {@code NONE}
 * @param coa false if it opts out of the auction (rule A5)
 * @param allOrNone rule C12
 * @param stockMark how it marks the stock, if it sells any (rule K1)
 */
public record ComplexTerms(
    boolean reversed,
    String firm,
    long drillBuffer,
    long fatFinger,
    boolean coa,
    boolean allOrNone,
    StockMark stockMark) {
  /** The instructions of an order that gives none. */
  public static ComplexTerms plain(boolean reversed, String firm) {
    return new ComplexTerms(reversed, firm, NONE, NONE, true, false, StockMark.LONG);
  }
}
