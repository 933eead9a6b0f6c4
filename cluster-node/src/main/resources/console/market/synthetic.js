// The market that a strategy's legs make together, from the prices that they show here and away.

import { parseSymbol } from '../format.js';
import { subscribe } from '../stream.js';

const SHARES_PER_CONTRACT = 100;

/** Tells `onMarket` the legs' net `bid` and `ask` as they move. A side is null if a leg lacks its price. */
export function followLegs(legs, onMarket, signal) {
  const markets = new Map();

  function net(ifBought, ifSold) {
    const sum = legs.reduce((total, { symbol, ratio }) => {
      const weight = parseSymbol(symbol) ? ratio : ratio / SHARES_PER_CONTRACT;
      return total + weight * markets.get(symbol)?.[ratio > 0 ? ifBought : ifSold];
    }, 0);
    return Number.isFinite(sum) ? (Math.round(sum * 10_000) / 10_000).toFixed(4).replace(/0{1,2}$/, '') : null;
  }

  for (const { symbol } of legs) {
    const isOption = parseSymbol(symbol) != null;
    subscribe(() => (isOption ? { channel: 'book', instrument: symbol } : { channel: 'stock', root: symbol }), (data) => {
      markets.set(symbol, {
        bid: Math.max(...prices(data.bid, data.awayBid, data.bids?.[0]?.price)),
        ask: Math.min(...prices(data.ask, data.awayAsk, data.offers?.[0]?.price)),
      });
      onMarket({ bid: net('bid', 'ask'), ask: net('ask', 'bid') });
    }, signal);
  }
}

function prices(...texts) {
  return texts.filter((text) => text != null).map(Number);
}
