/**
 * The FIX 4.4 session protocol, as a state machine with no thread, lock, socket or clock. Start at
 * {@link io.strikebook.fix.session.FixSession}.
 *
 * <p>The member's machine stores the sequence numbers and the reports, so that a member may log on
 * to any node. No message is sent before the machine has stored that its number is taken.
 */
package io.strikebook.fix.session;
