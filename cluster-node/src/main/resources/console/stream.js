// One WebSocket for the page. When its node falls silent it moves to the next, and subscribes again.

import { anyToken, moveToNextNode, nodeOrigin } from './login.js';

const SILENCE_MILLIS = 3_000;
const RETRY_MILLIS = 400;
const UNREADY_BEATS = 5;

const subscriptions = new Map();
let socket = null;
let welcomed = false;
let lastId = 0;
let heardAt = 0;
let unreadyBeats = 0;
let skewMillis = 0;
let tell = () => {};

/** Connects. `onState` hears `live`, `behind`, `lost` or `refused`, with the heartbeat if there is one. */
export function connect(onState) {
  tell = onState;
  open();
}

/**
 * Follows a channel until the signal aborts. `request` is called for each new subscription, so that
 * it can say where to resume; `onData` hears the data, and whether it is a snapshot.
 */
export function subscribe(request, onData, signal) {
  if (signal.aborted) return;
  const subscription = { request, onData };
  start(subscription);
  signal.addEventListener('abort', () => stop(subscription));
}

/** The time by the venue's clock. */
export function venueNow() {
  return Date.now() + skewMillis;
}

function open() {
  drop();
  if (!anyToken()) return;
  heardAt = performance.now();
  unreadyBeats = 0;
  socket = new WebSocket(`${nodeOrigin().replace('http', 'ws')}/api/v1/stream`);
  socket.onopen = () => socket.send(JSON.stringify({ op: 'login', token: anyToken() }));
  socket.onmessage = (event) => receive(JSON.parse(event.data));
  socket.onclose = failOver;
}

function drop() {
  if (socket) Object.assign(socket, { onopen: null, onmessage: null, onclose: null }).close();
  socket = null;
  welcomed = false;
}

function failOver() {
  drop();
  tell('lost');
  moveToNextNode();
  setTimeout(() => socket ?? open(), RETRY_MILLIS);
}

function receive(message) {
  heardAt = performance.now();
  const subscription = subscriptions.get(message.id);
  if (message.type === 'welcome') {
    welcomed = true;
    [...subscriptions.values()].forEach(restart);
  } else if (message.type === 'heartbeat') {
    beat(message);
  } else if (message.type === 'error') {
    refused(subscription, message.problem);
  } else if (subscription && message.seq !== ++subscription.seq) {
    restart(subscription);
  } else {
    subscription?.onData(message.data, message.type === 'snapshot');
  }
}

function beat(heartbeat) {
  skewMillis = Date.parse(heartbeat.time) - Date.now();
  unreadyBeats = heartbeat.session ? 0 : unreadyBeats + 1;
  if (unreadyBeats > UNREADY_BEATS) failOver();
  else tell(heartbeat.current ? 'live' : 'behind', heartbeat);
}

function refused(subscription, problem) {
  if (problem.status === 401) {
    drop();
    tell('refused');
  } else if (subscription && problem.status === 503) {
    setTimeout(() => subscriptions.has(subscription.id) && restart(subscription), 1_000);
  } else {
    tell('unfollowed', problem);
  }
}

function start(subscription) {
  Object.assign(subscription, { id: String(++lastId), seq: 0 });
  subscriptions.set(subscription.id, subscription);
  send({ op: 'subscribe', id: subscription.id, ...subscription.request() });
}

function stop({ id }) {
  subscriptions.delete(id);
  send({ op: 'unsubscribe', id });
}

function restart(subscription) {
  stop(subscription);
  start(subscription);
}

function send(request) {
  if (welcomed) socket.send(JSON.stringify(request));
}

setInterval(() => socket && performance.now() - heardAt > SILENCE_MILLIS && failOver(), 500);
