package io.strikebook.protocol;

/** How an order marks the stock that it sells, for the Regulation SHO price test (rule K1). */
public enum StockMark {
  LONG,
  SHORT,
  SHORT_EXEMPT
}
