// Logs in, shows the view that the address names, and says when the data is stale.

import { callWithRetries } from './api.js';
import { el, fill, setText } from './dom.js';
import { clock, sessionName } from './format.js';
import { anyToken, login, nodePort, takeFromAddress } from './login.js';
import { marketView } from './market/market.js';
import { connect } from './stream.js';
import { clusterView } from './views/cluster.js';
import { labView } from './views/lab.js';
import { operateView } from './views/operate.js';
import { tokensView } from './views/tokens.js';

const VIEWS = { market: marketView, cluster: clusterView, operate: operateView, lab: labView, login: tokensView };
const OPERATORS_VIEWS = ['cluster', 'operate'];
const byId = (id) => document.getElementById(id);

let shown = new AbortController();
let currentAt = null;

function logIn() {
  showLink(anyToken() ? 'connecting' : 'none');
  connect(showLink);
  setText(byId('who'), login.operator ? 'Operator' : 'Log in');
  if (login.member) {
    callWithRetries('GET', '/me').then((me) => setText(byId('who'), me.member + (login.operator ? ' · operator' : '')), () => {});
  }
  route();
}

function route(notice) {
  const [, asked, argument] = location.hash.split('/');
  let name = Object.hasOwn(VIEWS, asked) ? asked : 'market';
  for (const link of document.querySelectorAll('nav a')) {
    link.ariaCurrent = link.hash === `#/${name}` ? 'page' : null;
  }
  if (OPERATORS_VIEWS.includes(name) && !login.operator) notice ??= 'This view needs the operator token.';
  if (notice || !anyToken()) name = 'login';
  shown.abort();
  shown = new AbortController();
  const { signal } = shown;
  const root = el(`div.view-${name}`);
  fill(byId('view'), root);
  VIEWS[name]({ root, signal, argument, notice, logIn }).catch((error) => {
    if (!signal.aborted) fill(root, el('p.outcome.bad', { role: 'alert' }, error.message));
  });
}

function showLink(state, news) {
  if (state === 'unfollowed') {
    fill(byId('stale'), `Some data cannot be followed: ${news.detail}`);
    byId('stale').hidden = false;
    return;
  }
  const stale = state === 'lost' || state === 'behind';
  if (state === 'live') currentAt = Date.now();
  if (state === 'refused') route('The venue does not know that token.');
  if (news?.session) setText(byId('session'), `${news.tradeDate} · ${sessionName(news)}`);
  const label = { live: `Live · :${nodePort()}`, connecting: 'Connecting' }[state] ?? 'Stale';
  Object.assign(byId('link'), { hidden: state === 'none' || state === 'refused', className: `chip ${state}` });
  setText(byId('link'), label);
  document.body.classList.toggle('is-stale', stale);
  byId('stale').hidden = !stale;
  const cause = state === 'lost' ? 'No node answers; trying each in turn.' : 'Some books are not answering.';
  setText(byId('stale'), `Stale${currentAt ? ` since ${clock(currentAt)}` : ''}. ${cause}`);
}

addEventListener('hashchange', () => (takeFromAddress() ? logIn() : route()));
takeFromAddress();
logIn();
