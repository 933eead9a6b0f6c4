// The stock: its quote between its bands, the price test, and a halt.

import { el, fill } from '../dom.js';
import { count, NO_PRICE } from '../format.js';
import { subscribe } from '../stream.js';

export function stockStrip({ listed, signal, stockMoved }, picker) {
  const figures = el('div.stock-figures');
  const draw = (stock) => fill(figures,
    item('Stock', el('b.bid', {}, stock.bid ?? NO_PRICE), ' × ', el('b.ask', {}, stock.ask ?? NO_PRICE)),
    item('Bands', band(stock.low, Math.ceil), gauge(stock), band(stock.high, Math.floor)),
    item('Price test', el('span.chip', { class: stock.priceTest ? 'behind' : '' }, stock.priceTest ? 'on' : 'off')),
    item('Stock legs', count(stock.trades)),
    stock.halted && el('span.chip.lost', {}, 'Halted'),
  );
  subscribe(() => ({ channel: 'stock', root: listed.root }), (stock) => {
    draw(stock);
    if (stock.bid && stock.ask) stockMoved((Number(stock.bid) + Number(stock.ask)) / 2);
  }, signal);
  const { edition, allocation, 'drill-period': period } = listed.settings;
  return el('section.panel.stock', { 'aria-label': 'The stock' }, picker, figures,
    el('span.rules.muted', {}, `${count(listed.series.length)} series · ${edition} · ${allocation} · ${period} steps`));
}

function item(name, ...value) {
  return el('span.item', {}, el('span.caption', {}, name), value);
}

/** A band of a dollar or more shows as the last whole cent inside it. */
function band(price, inward) {
  if (price == null) return NO_PRICE;
  return el('span', { title: price }, Number(price) < 1 ? price : (inward(Math.round(price * 10_000) / 100) / 100).toFixed(2));
}

function gauge({ bid, ask, low, high }) {
  const share = ((Number(bid) + Number(ask)) / 2 - low) / (high - low);
  const isKnown = bid && ask && low && high && Number.isFinite(share);
  return el('span.gauge', {}, isKnown ? el('i', { style: { left: `${100 * Math.min(1, Math.max(0, share))}%` } }) : null);
}
