/**
 * Synthetic members, which trade a running venue over FIX and supply its feed. {@link
 * io.strikebook.participants.Participants} starts them. All their state is guarded by one lock, the
 * floor's.
 */
package io.strikebook.participants;
