// Running auctions, and why each earlier one ended.

import { button, coalesced, el, fillRows, panel, table } from '../dom.js';
import { count, instrumentName } from '../format.js';
import { plainly } from '../reasons.js';
import { subscribe } from '../stream.js';

const MAX_SHOWN = 50;

export function auctionsPanel(desk) {
  const body = el('tbody');
  let auctions = new Map();
  const draw = coalesced(() => fillRows(body, [...auctions.values()].reverse().map(row), 'No auction has run yet.'), 40);

  function row(auction) {
    const { id, kind, strategy, side, quantity, price, ended } = auction;
    const name = instrumentName(strategy);
    return el('tr', {},
      el('td', {}, kind.toUpperCase()),
      el('td.clipped.name', {}, button(name, () => desk.pick(strategy), { class: 'link', title: name, 'data-key': id })),
      el('td.number', { class: side }, `${side} ${count(quantity)} @ ${price}`),
      ended
        ? el('td.clipped.ending.muted', { title: `${ended}: ${plainly(ended)}` }, plainly(ended))
        : el('td', {}, el('span.chip.behind', {}, 'running'), desk.me && button('Respond', () => desk.respond(auction), { class: 'link' })));
  }

  subscribe(() => ({ channel: 'auctions' }), (latest) => {
    latest.forEach((auction) => auctions.set(auction.id, auction));
    auctions = new Map([...auctions].slice(-MAX_SHOWN));
    draw();
  }, desk.signal);
  return panel('auctions', 'Auctions', null, table(['Kind', 'Strategy', 'Order>', 'Ending'], body));
}
