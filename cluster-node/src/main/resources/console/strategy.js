// A strategy as traders write it. The venue keeps one book for a strategy and its reverse, under a key whose first option is bought,
// so there a buy-write is a sale at a negative price. The page turns such a book round: the stock is bought, or else the price is a debit.

import { isStrategy, legsOf, parseSymbol } from './format.js';

const DAY_MILLIS = 86_400_000;

/** The key that the page shows for a strategy or its reverse. A series stays as it is. */
export function written(instrument) {
  if (!isStrategy(instrument)) return instrument;
  const sign = isWritten(legsOf(instrument)) ? 1 : -1;
  const legs = legsOf(instrument).map(({ symbol, ratio }) => ({ symbol, ratio: sign * ratio }));
  const place = ({ symbol, ratio }) => (parseSymbol(symbol) ? 1 + (legs.length === 2 && ratio < 0) : 0);
  return legs.sort((a, b) => place(a) - place(b) || a.symbol.localeCompare(b.symbol))
    .map(({ symbol, ratio }) => `${ratio}x${symbol}`).join();
}

/** Turns the sides and prices of this instrument into those of the written one, and back. */
export function orientation(instrument) {
  const isReversed = isStrategy(instrument) && !isWritten(legsOf(instrument));
  const side = (text) => (isReversed ? text.replace(/buy|sell/, (word) => (word === 'buy' ? 'sell' : 'buy')) : text);
  const price = (text) => {
    if (!isReversed || !Number(text)) return text;
    return text.startsWith('-') ? text.slice(1) : `-${text.replace('+', '')}`;
  };
  return { isReversed, side, price };
}

export function writtenBook(book) {
  const { isReversed, side, price } = orientation(book.instrument);
  const levels = (ofSide) => ofSide.map((level) => ({ ...level, price: price(level.price) }));
  return {
    ...book,
    instrument: written(book.instrument),
    bids: levels(isReversed ? book.offers : book.bids),
    offers: levels(isReversed ? book.bids : book.offers),
    last: price(book.last),
    drills: book.drills.map((drill) => ({ ...drill, side: side(drill.side), price: price(drill.price) })),
  };
}

function isWritten(legs) {
  const stock = legs.find(({ symbol }) => !parseSymbol(symbol));
  if (stock) return stock.ratio > 0;
  const options = legs.toSorted((a, b) => a.symbol.localeCompare(b.symbol))
    .map(({ symbol, ratio }) => ({ ...parseSymbol(symbol), ratio }));
  const cost = roughCost(options);
  return Math.abs(cost) > 1e-6 ? cost > 0 : options[0].ratio > 0;
}

/**
 * What options cost with the stock amid their strikes. Only its sign is used, and it takes nothing from the market, so a strategy never
 * turns round while it is watched.
 */
function roughCost(options) {
  const stock = options.reduce((sum, { strike }) => sum + strike, 0) / options.length;
  return options.reduce((sum, { ratio, right, strike, expiry }) => {
    const inTheMoney = right === 'C' ? stock - strike : strike - stock;
    const months = 1 + (Date.parse(expiry) - Date.parse(options[0].expiry)) / DAY_MILLIS / 30;
    return sum + ratio * (inTheMoney + Math.hypot(inTheMoney, 0.07 * stock * Math.sqrt(months))) / 2;
  }, 0);
}
