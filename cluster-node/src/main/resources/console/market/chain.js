// The option chain: calls and puts either side of the strike. An update touches only its own cells.

import { button, el, fill, panel, setText } from '../dom.js';
import { count, expiryName, legName, parseSymbol } from '../format.js';
import { subscribe } from '../stream.js';

const ALL = 'all';
const COLUMNS = [['last', 'Last'], ['bidSize', 'Size'], ['bid', 'Bid'], ['ask', 'Ask'], ['askSize', 'Size']];
const MAX_DRILLS_SHOWN = 4;
const FLASH = [{ backgroundColor: '#ffffff24' }, { backgroundColor: 'transparent' }];

export function chainPanel(desk, firstInstrument) {
  const expiries = [...new Set(desk.listed.series.map((symbol) => parseSymbol(symbol).expiry))].sort();
  const tabs = el('div.tabs', {}, [...expiries, ALL].map((expiry) =>
    button(expiry === ALL ? 'All' : expiryName(expiry), () => open(expiry), { 'data-expiry': expiry })));
  const drills = el('div.drills');
  const grid = el('div.chain-grid', { role: 'grid', tabindex: 0, 'aria-label': 'Option chain', onclick: click, onkeydown: press });
  const halves = new Map();
  const drilling = new Set();
  const inSight = new Set();
  const sight = new IntersectionObserver((entries) => entries.forEach(({ target, isIntersecting }) =>
    (isIntersecting ? inSight.add(target) : inSight.delete(target))), { root: grid });
  let following = new AbortController();
  let marked = firstInstrument;
  let isCentred = false;
  desk.signal.addEventListener('abort', () => following.abort());

  function open(expiry) {
    following.abort();
    following = new AbortController();
    [...tabs.children].forEach((tab) => { tab.ariaPressed = tab.dataset.expiry === expiry; });
    build(desk.listed.series.filter((symbol) => expiry === ALL || parseSymbol(symbol).expiry === expiry));
    isCentred = false;
    const request = { channel: 'chain', root: desk.listed.root, expiry: expiry === ALL ? null : expiry };
    subscribe(() => request, update, following.signal);
  }

  function build(symbols) {
    [halves, drilling, inSight].forEach((each) => each.clear());
    sight.disconnect();
    const byExpiry = Map.groupBy(symbols, (symbol) => parseSymbol(symbol).expiry);
    fill(grid, heading(), [...byExpiry].map(([expiry, ofExpiry]) => [
      byExpiry.size > 1 && el('div.chain-expiry', { role: 'row' }, expiryName(expiry)),
      [...Map.groupBy(ofExpiry, (symbol) => parseSymbol(symbol).strike)].sort(([a], [b]) => a - b).map(row),
    ]));
    mark(marked);
  }

  function row([strike, symbols]) {
    const [call, put] = ['C', 'P'].map((right) => half(symbols.find((symbol) => parseSymbol(symbol).right === right)));
    const element = el('div.chain-row', { role: 'row' }, call, el('span.strike', { role: 'rowheader' }, String(strike)), put);
    sight.observe(element);
    return element;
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
      if (!isSnapshot) open(tabs.querySelector('[aria-pressed=true]').dataset.expiry);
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

  /** Scrolls to the picked series, or else to the strike at which calls and puts cost the same. */
  function centre() {
    isCentred = true;
    const gap = (symbol) => Math.abs(middle(symbol) - middle(twin(symbol))) || (middle(symbol) ? 0 : Infinity);
    const middle = (symbol) => (Number(halves.get(symbol)?.line?.bid) + Number(halves.get(symbol)?.line?.ask || NaN)) / 2;
    const all = [...halves.keys()];
    const calls = all.filter((symbol) => parseSymbol(symbol).right === 'C');
    const nearest = calls.filter((symbol) => middle(twin(symbol)))
      .reduce((best, symbol) => (gap(symbol) < gap(best) ? symbol : best), calls[calls.length >> 1] ?? all[0]);
    const target = halves.get(halves.has(marked) ? marked : nearest).element.parentNode;
    grid.scrollTop = target.offsetTop - grid.clientHeight / 2;
    if (!marked) desk.suggest(nearest);
  }

  function showDrills() {
    const symbols = [...drilling].slice(0, MAX_DRILLS_SHOWN);
    fill(drills, symbols.length ? el('span.caption', {}, 'Drilling') : null,
      symbols.map((symbol) => button(legName(symbol).split(' ').pop(), () => desk.pick(symbol), { class: 'chip behind' })));
    if (symbols.length && !drilling.has(marked)) desk.suggest(symbols[0]);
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
    desk.pick(symbol);
    if (asLeg) desk.addLeg(symbol, side === 'sell' ? -1 : 1);
    else if (side) desk.trade(side, halves.get(symbol).line?.[side === 'buy' ? 'ask' : 'bid']);
  }

  function press(event) {
    if (event.ctrlKey || event.metaKey || event.altKey || halves.size === 0) return;
    const from = halves.has(marked) ? marked : halves.keys().next().value;
    const column = [...halves.keys()].filter((symbol) => symbol.at(-9) === from.at(-9));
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
    desk.pick(to);
    halves.get(to).element.scrollIntoView({ block: 'nearest' });
  }

  const element = panel('chain', 'Chain', drills, tabs, grid,
    el('p.hints', {}, key('↑↓←→'), 'move', key('B'), 'buy', key('S'), 'sell', key('Shift'), 'as a leg', el('i', {}, 'Grey prices are away')));
  open(parseSymbol(firstInstrument ?? '')?.expiry ?? expiries[0] ?? ALL);
  return { element, mark };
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

function twin(call) {
  return withRight(call, 'P');
}

function heading() {
  const half = (right) => el('div.half', { role: 'columnheader' },
    COLUMNS.map(([name, title]) => el(`span.${name}`, {}, name === 'bid' ? `${right} bid` : title)));
  return el('div.chain-row.chain-head', { role: 'row' }, half('Call'), el('span.strike', { role: 'columnheader' }, 'Strike'), half('Put'));
}

function key(name) {
  return el('kbd', {}, name);
}
