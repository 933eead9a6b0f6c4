// The order ticket: simple, complex and C-AIM orders, and responses to auctions.

import { callWithRetries } from '../api.js';
import { button, checkbox, el, field, fill, outcomeLine, panel, select, setText } from '../dom.js';
import { count, instrumentName, isStrategy, legsOf, newOrderId } from '../format.js';
import { plainly } from '../reasons.js';
import { PRICE_ADJUST, SELF_TRADE } from './instructions.js';
import { legsEditor } from './legs.js';

const KINDS = [['simple', 'Simple'], ['complex', 'Complex'], ['aim', 'C-AIM']];
const LIVES = [['day', 'Day'], ['gtc', 'GTC'], ['gtd', 'GTD'], ['ioc', 'IOC'], ['fok', 'FOK'], ['close', 'At the close']];
const CAPACITIES = {
  C: 'Customer', U: 'Professional', F: 'Firm', B: 'Broker-dealer', M: 'Market maker', N: 'Away maker', J: 'Joint back office',
};
const MARKS = [['long', 'Long'], ['short', 'Short'], ['short-exempt', 'Short exempt']];

export function ticketPanel(context) {
  if (!context.me) return signedOut();
  const state = { kind: 'simple', side: 'buy', symbol: null, auctionId: null, sending: false };
  const outcome = outcomeLine();
  const legs = legsEditor(context.listed.root, refresh, context.signal);
  const subject = el('p.subject');
  const send = el('button.primary');
  const kinds = el('div.tabs', {}, KINDS.map(([kind, label]) => button(label, () => change({ kind, auctionId: null }), { 'data-kind': kind })));
  const sides = el('div.pair.sides', {}, [['buy', 'Buy'], ['sell', 'Sell']].map(([side, label]) =>
    button(label, () => change({ side }), { 'data-side': side })));
  const form = el('form.padded', { onsubmit: submit, onchange: refresh, onfocusin: context.settle, autocomplete: 'off' },
    subject, only('complex aim response', legs.element), sides, el('div.pair', {}, controls(context.me)), send, outcome.element);
  const inputs = form.elements;
  if (context.me.capacities.includes('F')) inputs.capacity.value = inputs.contraCapacity.value = 'F';

  function change(changes) {
    context.settle();
    Object.assign(state, changes);
    refresh();
  }

  function refresh() {
    const { kind, side, symbol } = state;
    [...kinds.children].forEach((tab) => { tab.ariaPressed = tab.dataset.kind === kind; });
    [...sides.children].forEach((each) => { each.ariaPressed = each.dataset.side === side; });
    form.querySelectorAll('[data-for]').forEach((part) => { part.hidden = !part.dataset.for.split(' ').includes(kind); });
    inputs.goodTill.parentNode.hidden ||= inputs.timeInForce.value !== 'gtd';
    inputs.minQuantity.parentNode.hidden ||= inputs.timeInForce.value !== 'ioc';
    inputs.selfTradeGroup.parentNode.hidden ||= inputs.selfTradePrevention.value === '';
    inputs.stockMark.parentNode.hidden ||= !legs.hasStock();
    inputs.price.disabled = isInUse(inputs.isMarket) && inputs.isMarket.checked;
    setText(inputs.price.previousSibling, { simple: 'Limit', aim: 'Stop price' }[kind] ?? 'Net price');
    setText(subject, { simple: symbol ? instrumentName(symbol) : 'Pick a series', response: `Response to ${state.auctionId}` }[kind] ?? '');
    subject.hidden = subject.textContent === '';
    send.className = `primary ${side}`;
    setText(send, `${kind === 'aim' ? 'Start C-AIM to' : 'Send'} ${side}`);
  }

  function request() {
    const body = { clientOrderId: newOrderId(), side: state.side };
    for (const input of inputs) {
      if (input.name && isInUse(input) && input.value !== '') body[input.name] = valueOf(input);
    }
    const { isMarket, noCoa, ...order } = body;
    if (isMarket) order.price = 'market';
    if (state.kind === 'simple') return ['/orders', { ...order, symbol: state.symbol }];
    if (state.kind === 'aim') return ['/crosses', { ...order, kind: 'c-aim', legs: legs.list(), contraClientOrderId: newOrderId() }];
    return ['/orders', { ...order, legs: legs.list(), coa: !noCoa, auctionId: state.auctionId }];
  }

  async function submit(event) {
    event.preventDefault();
    if (state.sending) return;
    state.sending = true;
    outcome.busy('Sending…');
    const [path, body] = request();
    try {
      const { order } = await callWithRetries('POST', path, { body });
      outcome.good(`Accepted: ${order.side} ${count(order.quantity)} at ${order.price}`);
      context.pick(order.instrument);
    } catch ({ problem }) {
      if (problem.reason) outcome.bad(`Refused. ${plainly(problem.reason)}.`, el('small', {}, problem.detail));
      else if (problem.status === 400) outcome.bad('Not sent.', el('small', {}, problem.detail));
      else outcome.bad('No answer. Look at your orders before you send it again.', el('small', {}, problem.detail));
    }
    state.sending = false;
    outcome.element.scrollIntoView({ block: 'nearest' });
  }

  function setInstrument(instrument) {
    if (!isStrategy(instrument)) {
      if (state.kind === 'simple' && instrument !== state.symbol) inputs.price.value = '';
      state.symbol = instrument;
    } else if (!legs.areBookOf(legsOf(instrument))) {
      legs.set(legsOf(instrument));
      inputs.price.value = '';
      Object.assign(state, { kind: state.kind === 'aim' ? 'aim' : 'complex', auctionId: null });
    }
    state.picked = instrument;
    form.scrollTop = 0;
    refresh();
  }

  /** Makes the ticket ready to trade the picked instrument; Enter then sends it. */
  function prepare(side, price, changes = {}) {
    if (isStrategy(state.picked)) legs.set(legsOf(state.picked));
    inputs.price.value = price ?? '';
    inputs.isMarket.checked = false;
    change({ side, kind: isStrategy(state.picked) ? 'complex' : 'simple', auctionId: null, ...changes });
    inputs.quantity.focus();
    inputs.quantity.select();
  }

  function addLeg(symbol, ratio) {
    legs.add(symbol, ratio);
    form.scrollTop = 0;
    change({ kind: state.kind === 'aim' ? 'aim' : 'complex', auctionId: null });
  }

  function respondTo({ id, strategy, side, quantity, price }) {
    context.pick(strategy);
    inputs.quantity.value = quantity;
    prepare(side === 'buy' ? 'sell' : 'buy', price, { kind: 'response', auctionId: id });
  }

  refresh();
  return { element: panel('ticket', 'Ticket', kinds, form), setInstrument, prepare, addLeg, respondTo };
}

function controls(me) {
  const capacities = me.capacities.map((code) => [code, CAPACITIES[code]]);
  const decimal = (name, attributes) => el('input', { name, inputmode: 'decimal', ...attributes });
  return [
    field('Quantity', el('input', { name: 'quantity', type: 'number', min: 1, value: 1, required: true })),
    field('Limit', decimal('price', { required: true })),
    only('simple complex', field('Time in force', select({ name: 'timeInForce' }, LIVES))),
    only('simple complex', field('Good till', el('input', { name: 'goodTill', type: 'date' }))),
    only('simple complex', field('Minimum quantity', el('input', { name: 'minQuantity', type: 'number', min: 1, placeholder: 'none' }))),
    field('Capacity', select({ name: 'capacity' }, capacities)),
    only('simple', field('Stop', decimal('stopPrice', { placeholder: 'none' }))),
    only('complex', field('Drill-through buffer', decimal('drillBuffer', { placeholder: 'the class’s' }))),
    only('aim', field('Initiator’s capacity', select({ name: 'contraCapacity' }, capacities))),
    only('aim', field('Auto-match', el('input', { name: 'autoMatch', placeholder: 'limit or market' }))),
    only('complex aim response', field('Stock sale', select({ name: 'stockMark' }, MARKS))),
    only('simple', field('Price adjust', select({ name: 'priceAdjust' }, Object.entries(PRICE_ADJUST)))),
    only('simple complex response',
      field('Self-trade prevention', select({ name: 'selfTradePrevention' }, [['', 'None'], ...Object.entries(SELF_TRADE)]))),
    only('simple complex response', field('Self-trade group', el('input', { name: 'selfTradeGroup', maxlength: 16, placeholder: 'any' }))),
    el('div.checks', {},
      only('simple complex', checkbox('Market', 'isMarket')),
      only('simple complex', checkbox('All sessions', 'allSessions')),
      only('simple complex', checkbox('Post only', 'postOnly')),
      only('simple', checkbox('Sweep', 'sweep')),
      only('complex', checkbox('All or none', 'allOrNone')),
      only('complex', checkbox('No auction', 'noCoa')),
      only('aim', checkbox('Last priority', 'lastPriority'))),
  ];
}

function only(kinds, element) {
  element.dataset.for = kinds;
  return element;
}

function isInUse(input) {
  return !input.disabled && !input.closest('[hidden]');
}

function valueOf(input) {
  return { checkbox: input.checked, number: input.valueAsNumber }[input.type] ?? input.value.trim();
}

function signedOut() {
  const body = el('p.padded.muted');
  fill(body, 'Trading needs a member’s secret.', el('a', { href: '#/login' }, 'Log in as a member'));
  const nothing = () => {};
  return { element: panel('ticket', 'Ticket', null, body), setInstrument: nothing, prepare: nothing, addLeg: nothing };
}
