// The member's risk limits, its kill switch and its reset (rules R1 to R3).

import { callWithRetries } from '../api.js';
import { button, el, field, fill, fillRows, select } from '../dom.js';
import { limitText, lockoutText } from '../risk.js';

const MEASURES = ['contracts', 'value', 'fills', 'percent'].map((measure) => [measure, measure]);

/** `request` sends a change and shows its outcome. `banner` says so while the member is locked out. */
export function riskForm(request) {
  const rows = el('tbody');
  const banner = el('p.lockout', { role: 'alert', hidden: true });
  let own = [];

  async function refresh() {
    const { limits, lockouts } = await callWithRetries('GET', '/risk');
    own = limits.filter((limit) => !limit.configured);
    banner.hidden = !lockouts.length;
    fill(banner, lockouts.map(lockoutText).join(' '), ' ', button('Reset', () => change('POST', '/risk/reset', {}), { class: 'link' }));
    fillRows(rows, limits.map(limitRow), 'No limits.');
  }

  async function change(method, path, body) {
    await request(method, path, body);
    await refresh();
  }

  function setLimits(limits) {
    const written = limits.map(({ measure, limit, window, underlying }) => ({ [measure]: limit, window, underlying }));
    return change('PUT', '/risk/limits', { limits: written });
  }

  function limitRow(limit) {
    const remove = () => setLimits(own.filter((other) => other !== limit));
    return el('tr', {}, el('td', {}, limitText(limit)),
      el('td.number', {}, limit.configured ? 'set by the operator' : button('Remove', remove, { class: 'link' })));
  }

  function add(event) {
    event.preventDefault();
    const { measure, limit, window, underlying } = Object.fromEntries(new FormData(event.target));
    setLimits([...own, { measure, limit: limit.trim(), window: window.trim() || 'day', underlying: underlying.trim() || null }]);
  }

  function kill() {
    if (confirm('Cancel all your orders and quotes, and refuse new ones until a reset?')) change('POST', '/risk/kill', {});
  }

  const element = el('div.risk.scroll', {},
    el('form.padded.inline', { onsubmit: add, autocomplete: 'off' },
      field('Measure', select({ name: 'measure' }, MEASURES)),
      field('Limit', el('input', { name: 'limit', inputmode: 'decimal', required: true })),
      field('Window', el('input', { name: 'window', placeholder: 'day, or 1s' })),
      field('Underlying', el('input', { name: 'underlying', placeholder: 'all' })),
      el('button', {}, 'Add'), button('Kill switch', kill, { class: 'danger' })),
    el('table', { 'aria-label': 'Limits' }, rows));
  return { element, banner, refresh };
}
