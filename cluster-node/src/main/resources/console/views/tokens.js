// Takes a member's secret or the operator token, and forgets them.

import { call } from '../api.js';
import { button, el, field, fill, outcomeLine, panel } from '../dom.js';
import { anyToken, setTokens } from '../login.js';

export async function tokensView({ root, notice, logIn }) {
  const outcome = outcomeLine();
  const token = el('input', { type: 'password', name: 'token', required: true, autocomplete: 'off' });

  async function submit(event) {
    event.preventDefault();
    const text = token.value.trim();
    try {
      const { role } = await call('GET', '/me', { token: text });
      if (role === 'feed') throw new Error('The feed token is for programs; use a member’s or the operator’s.');
      setTokens({ [role]: text });
      if (location.hash === '#/login') history.replaceState(null, '', '#/market');
      logIn();
    } catch (error) {
      outcome.bad(error.message);
    }
  }

  function logOut() {
    setTokens({ member: null, operator: null });
    logIn();
  }

  fill(root, panel('tokens', 'Log in', null,
    el('form.padded', { onsubmit: submit },
      el('p.muted', {}, 'A member’s secret trades, and the operator token runs the venue. ',
        'This tab can hold one of each. A local venue keeps them in ', el('code', {}, 'venue.json'), '.'),
      field('Secret or token', token),
      el('div.buttons', {}, el('button.primary', {}, 'Log in'), anyToken() ? button('Log out', logOut) : null),
      outcome.element)));
  if (notice) outcome.bad(notice);
  token.focus();
}
