// The nodes, their classes, members, rates and latency. What has just moved is marked.

import { call } from '../api.js';
import { button, el, fill, outcomeLine, panel, svg } from '../dom.js';
import { clock, count, NO_PRICE } from '../format.js';
import { addNodes, login } from '../login.js';

const POLL_MILLIS = 1_000;
const QUICK_POLL_MILLIS = 250;
const MARK_MILLIS = 20_000;
const SAME_MOVE_MILLIS = 3_000;
const HISTORY = 60;
const MAX_EVENTS = 50;
const MAX_GONE = 3;

export async function clusterView({ root, signal }) {
  const cards = el('div.nodes');
  const log = el('ol.events', {}, el('li.muted', {}, 'Nodes that come and go, and classes and members that move, show here.'));
  const outcome = outcomeLine();
  const known = new Map();
  const owners = new Map();
  const killedAt = new Map();
  const moves = new Map();
  let shownAt = 0;
  fill(root, outcome.element, cards, panel('changes', 'Changes', null, log));

  function note(text) {
    log.querySelector('.muted')?.remove();
    log.prepend(el('li', {}, el('time', {}, clock(Date.now())), text));
    log.children[MAX_EVENTS]?.remove();
  }

  async function kill(name) {
    killedAt.set(name, Date.now());
    note(`kill -9 of ${name}`);
    try {
      await call('POST', '/cluster/kill', { token: login.operator, body: { node: name }, timeout: 5_000 });
    } catch (error) {
      // The node that was asked may be the one that has died.
      if (error.problem.status === 0) return;
      killedAt.delete(name);
      note(`${name} was not killed: ${error.message}`);
    }
  }

  function track(node, isFirstLook, isSample) {
    const before = known.get(node.name);
    if (!isFirstLook && before?.status !== node.status) note(`${node.name} is ${node.status}`);
    const rates = [...(before?.rates ?? []), ...(isSample ? [node.pulse?.inputsPerSecond ?? 0] : [])].slice(-HISTORY);
    // A node that does not answer has no process or ports to report.
    const { pid, fixPort, httpPort } = node.pid ? node : before ?? node;
    known.set(node.name, { ...node, pid, fixPort, httpPort, rates });
    const arrivals = new Map();
    for (const shard of Object.keys(node.shards)) {
      const from = owners.get(shard)?.name;
      if (from === node.name) continue;
      owners.set(shard, { name: node.name, movedAt: from ? Date.now() : 0 });
      if (from) arrivals.set(from, (arrivals.get(from) ?? new Set()).add(holderOf(shard).name));
    }
    arrivals.forEach((names, from) => noteMove(names, from, node.name));
  }

  /** A class's shards arrive one by one, and share a line, which has the time of the last. */
  function noteMove(arrived, from, to) {
    const key = `${from} ${to}`;
    const earlier = Date.now() - moves.get(key)?.at < SAME_MOVE_MILLIS ? moves.get(key) : null;
    const names = [...new Set([...(earlier?.names ?? []), ...arrived])].sort();
    const took = killedAt.has(from) ? `, ${((Date.now() - killedAt.get(from)) / 1000).toFixed(1)} s after the kill` : '';
    earlier?.line.remove();
    note(`${names.join(', ')} moved from ${from} to ${to}${took}`);
    moves.set(key, { names, at: Date.now(), line: log.firstChild });
  }

  /** Forgets a dead node once another has its port, or too many have gone. */
  function forgetReplaced(nodes) {
    const gone = [...known.values()].filter(({ status }) => status === 'gone');
    gone.filter((old, i) => i < gone.length - MAX_GONE || nodes.some((node) => hostOf(node) === hostOf(old) && node.httpPort === old.httpPort))
      .forEach(({ name }) => known.delete(name));
  }

  async function look(isSample) {
    const askedAt = performance.now();
    try {
      const { nodes, killable } = await call('GET', '/cluster', { token: login.operator, timeout: 5_000 });
      if (askedAt < shownAt) return;
      shownAt = askedAt;
      const isFirstLook = known.size === 0;
      const gone = [...known.values()].filter(({ name }) => !nodes.some((node) => node.name === name));
      [...gone.map((node) => ({ ...node, status: 'gone', shards: {}, pulse: null, self: false, oldest: false })), ...nodes]
        .forEach((node) => track(node, isFirstLook, isSample));
      forgetReplaced(nodes);
      const host = hostOf(nodes.find((node) => node.self));
      addNodes(nodes.filter((node) => hostOf(node) === host).map((node) => node.httpPort));
      const shown = [...known.values()].sort((a, b) => (a.httpPort || Infinity) - (b.httpPort || Infinity));
      const focused = cards.contains(document.activeElement) && document.activeElement.dataset.key;
      fill(cards, shown.map((node) => card(node, owners, killable && kill)));
      if (focused) cards.querySelector(`[data-key="${CSS.escape(focused)}"]`)?.focus({ preventScroll: true });
      outcome.good();
    } catch (error) {
      if (askedAt > shownAt) outcome.bad(`This view is stale: ${error.message}`);
    }
  }

  function isMoving() {
    return [...owners.values()].some(({ name }) => Date.now() - killedAt.get(name) < MARK_MILLIS);
  }

  // Looks overlap, because one that asks a dead node waits for it.
  let ticks = 0;
  const timer = setInterval(() => {
    const isSample = ++ticks % (POLL_MILLIS / QUICK_POLL_MILLIS) === 0;
    if (isSample || isMoving()) look(isSample);
  }, QUICK_POLL_MILLIS);
  signal.addEventListener('abort', () => clearInterval(timer));
  await look(true);
}

/** What a shard such as `venue`, `member/FIRM1` or `GOOG/3` is part of. */
function holderOf(shard) {
  const [first, second] = shard.split('/');
  if (first === 'member') return { kind: 'member', name: second };
  return first === 'venue' ? { kind: 'venue', name: 'the trading day' } : { kind: 'class', name: first };
}

function hostOf(node) {
  return node?.name.replace(/:\d+$/, '');
}

function card(node, owners, kill) {
  const pulse = node.pulse ?? {};
  const roles = [node.oldest && 'places the classes', 'venue' in node.shards && 'keeps the trading day', node.self && 'serves this page'].filter(Boolean);
  const tools = el('span.buttons', {},
    el('span.chip', { class: node.status === 'up' ? 'live' : 'lost' }, node.status),
    kill && node.status === 'up' && button('Kill', () => kill(node.name), { class: 'danger', 'data-key': node.name, 'aria-label': `Kill ${node.name}` }));
  return panel(node.self ? 'node.self' : 'node', node.name, tools,
    el('div.padded', {},
      el('p.muted.about', {}, node.pid ? `pid ${node.pid} · FIX ${node.fixPort} · HTTP ${node.httpPort}` : null, el('br'), roles.join(' · ')),
      el('dl.figures', {},
        figure('Orders/s', rate(pulse.ordersPerSecond)),
        figure('Trades/s', rate(pulse.tradesPerSecond)),
        figure('Inputs/s', rate(pulse.inputsPerSecond)),
        figure('Rows/s', rate(pulse.rowsPerSecond)),
        figure('Order p50', millis(pulse.orderP50Micros)),
        figure('Order p99', millis(pulse.orderP99Micros)),
        figure('Commit p50', millis(pulse.commitP50Micros)),
        figure('Commit p99', millis(pulse.commitP99Micros))),
      sparkline(node.rates),
      placed('Classes', 'class', node, owners),
      placed('Members', 'member', node, owners)));
}

function placed(title, kind, node, owners) {
  const holders = new Map();
  for (const [shard, machines] of Object.entries(node.shards)) {
    const holder = holderOf(shard);
    if (holder.kind !== kind) continue;
    const sum = holders.get(holder.name) ?? { machines: 0, movedAt: 0 };
    holders.set(holder.name, { machines: sum.machines + machines, movedAt: Math.max(sum.movedAt, owners.get(shard).movedAt) });
  }
  const chips = [...holders].map(([name, { machines, movedAt }]) => el('span.holder', {
    class: Date.now() - movedAt < MARK_MILLIS ? 'moved' : '',
    title: `${count(machines)} running ${machines === 1 ? 'machine' : 'machines'}`,
  }, name));
  return [el('h3', {}, title), el('div.placed', {}, chips.length ? chips : el('span.muted', {}, 'None'))];
}

function figure(name, value) {
  return el('div', {}, el('dt', {}, name), el('dd', {}, value));
}

function rate(perSecond) {
  return perSecond == null ? NO_PRICE : count(perSecond);
}

function millis(micros) {
  return micros ? `${(micros / 1000).toFixed(micros < 100_000 ? 1 : 0)} ms` : NO_PRICE;
}

function sparkline(rates) {
  const top = Math.max(1, ...rates);
  const points = rates.map((value, i) => `${HISTORY - rates.length + i},${29 - (27 * value) / top}`);
  return svg('svg', {
    class: 'sparkline',
    viewBox: `0 0 ${HISTORY - 1} 30`,
    preserveAspectRatio: 'none',
    role: 'img',
    'aria-label': `Inputs a second over the last minute, up to ${top}`,
  }, svg('polyline', { points: points.join(' ') }));
}
