// The legs of the ticket's strategy, each with its signed ratio.

import { button, el, fill } from '../dom.js';
import { legName } from '../format.js';

const SHARES = 100;

export function legsEditor(root, onChange) {
  const element = el('div.legs');
  let ratios = new Map();

  function draw() {
    fill(element, [...ratios].map(row),
      ratios.size < 2 && el('p.muted', {}, 'Shift-click a bid or an offer in the chain to add a leg.'),
      !ratios.has(root) && button('Add the stock', () => edit(() => ratios.set(root, SHARES)), { class: 'link' }));
  }

  function row([symbol, ratio]) {
    const name = symbol === root ? `${root} shares` : legName(symbol);
    const oninput = (event) => ratios.set(symbol, event.target.valueAsNumber);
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
    list: () => [...ratios].map(([symbol, ratio]) => ({ symbol, ratio })),
    hasStock: () => ratios.has(root),
    areBookOf: (legs) => legs.length === ratios.size
      && [1, -1].some((sign) => legs.every(({ symbol, ratio }) => ratios.get(symbol) === sign * ratio)),
    add: (symbol, ratio) => edit(() => ratios.set(symbol, ratio)),
    set: (legs) => edit(() => { ratios = new Map(legs.map(({ symbol, ratio }) => [symbol, ratio])); }),
  };
}
