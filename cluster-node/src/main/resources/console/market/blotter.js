// The member's own orders and fills, from its open orders and its numbered reports.

import { callWithRetries } from '../api.js';
import { button, coalesced, el, fill, fillRows, outcomeLine, panel, table } from '../dom.js';
import { clock, count, instrumentName, newOrderId } from '../format.js';
import { plainly } from '../reasons.js';
import { orientation, written } from '../strategy.js';
import { subscribe } from '../stream.js';
import { instructionsOf } from './instructions.js';
import { riskForm } from './riskform.js';

const MAX_ROWS = 100;
const MAX_OPEN_ORDERS = 1_000;
const RECENT_REPORTS = 300;
const isOpen = (order) => order.state === 'live' || order.state === 'pending';

export function blotterPanel(context) {
  if (!context.me) return panel('blotter', 'Orders', null, el('p.padded.muted', {}, 'A member’s orders and fills show here.'));
  const outcome = outcomeLine();
  const [orderRows, fillsRows] = [el('tbody'), el('tbody')];
  const risk = riskForm(request);
  const refreshRisk = coalesced(() => risk.refresh().catch(() => {}), 200);
  const tables = {
    Orders: table(['Id', 'Instrument', 'Order', 'Filled>', 'State', ''], orderRows),
    Fills: table(['Time', 'Id', 'Instrument', 'Fill>'], fillsRows),
    Risk: risk.element,
  };
  const tabs = el('div.tabs', {}, Object.keys(tables).map((name) => button(name, () => open(name))),
    button('Cancel all', () => request('DELETE', '/orders'), { class: 'danger' }));
  let orders = new Map();
  let fills = [];
  let lastReport = 0;
  let editing = null;

  function open(shown) {
    Object.entries(tables).forEach(([name, element], i) => {
      element.hidden = name !== shown;
      tabs.children[i].ariaPressed = name === shown;
    });
    refreshRisk();
  }

  const draw = coalesced(() => {
    const newestFirst = [...orders].reverse();
    const [live, done] = [true, false].map((wanted) => newestFirst.filter(([, order]) => isOpen(order) === wanted));
    orders = new Map([...live.slice(0, MAX_OPEN_ORDERS), ...done.slice(0, MAX_ROWS)].reverse());
    if (!editing) fillRows(orderRows, [...orders.values()].reverse().slice(0, MAX_ROWS).map(orderRow), 'No orders yet.');
    fillRows(fillsRows, fills.toReversed().flat().map(fillRow), 'No fills yet.');
  }, 200);

  function take(reports) {
    for (const report of reports) {
      const { order, event } = report;
      lastReport = report.number;
      if (event.startsWith('risk-') || (report.fill && !risk.element.hidden)) refreshRisk();
      // A leg's fill follows its strategy's, and stays under it.
      if (report.fill?.symbol) fills.at(-1)?.push(report);
      else if (report.fill) fills = [...fills.slice(1 - MAX_ROWS), [report]];
      // A side of a quote has a negative number, and a request that never became an order has 0.
      if (order?.number >= 0 && event !== 'status') {
        orders.set(order.number || `refusal ${report.number}`, { ...order, reason: report.reason, detail: report.detail });
      }
    }
    draw();
  }

  async function request(method, path, body) {
    try {
      await callWithRetries(method, path, { body });
      outcome.good();
    } catch ({ problem }) {
      outcome.bad(problem.reason ? `${plainly(problem.reason)}. ` : '', problem.detail);
    }
  }

  function orderRow(order) {
    const { number, clientOrderId, instrument, quantity, stopPrice, filled } = order;
    const turn = orientation(instrument);
    const [side, price, averagePrice] = [turn.side(order.side), turn.price(order.price), turn.price(order.averagePrice)];
    const path = `/orders/${encodeURIComponent(clientOrderId)}`;
    const terms = el('td', { class: side }, `${side} ${count(quantity)} @ ${price}${stopPrice ? ` stop ${stopPrice}` : ''}`,
      el('small.instructions', {}, instructionsOf(order)));
    return el('tr', {}, idCell(order), instrumentCell(instrument), terms,
      el('td.number', {}, filled ? `${count(filled)} @ ${averagePrice}` : '0'),
      el('td.state', { class: isOpen(order) ? '' : 'muted', title: order.detail }, stateOf(order, turn)),
      el('td.number', {}, isOpen(order) && [
        button('Change', () => edit(terms, order, path), { class: 'link', 'data-key': `change ${number}` }),
        button('Cancel', () => request('DELETE', path), { class: 'link', 'data-key': `cancel ${number}` })]));
  }

  /** Enter sends the new total and limit; Escape, or leaving the two boxes, drops them. */
  function edit(cell, order, path) {
    const quantity = el('input', { type: 'number', min: 1, value: order.quantity, 'aria-label': 'New total' });
    const turn = orientation(order.instrument);
    const price = el('input', { value: turn.price(order.price), 'aria-label': 'New limit' });
    const stop = () => {
      editing = null;
      draw();
    };
    const onkeydown = ({ key }) => {
      if (key === 'Enter' && editing) request('PUT', path, { clientOrderId: newOrderId(), quantity: quantity.valueAsNumber, price: turn.price(price.value.trim()) });
      if (key === 'Enter' || key === 'Escape') stop();
    };
    editing = el('span', { onkeydown, onfocusout: (event) => cell.contains(event.relatedTarget) || stop() }, quantity, ' @ ', price);
    fill(cell, editing);
    price.focus();
  }

  function fillRow({ time, order, fill: { symbol, side = order.side, quantity, price } }) {
    const turn = orientation(symbol ?? order.instrument);
    return el('tr', { class: symbol ? 'leg-fill' : '' }, el('td.muted.time', {}, clock(time)), idCell(order),
      instrumentCell(symbol ?? order.instrument), el('td.number', { class: turn.side(side) }, `${turn.side(side)} ${count(quantity)} @ ${turn.price(price)}`));
  }

  function instrumentCell(instrument) {
    const name = instrumentName(written(instrument));
    return el('td.name', {},
      instrument === name ? name : button(name, () => context.pick(instrument), { class: 'link', tabindex: -1 }));
  }

  async function load() {
    let page = await callWithRetries('GET', '/orders');
    lastReport = Math.max(0, page.lastReport - RECENT_REPORTS);
    page.orders.forEach((order) => orders.set(order.number, order));
    while (page.more && orders.size < MAX_OPEN_ORDERS) {
      page = await callWithRetries('GET', `/orders?after=${page.orders.at(-1).number}`);
      page.orders.forEach((order) => orders.set(order.number, order));
    }
    if (orders.size > MAX_ROWS) outcome.busy(`More than ${MAX_ROWS} orders are open; this list shows a part.`);
    subscribe(() => ({ channel: 'reports', after: lastReport }), take, context.signal);
  }

  open('Orders');
  load().catch((error) => outcome.bad(error.message));
  return panel('blotter', context.me.member, tabs, outcome.element, risk.banner, Object.values(tables));
}

function idCell({ clientOrderId }) {
  return el('td.clipped.id.muted', { title: clientOrderId }, clientOrderId);
}

function stateOf({ state, reason, displayedPrice, price }, turn) {
  if (reason) return [state, el('small.instructions', {}, plainly(reason))];
  return state === 'live' && displayedPrice && displayedPrice !== price ? `live, shown at ${turn.price(displayedPrice)}` : state;
}
