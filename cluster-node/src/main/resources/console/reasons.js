// The rulebook's reasons, in plain words.

const WORDS = {
  unsupported: 'This class’s edition of the rules does not take such orders',
  invalid: 'Something in the order is not allowed',
  tick: 'The price is not on the tick grid',
  duplicate: 'That client order id is already in use',
  'not-open': 'The book is not open, and this order cannot wait',
  'unknown-order': 'The order is no longer live',
  'fat-finger': 'The limit is too far through the market',
  'no-bid': 'Nobody is bidding, so a market sell has no price',
  'no-offer': 'Nobody is offering, so a market buy has no price',
  'market-width': 'The market is too wide for a market order',
  'no-market': 'A leg has no price',
  'would-lock': 'It would lock the away market',
  'drill-through': 'The drill-through protection ran out',
  user: 'You cancelled it',
  ioc: 'It could not all trade at once',
  fok: 'It could not fill whole',
  expired: 'Its time ran out',
  'auction-running': 'An auction is running',
  'unknown-auction': 'That auction is over',
  'stop-price': 'The stop price is outside what the market allows',
  'qcc-price': 'A leg’s price is outside its market, or at a customer’s',
  'stock-limits': 'The stock’s bands or the price test forbid the price',
  unpriceable: 'No valid leg prices exist',
  'auction-end': 'The auction ended',
  period: 'Its period was over',
  'complex-order': 'A better complex order arrived',
  'customer-complex-order': 'A customer’s complex order reached the stop price',
  'same-side-leg': 'A leg order bettered the stop price',
  'same-side-customer-leg': 'A customer’s leg order reached the stop price',
  'opposite-side-leg': 'An opposite leg order reached the stop price',
  close: 'The session closed',
  halt: 'Trading was halted',
  disconnect: 'Your connection ended',
  'member-limit': 'Your firm’s limits forbid it',
  'internal-error': 'The venue failed to handle it, and changed nothing',
};

export function plainly(reason) {
  return WORDS[reason] ?? reason;
}
