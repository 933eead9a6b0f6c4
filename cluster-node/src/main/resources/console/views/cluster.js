// The nodes, their shards, rates and latency. A shard that has just moved is marked.

import { call } from '../api.js';
import { el, fill, outcomeLine, panel, repeat, svg } from '../dom.js';
import { clock, count, NO_PRICE } from '../format.js';
import { addNodes, login } from '../login.js';

const POLL_MILLIS = 1_000;
const MARK_MILLIS = 20_000;
const HISTORY = 60;
const MAX_EVENTS = 50;

export async function clusterView({ root, signal }) {
  const cards = el('div.nodes');
  const log = el('ol.events', {}, el('li.muted', {}, 'Nodes that come and go, and shards that move, show here.'));
  const outcome = outcomeLine();
  const known = new Map();
  const owners = new Map();
  fill(root, outcome.element, cards, panel('changes', 'Changes', null, log));

  function note(text) {
    log.querySelector('.muted')?.remove();
    log.prepend(el('li', {}, el('time', {}, clock(Date.now())), text));
    log.children[MAX_EVENTS]?.remove();
  }

  function track(node, isFirstLook) {
    const before = known.get(node.name);
    if (!isFirstLook && before?.status !== node.status) note(`${node.name} is ${node.status}`);
    const rates = [...(before?.rates ?? []), node.pulse?.inputsPerSecond ?? 0].slice(-HISTORY);
    // A node that does not answer has no process or ports to report.
    const { pid, fixPort, httpPort } = node.pid ? node : before ?? node;
    known.set(node.name, { ...node, pid, fixPort, httpPort, rates });
    const arrivals = new Map();
    for (const shard of Object.keys(node.shards)) {
      const from = owners.get(shard)?.name;
      if (from === node.name) continue;
      owners.set(shard, { name: node.name, movedAt: from ? Date.now() : 0 });
      if (from) arrivals.set(from, (arrivals.get(from) ?? 0) + 1);
    }
    arrivals.forEach((shards, from) => note(`${shards} ${shards === 1 ? 'shard' : 'shards'} moved from ${from} to ${node.name}`));
  }

  async function look() {
    try {
      const { nodes } = await call('GET', '/cluster', { token: login.operator, timeout: 5_000 });
      const isFirstLook = known.size === 0;
      const gone = [...known.values()].filter(({ name }) => !nodes.some((node) => node.name === name));
      [...gone.map((node) => ({ ...node, status: 'gone', shards: {}, pulse: null, self: false, oldest: false })), ...nodes]
        .forEach((node) => track(node, isFirstLook));
      const host = hostOf(nodes.find((node) => node.self));
      addNodes(nodes.filter((node) => hostOf(node) === host).map((node) => node.httpPort));
      fill(cards, [...known.values()].map((node) => card(node, owners)));
      outcome.good();
    } catch (error) {
      outcome.bad(`This view is stale: ${error.message}`);
    }
  }

  await repeat(look, POLL_MILLIS, signal);
}

function hostOf(node) {
  return node?.name.replace(/:\d+$/, '');
}

function card(node, owners) {
  const shards = Object.entries(node.shards);
  const machines = shards.reduce((sum, [, number]) => sum + number, 0);
  const pulse = node.pulse ?? {};
  const roles = [node.oldest && 'places the shards', node.self && 'serves this page'].filter(Boolean);
  return panel('node', node.name, el('span.chip', { class: node.status === 'up' ? 'live' : 'lost' }, node.status),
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
      el('h3', {}, `${shards.length} shards · ${count(machines)} machines`),
      el('div.shards', {}, shards.map(([shard, number]) => el('span.shard', {
        class: Date.now() - owners.get(shard).movedAt < MARK_MILLIS ? 'moved' : '',
        title: `Shard ${shard}: ${number} machines`,
      }, shard)))));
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
