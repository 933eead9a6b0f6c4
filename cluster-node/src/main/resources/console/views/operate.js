// The operator's sessions, halts, forced openings and kill switches.

import { call, callWithRetries } from '../api.js';
import { button, el, field, fill, fillRows, outcomeLine, panel, repeat, table } from '../dom.js';
import { count, instrumentName, sessionName } from '../format.js';
import { written } from '../strategy.js';
import { login } from '../login.js';
import { limitText, lockoutText } from '../risk.js';

const POLL_MILLIS = 2_000;
const SHUT_ROWS_PER_CLASS = 200;
const WHY_SHUT = { 'no-offer': 'The market has no offer', crossed: 'The market is crossed', 'too-wide': 'The market is too wide' };

export async function operateView({ root, signal }) {
  const outcome = outcomeLine();
  const day = el('p.day');
  const classes = el('tbody');
  const halts = el('tbody');
  const shut = el('tbody');
  const members = el('tbody');
  const instrument = el('input', { name: 'instrument', required: true, placeholder: 'A root, an OCC symbol or a strategy’s key' });
  let status = await callWithRetries('GET', '/status');

  async function command(path, body, done) {
    outcome.busy('Waiting for every book to confirm…');
    try {
      show(await callWithRetries('POST', path, { body, token: login.operator }));
      outcome.good(done);
    } catch (error) {
      outcome.bad(error.message);
    }
  }

  const halt = (name) => command('/halt', { instrument: name }, `${instrumentName(name)} is halted.`);
  const resume = (name) => command('/resume', { instrument: name }, `${instrumentName(written(name))} has resumed.`);

  const forceOpen = (name) => command('/force-open', { instrument: name }, `${instrumentName(name)} is open.`);

  async function control(member, action, done) {
    try {
      await callWithRetries('POST', `/members/${member}/risk/${action}`, { body: {}, token: login.operator });
      outcome.good(done);
      await showMembers();
    } catch (error) {
      outcome.bad(error.message);
    }
  }

  function kill(member) {
    if (confirm(`Cancel all the orders and quotes of ${member}, and lock it out?`)) control(member, 'kill', `${member} is locked out.`);
  }

  function close() {
    const { session, tradeDate } = status;
    if (session !== 'regular' || confirm(`Close ${tradeDate}? Day orders expire, and the next trading day starts.`)) {
      command('/session/close', { tradeDate }, 'The session is closed.');
    }
  }

  const steps = {
    global: button('Open global', () => command('/session/open', { session: 'global' }, 'The global session is open.')),
    regular: button('Open regular', () => command('/session/open', { session: 'regular' }, 'The regular session is open.')),
    closing: button('Last three minutes', () => command('/session/closing', {}, 'At-the-close orders have entered.')),
    close: button('Close', close, { class: 'danger' }),
  };

  function show(latest) {
    status = latest;
    fill(day, el('strong', {}, sessionName(status)), ` · trading day ${status.tradeDate}`);
    steps.global.disabled = status.session !== 'closed';
    steps.regular.disabled = status.session === 'regular';
    steps.closing.disabled = status.session !== 'regular' || status.closing;
    steps.close.disabled = status.session === 'closed';
    fillRows(classes, status.classes.map(classRow), 'No class is listed.');
    fillRows(halts, [...new Set(status.classes.flatMap((each) => each.halted))].map(haltRow), 'Nothing is halted.');
    fillRows(shut, status.classes.filter((each) => each.shutCount).flatMap(shutRows), 'No series is waiting to open.');
  }

  async function showMembers() {
    const answer = await call('GET', '/members', { token: login.operator });
    fillRows(members, answer.members.map(memberRow), 'No member is configured.');
  }

  function shutRows({ root: name, shutCount, shut: series }) {
    const row = (instrument, label, why, action) => el('tr', {}, el('td', {}, label), el('td', {}, why),
      el('td.number', {}, button(action, () => forceOpen(instrument), { 'data-key': instrument })));
    return [row(name, name, `${count(shutCount)} shut`, 'Force all open'),
      ...series.slice(0, SHUT_ROWS_PER_CLASS).map(({ symbol, reason }) => row(symbol, instrumentName(symbol), WHY_SHUT[reason], 'Force open'))];
  }

  function memberRow({ member, limits, lockouts }) {
    return el('tr', {}, el('td', {}, member),
      el('td', {}, lockouts.map((each) => el('div.sell', {}, lockoutText(each))), limits.map((each) => el('div', {}, limitText(each))),
        limits.length + lockouts.length === 0 && el('span.muted', {}, 'No limits')),
      el('td.number', {},
        lockouts.length > 0 && button('Reset', () => control(member, 'reset', `${member} may trade again.`), { 'data-key': `reset ${member}` }), ' ',
        button('Kill switch', () => kill(member), { class: 'danger', 'data-key': `kill ${member}` })));
  }

  function classRow({ root: name, underlying, edition, session, series, halted }) {
    const notes = `${underlying === name ? '' : ` on ${underlying}`}${session === status.session ? '' : ', closed'}`;
    const isHalted = halted.includes(name);
    return el('tr', {}, el('td', {}, name, el('span.muted', {}, notes)), el('td', {}, edition), el('td.number', {}, count(series)),
      el('td.number', {}, button(isHalted ? 'Resume' : 'Halt', () => (isHalted ? resume : halt)(name), { 'data-key': name })));
  }

  function haltRow(name) {
    return el('tr', {}, el('td', {}, instrumentName(written(name))),
      el('td.number', {}, button('Resume', () => resume(name), { 'data-key': name })));
  }

  function submit(event) {
    event.preventDefault();
    halt(instrument.value.trim());
  }

  fill(root,
    panel('sessions', 'Session', null, el('div.padded', {}, day, el('div.buttons', {}, Object.values(steps)))),
    panel('classes', 'Classes', null, table(['Root', 'Edition', 'Series>', ''], classes)),
    panel('halts', 'Halts', null,
      el('form.padded.inline', { onsubmit: submit }, field('Instrument', instrument), el('button', {}, 'Halt')),
      table(['Halted', ''], halts)),
    panel('shut', 'Shut series', null, table(['Series', 'Why', ''], shut)),
    panel('members', 'Members', null, table(['Member', 'Risk', ''], members)),
    outcome.element);
  show(status);
  await repeat(() => Promise.allSettled([call('GET', '/status').then(show), showMembers()]), POLL_MILLIS, signal);
}
