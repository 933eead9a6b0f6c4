package io.strikebook.protocol;

/** Rule B12: what becomes of a simple order that would lock or cross the market if it showed. */
public enum PriceAdjust {
  /** It shows one tick behind, and follows the market toward its limit. */
  FOLLOW,
  /** It shows one tick behind, and the price that it would have locked becomes its limit. */
  ONCE,
  /** It is cancelled. So is an order that would rest at a drill-through price. */
  CANCEL
}
