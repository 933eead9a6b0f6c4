// The last half minute of a book. A drill-through is a staircase, with a countdown to its next step.

import { el, fill, repeat, svg } from '../dom.js';
import { venueNow } from '../stream.js';

const PAST_MILLIS = 30_000;
const LEAST_PAST_MILLIS = 10_000;
const FUTURE_SHARE = 0.15;
const FRAME_MILLIS = 100;
const MARGIN = { top: 10, right: 58, bottom: 18, left: 0 };
const drillOf = (side) => (book) => book.drills.find((drill) => drill.side === side)?.price;
const LINES = [
  ['line away', (book) => book.awayBid],
  ['line away', (book) => book.awayAsk],
  ['line bid', (book) => book.bids[0]?.price],
  ['line ask', (book) => book.offers[0]?.price],
  ['line drill', drillOf('buy')],
  ['line drill', drillOf('sell')],
];

export function priceChart(signal) {
  const plot = svg('svg', { role: 'img', 'aria-label': 'Prices over the last 30 seconds' });
  const countdown = el('p.countdown');
  let samples = [];
  let trades = [];
  let outsideName = 'Away';

  function draw() {
    const now = venueNow();
    const start = Math.max(now - PAST_MILLIS, Math.min(now - LEAST_PAST_MILLIS, samples[0]?.time ?? now));
    samples = samples.filter((_, i) => !(samples[i + 1]?.time < start));
    const prints = trades.filter((trade) => Date.parse(trade.time) > start);
    const drills = samples.at(-1)?.book.drills ?? [];
    const prices = pricesToShow(samples, prints);
    fill(countdown, drills.length ? countdownWords(drills[0], now) : legend(outsideName));
    if (prices.length === 0) {
      fill(plot, svg('text', { x: '50%', y: '50%', 'text-anchor': 'middle' }, 'No prices yet'));
      return;
    }
    const scale = scaleFor(plot.getBoundingClientRect(), start, now, [...prices, ...drills.map(nextPrice)]);
    fill(plot, axes(scale, now),
      LINES.map(([name, priceOf]) => svg('path', { class: name, d: staircase(samples, priceOf, scale, now) })),
      drills.map((drill) => svg('path', {
        class: 'line drill next',
        d: `M${scale.x(now)},${scale.y(drill.price)}H${scale.x(Math.max(now, Date.parse(drill.due)))}V${scale.y(nextPrice(drill))}h8`,
      })),
      prints.map((trade) => svg('circle', { class: 'print', cx: scale.x(Date.parse(trade.time)), cy: scale.y(trade.price), r: 3 })));
  }

  repeat(() => document.hidden || draw(), FRAME_MILLIS, signal);
  return {
    element: el('div.chart', {}, countdown, plot),
    add: (book) => { samples = [...samples.filter((_, i) => !(samples[i + 1]?.time < venueNow() - PAST_MILLIS)), { time: venueNow(), book }]; },
    setTrades: (latest) => { trades = latest; },
    clear: (outside) => { [samples, trades, outsideName] = [[], [], outside]; },
  };
}

/** An away price far from this book's own is left off the chart, which it would flatten. */
function pricesToShow(samples, prints) {
  const numbers = (prices) => prices.filter((price) => price != null).map(Number);
  const [away, own] = [true, false].map((wanted) => numbers(samples.flatMap(({ book }) =>
    LINES.filter(([name]) => name.endsWith('away') === wanted).map(([, priceOf]) => priceOf(book)))));
  own.push(...numbers(prints.map((trade) => trade.price)));
  const [low, high] = [Math.min(...own), Math.max(...own)];
  const reach = Math.max(1, 2 * (high - low));
  return [...own, ...away.filter((price) => own.length === 0 || (price > low - reach && price < high + reach))];
}

/** Where the next step leads, before the venue rounds it to the grid. */
function nextPrice({ side, price, buffer }) {
  return Number(price) + (side === 'buy' ? 1 : -1) * buffer;
}

function countdownWords({ side, price, buffer, due }, now) {
  const seconds = Math.max(0, Date.parse(due) - now) / 1000;
  return el('strong', {}, `${side === 'buy' ? 'Buy' : 'Sell'} drill-through at ${price} · buffer ${buffer} · period ends in ${seconds.toFixed(1)} s`);
}

function legend(outsideName) {
  return [['bid', 'Bid'], ['ask', 'Offer'], ['away', outsideName], ['drill', 'Drill-through'], ['print', 'Trade']]
    .map(([name, label]) => el(`span.key.${name}`, {}, label));
}

function scaleFor({ width, height }, start, now, prices) {
  const pad = Math.max(0.02, 0.08 * (Math.max(...prices) - Math.min(...prices)));
  const [low, high] = [Math.min(...prices) - pad, Math.max(...prices) + pad];
  const [right, bottom] = [width - MARGIN.right, height - MARGIN.bottom];
  return {
    start,
    low,
    high,
    right,
    bottom,
    x: (time) => (right * Math.max(0, time - start) / ((now - start) * (1 + FUTURE_SHARE))).toFixed(1),
    y: (price) => (bottom - ((bottom - MARGIN.top) * (price - low)) / (high - low)).toFixed(1),
  };
}

function axes({ start, low, high, right, bottom, x, y }, now) {
  const rough = Math.max(0.01, (high - low) / 5);
  const step = [1, 2, 5, 10].map((times) => times * 10 ** Math.floor(Math.log10(rough))).find((each) => each >= rough);
  const marks = [];
  for (let i = Math.ceil(low / step); i * step <= high; i++) {
    marks.push(svg('path', { class: 'grid', d: `M0,${y(i * step)}H${right}` }),
      svg('text', { x: right + 6, y: y(i * step), dy: 4 }, (i * step).toFixed(2)));
  }
  return [marks, [25, 20, 15, 10, 5, 0].filter((ago) => 1000 * ago < 0.95 * (now - start)).map((ago) => [
    svg('path', { class: 'grid', d: `M${x(now - 1000 * ago)},${MARGIN.top}V${bottom}` }),
    svg('text', { x: x(now - 1000 * ago), y: bottom + 13, 'text-anchor': 'middle' }, ago ? `−${ago} s` : 'now')])];
}

function staircase(samples, priceOf, { x, y }, now) {
  return samples.map(({ time, book }, i) => {
    const price = priceOf(book);
    if (price == null) return '';
    const joins = i > 0 && priceOf(samples[i - 1].book) != null;
    return `${joins ? 'V' : `M${x(time)},`}${y(price)}H${x(samples[i + 1]?.time ?? now)}`;
  }).join('');
}
