/**
 * The {@code chaos} command: a venue of its own under the synthetic members, faults from a seed, a
 * probe that measures each outage, and the audit at the end.
 */
package io.strikebook.chaos;
