// The legs of the ticket's strategy, each with its signed ratio.

import { button, el, fill } from '../dom.js';
import { legName, NO_PRICE } from '../format.js';
import { followLegs } from './synthetic.js';

const SHARES = 100;
const MAX_LEGS = 16;
const SETTLE_MILLIS = 250;

export function legsEditor(root, onChange, signal) {
  const element = el('div.legs');
  const market = el('p.legs-market.muted');
  let ratios = new Map();
  let following = new AbortController();
  const list = () => [...ratios].map(([symbol, ratio]) => ({ symbol, ratio }));

  function price() {
    following.abort();
    following = new AbortController();
    fill(market);
    if (ratios.size < 2 || ratios.size > MAX_LEGS) return;
    const show = ({ bid, ask }) => fill(market, 'Legs ', el('b.bid', {}, bid ?? NO_PRICE), ' × ', el('b.ask', {}, ask ?? NO_PRICE));
    setTimeout(followLegs, SETTLE_MILLIS, list(), show, AbortSignal.any([signal, following.signal]));
  }

  function draw() {
    price();
    fill(element, [...ratios].map(row), ratios.size > 1 && market,
      ratios.size < 2 && el('p.muted', {}, 'Shift-click a bid or an offer in the chain to add a leg.'),
      !ratios.has(root) && button('Add the stock', () => edit(() => ratios.set(root, SHARES)), { class: 'link' }));
  }

  function row([symbol, ratio]) {
    const name = symbol === root ? `${root} shares` : legName(symbol);
    const oninput = (event) => {
      ratios.set(symbol, event.target.valueAsNumber);
      price();
    };
    return el('div.leg', {},
      el('input', { type: 'number', value: ratio, 'aria-label': `Ratio of ${name}; negative to sell`, oninput }),
      name,
      button('✕', () => edit(() => ratios.delete(symbol)), { class: 'link', 'aria-label': `Remove ${name}` }));
  }

  function edit(change) {
    change();
    draw();
    onChange();
  }

  draw();
  return {
    element,
    list,
    hasStock: () => ratios.has(root),
    areBookOf: (legs) => legs.length === ratios.size
      && [1, -1].some((sign) => legs.every(({ symbol, ratio }) => ratios.get(symbol) === sign * ratio)),
    add: (symbol, ratio) => edit(() => ratios.set(symbol, ratio)),
    set: (legs) => edit(() => { ratios = new Map(legs.map(({ symbol, ratio }) => [symbol, ratio])); }),
  };
}
