// An order's instructions, in the words that the ticket offers and the blotter repeats.

export const SELF_TRADE = {
  newest: 'Cancel newest', oldest: 'Cancel oldest', both: 'Cancel both', smallest: 'Cancel smallest', decrement: 'Decrement',
};
export const PRICE_ADJUST = { follow: 'Follow', once: 'Adjust once', cancel: 'Cancel back' };

/** What sets an order apart from a plain Day order, such as `IOC · sweep · min 10`. */
export function instructionsOf(order) {
  const { timeInForce, goodTill, priceAdjust, minQuantity, selfTradePrevention, selfTradeGroup } = order;
  return [
    timeInForce !== 'day' && ({ gtd: `till ${goodTill}`, close: 'at the close' }[timeInForce] ?? timeInForce.toUpperCase()),
    order.allSessions && 'all sessions',
    order.allOrNone && 'all or none',
    order.postOnly && 'post only',
    order.sweep && 'sweep',
    minQuantity > 0 && `min ${minQuantity}`,
    priceAdjust !== 'follow' && PRICE_ADJUST[priceAdjust]?.toLowerCase(),
    selfTradePrevention && `self-trade: ${SELF_TRADE[selfTradePrevention].toLowerCase()}${selfTradeGroup ? ` in ${selfTradeGroup}` : ''}`,
  ].filter(Boolean).join(' · ');
}
