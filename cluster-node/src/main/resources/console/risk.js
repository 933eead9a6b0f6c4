// A member's risk limits and lockouts in words, for its blotter and for the operator.

const scope = ({ underlying }) => underlying ?? 'all trading';

export function limitText(limit) {
  return `${limit.used} of ${limit.limit} ${limit.measure} ${limit.window === 'day' ? 'today' : `in ${limit.window}`}, ${scope(limit)}`;
}

export function lockoutText(lockout) {
  return `Locked out of ${scope(lockout)}, because ${lockout.cause}.`;
}
