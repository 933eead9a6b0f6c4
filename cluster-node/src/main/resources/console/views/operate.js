// The operator's sessions and halts.

import { call, insist } from '../api.js';
import { button, el, field, fill, fillRows, outcomeLine, panel, repeat, table } from '../dom.js';
import { count, instrumentName, sessionName } from '../format.js';
import { written } from '../strategy.js';
import { login } from '../login.js';

const POLL_MILLIS = 2_000;

export async function operateView({ root, signal }) {
  const outcome = outcomeLine();
  const day = el('p.day');
  const classes = el('tbody');
  const halts = el('tbody');
  const instrument = el('input', { name: 'instrument', required: true, placeholder: 'A root, an OCC symbol or a strategy’s key' });
  let status = await insist('GET', '/status');

  async function command(path, body, done) {
    outcome.busy('Waiting for every book to confirm…');
    try {
      show(await insist('POST', path, { body, token: login.operator }));
      outcome.good(done);
    } catch (error) {
      outcome.bad(error.message);
    }
  }

  const halt = (name) => command('/halt', { instrument: name }, `${instrumentName(name)} is halted.`);
  const resume = (name) => command('/resume', { instrument: name }, `${instrumentName(written(name))} has resumed.`);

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
    fillRows(halts, status.classes.flatMap((each) => each.halted).map(haltRow), 'Nothing is halted.');
  }

  function classRow({ root: name, edition, series, halted }) {
    const isHalted = halted.includes(name);
    return el('tr', {}, el('td', {}, name), el('td', {}, edition), el('td.number', {}, count(series)),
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
    panel('sessions', 'Session', null, el('div.padded', {}, day, el('div.buttons', {}, Object.values(steps)), outcome.element)),
    panel('classes', 'Classes', null, table(['Root', 'Edition', 'Series>', ''], classes)),
    panel('halts', 'Halts', null,
      el('form.padded.inline', { onsubmit: submit }, field('Instrument', instrument), el('button', {}, 'Halt')),
      table(['Halted', ''], halts)));
  show(status);
  await repeat(() => call('GET', '/status').then(show, () => {}), POLL_MILLIS, signal);
}
