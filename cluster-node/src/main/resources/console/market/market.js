// The trader's view. It holds which class and instrument are picked, and the panels do the rest.

import { callWithRetries } from '../api.js';
import { el, fill, select } from '../dom.js';
import { rootOf } from '../format.js';
import { login } from '../login.js';
import { written } from '../strategy.js';
import { auctionsPanel } from './auctions.js';
import { blotterPanel } from './blotter.js';
import { bookPanel } from './book.js';
import { chainPanel } from './chain.js';
import { stockStrip } from './stock.js';
import { ticketPanel } from './ticket.js';

export async function marketView({ root, signal, argument }) {
  const { classes, tradeDate } = await callWithRetries('GET', '/status');
  const roots = classes.map((each) => each.root);
  if (roots.length === 0) throw new Error('No class is listed yet.');
  const linked = argument && roots.includes(rootOf(argument)) ? argument : null;
  const classRoot = linked ? rootOf(linked) : roots[0];
  const [listed, me] = await Promise.all([
    callWithRetries('GET', `/classes/${classRoot}`),
    login.member ? callWithRetries('GET', '/me') : null,
  ]);
  if (signal.aborted) return;
  const first = linked && linked !== classRoot ? written(linked) : null;
  let isUsersPick = first != null;

  /** The user's pick, which the address then names. */
  function pick(picked) {
    const instrument = written(picked);
    if (rootOf(instrument) !== classRoot) {
      location.hash = `#/market/${instrument}`;
      return;
    }
    isUsersPick = true;
    history.replaceState(null, '', `#/market/${instrument}`);
    show(instrument);
  }

  function show(instrument) {
    chain.mark(instrument);
    book.show(instrument);
    ticket.setInstrument(instrument);
  }

  const context = {
    signal,
    listed,
    tradeDate,
    me,
    pick,
    /** Until the user picks or touches the ticket, the chain may show what is worth a look. */
    suggest: (instrument) => isUsersPick || show(instrument),
    settle: () => { isUsersPick = true; },
    trade: (side, price) => ticket.prepare(side, price),
    addLeg: (symbol, ratio) => ticket.addLeg(symbol, ratio),
    respond: (auction) => ticket.respondTo(auction),
    stockMoved: (price) => chain.setStock(price),
  };
  const ticket = ticketPanel(context);
  const book = bookPanel(context);
  const chain = chainPanel(context, first);
  const picker = select({ 'aria-label': 'Class', onchange: () => { location.hash = `#/market/${picker.value}`; } },
    roots.map((name) => [name, name]));
  picker.value = classRoot;
  fill(root, stockStrip(context, picker), chain.element, book.element, ticket.element,
    el('div.lower', {}, blotterPanel(context), auctionsPanel(context)));
  if (first) show(first);
}
