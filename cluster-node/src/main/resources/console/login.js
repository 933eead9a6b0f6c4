// The tokens that this tab holds, and the nodes that it may use. They last as long as the tab.

const KEY = 'strikebook';
const ownPort = location.port || (location.protocol === 'https:' ? '443' : '80');

export const login = JSON.parse(sessionStorage.getItem(KEY)) ?? { nodes: [ownPort] };
let current = 0;

/**
 * Takes `#member=…&operator=…&nodes=8080,8081` out of the address. It replaces the whole log-in, so
 * that no link can send the tokens that are already here to other ports.
 */
export function takeFromAddress() {
  const given = new URLSearchParams(location.hash.slice(1));
  if (!['member', 'operator', 'nodes'].some((name) => given.has(name))) return false;
  Object.assign(login, { member: given.get('member'), operator: given.get('operator'), nodes: [ownPort] });
  current = 0;
  addNodes((given.get('nodes') ?? '').split(','));
  history.replaceState(null, '', '#/market');
  return true;
}

export function setTokens(tokens) {
  Object.assign(login, tokens);
  sessionStorage.setItem(KEY, JSON.stringify(login));
}

/** Adds ports of this page's host. */
export function addNodes(ports) {
  const valid = ports.map(String).filter((port) => /^[1-9]\d{0,4}$/.test(port));
  setTokens({ nodes: [...new Set([...login.nodes, ...valid])] });
}

/** The token for what any role may do. */
export function anyToken() {
  return login.member || login.operator;
}

export function nodePort() {
  return login.nodes[current];
}

export function nodeOrigin() {
  return `${location.protocol}//${location.hostname}:${nodePort()}`;
}

export function moveToNextNode() {
  current = (current + 1) % login.nodes.length;
}
