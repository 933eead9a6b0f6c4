package io.strikebook.legprice;

/**
 * The stock leg, with the prices that rule K1 permits it.
 *
 * @param shares signed, from 1 to 999,999 in size
 * @param lowest above zero; above {@code highest} if no price is permitted
 * @param highest the highest permitted price
 * @param twiceMidpoint the sum of the stock's NBB and NBO
 */
public record StockRange(int shares, long lowest, long highest, long twiceMidpoint) {}
