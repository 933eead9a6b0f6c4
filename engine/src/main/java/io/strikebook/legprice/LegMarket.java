package io.strikebook.legprice;

/**
 * One option leg, with the bid and offer that it gives the SBBO (rule C3). They may be locked or
 * crossed, and need not be whole cents.
 *
 * @param ratio signed, from 1 to 999 in size
 * @param bid above zero
 * @param offer above zero
 * @param customerBid whether a Priority Customer is displayed here at that bid
 * @param customerOffer whether a Priority Customer is displayed here at that offer
 */
public record LegMarket(
    int ratio, long bid, long offer, boolean customerBid, boolean customerOffer) {}
