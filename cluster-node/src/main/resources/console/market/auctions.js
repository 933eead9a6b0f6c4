// Running auctions, and why each earlier one ended.

import { button, coalesced, el, fillRows, panel, table } from '../dom.js';
import { count, instrumentName } from '../format.js';
import { plainly } from '../reasons.js';
import { orientation, written } from '../strategy.js';
import { subscribe } from '../stream.js';

const MAX_SHOWN = 50;

export function auctionsPanel(context) {
  const body = el('tbody');
  let auctions = new Map();
  const draw = coalesced(() => fillRows(body, [...auctions.values()].reverse().map(row), 'No auction has run yet.'), 40);

  function row(auction) {
    const { id, kind, strategy, side, quantity, price, ended } = auction;
    return el('tr', {},
      el('td', {}, kind.toUpperCase()),
      el('td.name', {}, button(instrumentName(strategy), () => context.pick(strategy), { class: 'link', 'data-key': id })),
      el('td.number', { class: side }, `${side} ${count(quantity)} @ ${price}`),
      ended
        ? el('td.ending.muted', { title: ended }, plainly(ended))
        : el('td', {}, el('span.chip.behind', {}, 'running'), context.me && button('Respond', () => context.respond(auction), { class: 'link' })));
  }

  subscribe(() => ({ channel: 'auctions' }), (latest) => {
    latest.forEach((auction) => auctions.set(auction.id, writtenAuction(auction)));
    auctions = new Map([...auctions].slice(-MAX_SHOWN));
    draw();
  }, context.signal);
  return panel('auctions', 'Auctions', null, table(['Kind', 'Strategy', 'Order>', 'Ending'], body));
}

function writtenAuction(auction) {
  const { side, price } = orientation(auction.strategy);
  return { ...auction, strategy: written(auction.strategy), side: side(auction.side), price: price(auction.price) };
}
