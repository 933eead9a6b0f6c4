package io.strikebook.stockleg;

import io.strikebook.hold.HoldMessage;
import io.strikebook.order.OrderRef;
import io.strikebook.protocol.StockMark;

/**
 * Rule K5: the stock leg of a complex trade, from the strategy that holds the coordinator.
 *
 * @param trade the trade's number in that strategy
 * @param buyer of the stock
 * @param seller of the stock
 * @param shares how many
 * @param price of one share
 * @param mark the seller's
 * @param qcc whether it may lie outside the NBBO (rule K4)
 */
public record StockLeg(
    long trade,
    OrderRef buyer,
    OrderRef seller,
    long shares,
    long price,
    StockMark mark,
    boolean qcc)
    implements HoldMessage {}
