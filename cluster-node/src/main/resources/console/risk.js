// A member's risk limits and lockouts in words, for its blotter and for the operator.

import { count } from './format.js';

const AMOUNTS = { value: (used, limit) => `$${used} of $${limit} in premium`, percent: (used, limit) => `${used}% of ${limit}% of quoted size` };
const scope = ({ underlying }) => underlying ?? 'all trading';

export function limitText(limit) {
  const [used, most] = [limit.used, limit.limit].map((amount) => count(Number(amount)));
  const amounts = AMOUNTS[limit.measure]?.(used, most) ?? `${used} of ${most} ${limit.measure}`;
  return `${amounts} ${limit.window === 'day' ? 'today' : `in ${limit.window}`}, ${scope(limit)}`;
}

export function lockoutText(lockout) {
  return `Locked out of ${scope(lockout)}, because ${lockout.cause}.`;
}
