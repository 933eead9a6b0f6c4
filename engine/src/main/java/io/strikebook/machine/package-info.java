/**
 * What every state machine has in common: it takes messages and the time, and yields facts,
 * messages and a deadline.
 *
 * <p>Facts, messages, queries, answers and notices are immutable records, built only from {@code
 * long}, {@code int}, {@code boolean}, strings, dates, enums, lists, maps and other such records.
 * Once stored, a record or an enum may only gain components or constants at its end.
 */
package io.strikebook.machine;
