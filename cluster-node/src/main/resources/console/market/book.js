// One series or strategy: its chart, depth ladder, away quote and trades.

import { call } from '../api.js';
import { el, fill, fillRows, options, panel, repeat, setText, table } from '../dom.js';
import { clock, count, instrumentName, isStrategy, legsOf, NO_PRICE } from '../format.js';
import { orientation, written, writtenBook } from '../strategy.js';
import { subscribe } from '../stream.js';
import { priceChart } from './chart.js';
import { followLegs } from './synthetic.js';

const LADDER_LEVELS = 6;
const MAX_TRADES = 100;
const SETTLE_MILLIS = 80;
const STRATEGIES_MILLIS = 5_000;
const KINDS = {
  'incoming-buy': 'buy', 'incoming-sell': 'sell', 'legging-buy': 'leg', 'legging-sell': 'leg', 'c-aim': 'C-AIM', qcc: 'QCC',
};

export function bookPanel(context) {
  const title = el('span', {}, 'Book');
  const summary = el('div.book-summary');
  const ladder = el('tbody');
  const tape = el('tbody');
  const chart = priceChart(context.signal);
  const strategies = el('select', { 'aria-label': 'Strategies', onchange: () => strategies.value && context.pick(strategies.value) });
  let following = new AbortController();
  let shown = null;
  context.signal.addEventListener('abort', () => following.abort());

  function show(instrument) {
    if (instrument === shown) return;
    shown = instrument;
    following.abort();
    following = new AbortController();
    setText(title, instrumentName(instrument));
    title.title = title.textContent;
    strategies.value = '';
    [summary, ladder, tape].forEach((part) => fill(part));
    chart.clear(isStrategy(instrument) ? 'Legs' : 'Away');
    // A held arrow key passes many series; only the one that it stops at is followed.
    setTimeout(follow, SETTLE_MILLIS, instrument, following.signal);
  }

  function follow(instrument, signal) {
    let book = null;
    let legs = null;
    // The legs' market is to a strategy what the away quote is to a series.
    const draw = () => book && drawBook(legs ? { ...book, awayBid: legs.bid, awayAsk: legs.ask } : book);
    subscribe(() => ({ channel: 'book', instrument }), (latest) => {
      // Trades come in the venue's form of a strategy, which the book names.
      if (!book) followTrades(latest.instrument, signal);
      book = writtenBook(latest);
      draw();
    }, signal);
    if (isStrategy(instrument)) {
      followLegs(legsOf(instrument), (latest) => {
        legs = latest;
        draw();
      }, signal);
    }
  }

  function followTrades(instrument, signal) {
    const { side, price } = orientation(instrument);
    let trades = [];
    subscribe(() => ({ channel: 'trades', instrument, after: trades.at(-1)?.number }), (latest) => {
      trades = [...trades, ...latest.map((trade) => ({ ...trade, kind: side(trade.kind), price: price(trade.price) }))].slice(-MAX_TRADES);
      chart.setTrades(trades);
      fillRows(tape, trades.toReversed().map(tradeRow), 'No trades yet.');
    }, signal);
  }

  function drawBook(book) {
    if (book.instrument !== shown) {
      // The venue keeps a strategy's ratios in their lowest terms, which what was picked may not be in.
      context.pick(book.instrument);
      return;
    }
    chart.add(book);
    fill(summary,
      el('span.chip', { class: { open: 'live', halted: 'lost' }[book.state] ?? 'behind' }, book.state),
      item(isStrategy(book.instrument) ? 'Legs' : 'Away', `${book.awayBid ?? NO_PRICE} × ${book.awayAsk ?? NO_PRICE}`),
      item('Last', book.last ?? NO_PRICE),
      item('Trades', count(book.trades)));
    const [bids, offers] = [book.bids, book.offers].map((levels) => levels.slice(0, LADDER_LEVELS));
    const most = Math.max(...[...bids, ...offers].map((level) => level.quantity));
    const rows = (levels, side) => Array.from({ length: LADDER_LEVELS }, (_, i) =>
      (levels[i] ? levelRow(levels[i], side, most, book.drills) : el('tr', {}, el('td', { colspan: 3 }, '\u00a0'))));
    fill(ladder, rows(offers, 'sell').reverse(), rows(bids, 'buy'));
  }

  function levelRow({ price, quantity, customerQuantity }, side, most, drills) {
    const size = el(`td.number.depth.${side}`, { style: { '--share': `${(100 * quantity) / most}%` } },
      customerQuantity > 0 && el('abbr', { title: `${customerQuantity} for Priority Customers` }, 'C'), count(quantity));
    const isDrilling = drills.some((drill) => drill.side === side && drill.price === price);
    const onclick = () => context.trade(side === 'buy' ? 'sell' : 'buy', price);
    return el('tr', { class: isDrilling ? 'drilling' : '', onclick },
      side === 'buy' ? size : el('td'), el(`td.price.${side}`, {}, price), side === 'sell' ? size : el('td'));
  }

  async function listStrategies() {
    const keys = await call('GET', `/classes/${context.listed.root}`).then((listed) => listed.strategies, () => null);
    if (keys && document.activeElement !== strategies) {
      fill(strategies, options([['', `Strategies (${keys.length})`], ...keys.map(written).map((key) => [key, instrumentName(key)])]));
    }
  }

  repeat(listStrategies, STRATEGIES_MILLIS, context.signal);
  const element = panel('book', title, strategies, summary, chart.element,
    el('div.book-tables', {},
      el('div.ladder', {}, table(['Bids>', 'Price', 'Offers'], ladder)),
      el('div.tape', {}, table(['Time', 'Price>', 'Size>', ''], tape))));
  return { element, show };
}

function item(name, value) {
  return el('span.item', {}, el('span.caption', {}, name), value);
}

function tradeRow({ time, price, quantity, kind }) {
  return el('tr', {},
    el('td.muted', {}, clock(time)),
    el('td.number', { class: kind.match(/buy|sell/)?.[0] ?? '' }, price),
    el('td.number', {}, count(quantity)),
    el('td.muted', {}, KINDS[kind] ?? kind));
}
