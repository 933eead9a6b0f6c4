// Calls the node that the stream is on.

import { anyToken, nodeOrigin } from './login.js';

const TIMEOUT_MILLIS = 70_000;

/** Gives the answer, or throws an error that has the problem document as `problem`. */
export async function call(method, path, { body, token = anyToken(), timeout = TIMEOUT_MILLIS } = {}) {
  let response;
  let answer;
  try {
    response = await fetch(`${nodeOrigin()}/api/v1${path}`, {
      method,
      headers: { Authorization: `Bearer ${token}`, ...(body && { 'Content-Type': 'application/json' }) },
      body: body && JSON.stringify(body),
      signal: AbortSignal.timeout(timeout),
    });
    answer = await response.json();
  } catch {
    throw failure({ status: 0, detail: 'The node did not answer.' });
  }
  if (!response.ok) throw failure(answer);
  return answer;
}

/** Repeats a request that does no harm twice while nodes come and go, up to so many times. */
export async function callWithRetries(method, path, settings = {}, tries = 20) {
  try {
    return await call(method, path, settings);
  } catch (error) {
    if (tries === 1 || ![0, 429, 503].includes(error.problem.status)) throw error;
    await new Promise((resume) => setTimeout(resume, 700));
    return callWithRetries(method, path, settings, tries - 1);
  }
}

function failure(problem) {
  return Object.assign(new Error(problem.detail), { problem });
}
