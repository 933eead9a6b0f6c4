// The stock: its quote between its bands, the price test, and a halt.

import { el, fill } from '../dom.js';
import { count, NO_PRICE } from '../format.js';
import { subscribe } from '../stream.js';

export function stockStrip({ listed, signal }, picker) {
  const figures = el('div.stock-figures');
  subscribe(() => ({ channel: 'stock', root: listed.root }), (stock) => fill(figures,
    item('Stock', el('b.bid', {}, stock.bid ?? NO_PRICE), ' × ', el('b.ask', {}, stock.ask ?? NO_PRICE)),
    item('Bands', stock.low ?? NO_PRICE, gauge(stock), stock.high ?? NO_PRICE),
    item('Price test', el('span.chip', { class: stock.priceTest ? 'behind' : '' }, stock.priceTest ? 'on' : 'off')),
    item('Stock legs', count(stock.trades)),
    stock.halted && el('span.chip.lost', {}, 'Halted'),
  ), signal);
  const { edition, allocation, 'drill-period': period } = listed.settings;
  return el('section.panel.stock', { 'aria-label': 'The stock' }, picker, figures,
    el('span.rules.muted', {}, `${count(listed.series.length)} series · ${edition} · ${allocation} · ${period} steps`));
}

function item(name, ...value) {
  return el('span.item', {}, el('span.caption', {}, name), value);
}

function gauge({ bid, ask, low, high }) {
  const share = ((Number(bid) + Number(ask)) / 2 - low) / (high - low);
  const isKnown = bid && ask && low && high && Number.isFinite(share);
  return el('span.gauge', {}, isKnown ? el('i', { style: { left: `${100 * Math.min(1, Math.max(0, share))}%` } }) : null);
}
