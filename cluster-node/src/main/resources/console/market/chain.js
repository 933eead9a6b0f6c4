// The option chain: calls and puts either side of the strike. An update touches only its own cells.

import { button, el, fill, panel, select, setText } from '../dom.js';
import { count, expiryName, legName, legsOf, parseSymbol } from '../format.js';
import { subscribe } from '../stream.js';

const ALL = 'all';
const COLUMNS = [['last', 'Last'], ['bidSize', 'Size'], ['bid', 'Bid'], ['ask', 'Ask'], ['askSize', 'Size']];
const MAX_DRILLS_SHOWN = 4;
const WEEK_MILLIS = 7 * 86_400_000;
const RANGES = [['Infinity', 'All strikes'], ['5', '10 strikes'], ['10', '20 strikes'], ['20', '40 strikes']];
const FLASH = [{ backgroundColor: '#ffffff24' }, { backgroundColor: 'transparent' }];

export function chainPanel(context, firstInstrument) {
  const expiries = [...new Set(context.listed.series.map((symbol) => parseSymbol(symbol).expiry))].sort();
  const tabs = el('div.tabs', {}, [...expiries, ALL].map((expiry) =>
    button(expiry === ALL ? 'All' : expiryName(expiry), () => open(expiry), { 'data-expiry': expiry })));
  const drills = el('div.drills');
  const range = select({ 'aria-label': 'Strikes near the money', onchange: toMoney }, RANGES);
  const tools = el('div.chain-tools', {}, drills, button('At the money', toMoney), range);
  const grid = el('div.chain-grid', { role: 'grid', tabindex: 0, 'aria-label': 'Option chain', onclick: click, onkeydown: press });
  const halves = new Map();
  const drilling = new Set();
  const inSight = new Set();
  const sight = new IntersectionObserver((entries) => entries.forEach(({ target, isIntersecting }) =>
    (isIntersecting ? inSight.add(target) : inSight.delete(target))), { root: grid });
  let following = new AbortController();
  let marked = firstInstrument;
  let isCentred = false;
  let shownExpiry = null;
  /** For each expiry in the grid, its rows by rising strike. */
  let ladders = [];
  let stock = null;
  context.signal.addEventListener('abort', () => following.abort());

  function open(expiry) {
    following.abort();
    following = new AbortController();
    shownExpiry = expiry;
    [...tabs.children].forEach((tab) => { tab.ariaPressed = tab.dataset.expiry === expiry; });
    build(context.listed.series.filter((symbol) => expiry === ALL || parseSymbol(symbol).expiry === expiry));
    isCentred = false;
    const request = { channel: 'chain', root: context.listed.root, expiry: expiry === ALL ? null : expiry };
    subscribe(() => request, update, following.signal);
  }

  function build(symbols) {
    [halves, drilling, inSight].forEach((each) => each.clear());
    sight.disconnect();
    const byExpiry = Map.groupBy(symbols, (symbol) => parseSymbol(symbol).expiry);
    ladders = [...byExpiry].map(([expiry, ofExpiry]) => ({
      expiry,
      rows: [...Map.groupBy(ofExpiry, (symbol) => parseSymbol(symbol).strike)].sort(([a], [b]) => a - b).map(row),
    }));
    fill(grid, heading(), ladders.map(({ expiry, rows }) => [
      ladders.length > 1 && el('div.chain-expiry', { role: 'row' }, expiryName(expiry)), rows.map(({ element }) => element)]));
    mark(marked);
    shade();
  }

  function row([strike, symbols]) {
    const [call, put] = ['C', 'P'].map((right) => symbols.find((symbol) => parseSymbol(symbol).right === right));
    const element = el('div.chain-row', { role: 'row' }, half(call), el('span.strike', { role: 'rowheader' }, String(strike)), half(put));
    sight.observe(element);
    return { strike, call, put, element };
  }

  /** Shades what is in the money, and draws a line where the stock is. */
  function shade() {
    for (const ladder of stock == null ? [] : ladders) {
      const below = ladder.rows.findLastIndex(({ strike }) => strike < stock) + 1;
      if (below === ladder.below) continue;
      ladder.below = below;
      ladder.rows.forEach(({ element }, i) => { element.dataset.money = i < below ? 'below' : 'above'; });
    }
  }

  function setStock(price) {
    stock = price;
    shade();
  }

  function half(symbol) {
    const cells = COLUMNS.map(([name]) => el(`span.${name}`));
    const element = el('div.half', { role: 'gridcell', id: symbol, 'data-symbol': symbol }, cells);
    if (symbol) halves.set(symbol, { element, cells });
    return element;
  }

  function update(lines, isSnapshot) {
    if (lines.some((line) => !halves.has(line.instrument))) {
      build([...new Set([...halves.keys(), ...lines.map((line) => line.instrument)])].sort());
      if (!isSnapshot) open(shownExpiry);
      if (!isSnapshot) return;
    }
    const before = [...drilling].join();
    lines.forEach((line) => draw(line, !isSnapshot));
    if (!isCentred && lines.length) centre();
    if (isSnapshot || before !== [...drilling].join()) showDrills();
  }

  function draw(line, flashes) {
    const entry = halves.get(line.instrument);
    const shown = shownOf(line);
    entry.line = shown;
    entry.element.className = `half ${line.state}${line.drilling ? ' drilling' : ''}`;
    if (line.drilling) drilling.add(line.instrument);
    else drilling.delete(line.instrument);
    COLUMNS.forEach(([name], i) => {
      const cell = entry.cells[i];
      const isPrice = name === 'bid' || name === 'ask';
      if (isPrice) cell.classList.toggle('away', line[name] == null);
      if (isPrice && flashes && cell.textContent !== shown[name] && inSight.has(entry.element.parentNode)) cell.animate(FLASH, 500);
      setText(cell, shown[name]);
    });
  }

  /** The row nearest the stock; without a stock, that at which calls and puts cost the same, or else the middle one. */
  function atTheMoney({ rows }) {
    const middle = (symbol) => (Number(halves.get(symbol)?.line?.bid) + Number(halves.get(symbol)?.line?.ask || NaN)) / 2;
    const gap = ({ strike, call, put }) => Math.abs(stock == null ? middle(call) - middle(put) : strike - stock);
    const known = rows.filter((each) => !Number.isNaN(gap(each)));
    return known.reduce((best, each) => (gap(each) < gap(best) ? each : best), known[0] ?? rows[rows.length >> 1]);
  }

  /** Hides the strikes outside the chosen range, and scrolls to the picked series, or else to the money. */
  function centre(onMoney = false) {
    isCentred = true;
    const picked = halves.get(marked)?.element.parentNode;
    for (const ladder of ladders) {
      const money = ladder.rows.indexOf(atTheMoney(ladder));
      const reach = Number(range.value);
      ladder.rows.forEach(({ element }, i) => { element.hidden = (i < money - reach || i >= money + reach) && element !== picked; });
    }
    const nearest = atTheMoney(ladders.find(({ expiry }) => expiry === parseSymbol(marked ?? '')?.expiry) ?? ladders[0]);
    grid.scrollTop = (picked && !onMoney ? picked : nearest.element).offsetTop - grid.clientHeight / 2;
    if (!marked) context.suggest(nearest.call ?? nearest.put);
    return nearest;
  }

  function toMoney() {
    return ladders.length ? centre(true) : null;
  }

  /** Opens the next or the previous expiry, and picks the series there that is most like the picked one. */
  function turn(step, from) {
    const expiry = expiries[expiries.indexOf(parseSymbol(from).expiry) + step];
    if (!expiry) return;
    const gap = (symbol) => Math.abs(parseSymbol(symbol).strike - parseSymbol(from).strike) + (symbol.at(-9) === from.at(-9) ? 0 : 1e6);
    const to = context.listed.series.filter((symbol) => parseSymbol(symbol).expiry === expiry)
      .reduce((best, symbol) => (gap(symbol) < gap(best) ? symbol : best));
    context.pick(to);
    if (shownExpiry === ALL) centre();
    else open(expiry);
  }

  function showDrills() {
    const symbols = [...drilling].slice(0, MAX_DRILLS_SHOWN);
    fill(drills, symbols.length ? el('span.caption', {}, 'Drilling') : null,
      symbols.map((symbol) => button(legName(symbol).split(' ').pop(), () => context.pick(symbol), { class: 'chip behind', title: legName(symbol) })));
    if (symbols.length && !drilling.has(marked)) context.suggest(symbols[0]);
  }

  function mark(instrument) {
    grid.querySelector('[aria-selected]')?.removeAttribute('aria-selected');
    marked = instrument;
    halves.get(marked)?.element.setAttribute('aria-selected', 'true');
    grid.setAttribute('aria-activedescendant', halves.has(marked) ? marked : '');
  }

  function click({ target, shiftKey }) {
    const symbol = target.closest('[data-symbol]')?.dataset.symbol;
    const side = target.matches('.bid') ? 'sell' : target.matches('.ask') && 'buy';
    if (symbol) act(symbol, side, shiftKey);
  }

  function act(symbol, side, asLeg) {
    context.pick(symbol);
    if (asLeg) context.addLeg(symbol, side === 'sell' ? -1 : 1);
    else if (side) context.trade(side, halves.get(symbol).line?.[side === 'buy' ? 'ask' : 'bid']);
  }

  function press(event) {
    if (event.ctrlKey || event.metaKey || event.altKey || halves.size === 0) return;
    const money = atTheMoney(ladders[0]);
    const from = halves.has(marked) ? marked : money.call ?? money.put;
    const expiryStep = { '[': -1, ']': 1 }[event.key];
    if (expiryStep) turn(expiryStep, from);
    if (event.key.toLowerCase() === 'm') {
      const { call, put } = toMoney();
      context.pick((from.at(-9) === 'P' ? put : call) ?? call ?? put);
    }
    const column = [...halves].filter(([symbol, { element }]) => symbol.at(-9) === from.at(-9) && !element.parentNode.hidden)
      .map(([symbol]) => symbol);
    const step = { ArrowUp: -1, ArrowDown: 1, PageUp: -10, PageDown: 10 }[event.key];
    const right = { ArrowLeft: 'C', ArrowRight: 'P' }[event.key];
    const side = { b: 'buy', s: 'sell' }[event.key.toLowerCase()];
    if (!step && !right && !side) return;
    event.preventDefault();
    if (side) {
      act(from, side, event.shiftKey);
      return;
    }
    const to = step ? column[Math.max(0, Math.min(column.length - 1, column.indexOf(from) + step))] : withRight(from, right);
    if (!halves.has(to)) return;
    context.pick(to);
    halves.get(to).element.scrollIntoView({ block: 'nearest' });
  }

  const element = panel('chain', 'Chain', tools, tabs, grid,
    el('p.hints', {}, key('↑↓←→'), 'move', key('[ ]'), 'expiry', key('M'), 'money', key('B'), 'buy', key('S'), 'sell', key('Shift'), 'as a leg', el('i', {}, 'Grey is away')));
  const linked = legsOf(firstInstrument ?? '').map(({ symbol }) => parseSymbol(symbol)?.expiry).find(Boolean);
  const usual = expiries.find((expiry) => Date.parse(expiry) - Date.parse(context.tradeDate) >= WEEK_MILLIS);
  open(linked ?? usual ?? expiries.at(-1) ?? ALL);
  return { element, mark, setStock };
}

/** A line's texts. Where this venue shows no price, the away quote stands in. */
function shownOf(line) {
  return {
    last: line.last ?? '',
    bid: line.bid ?? line.awayBid ?? '',
    ask: line.ask ?? line.awayAsk ?? '',
    bidSize: line.bidSize ? count(line.bidSize) : '',
    askSize: line.askSize ? count(line.askSize) : '',
  };
}

function withRight(symbol, right) {
  return symbol.slice(0, -9) + right + symbol.slice(-8);
}

function heading() {
  const half = (right) => el('div.half', { role: 'columnheader' },
    COLUMNS.map(([name, title]) => el(`span.${name}`, {}, name === 'bid' ? `${right} bid` : title)));
  return el('div.chain-row.chain-head', { role: 'row' }, half('Call'), el('span.strike', { role: 'columnheader' }, 'Strike'), half('Put'));
}

function key(name) {
  return el('kbd', {}, name);
}
