/**
 * FIX's tag=value encoding: it cuts a stream into messages, finds their fields, and writes
 * messages. It knows nothing of sessions or orders.
 */
package io.strikebook.fix.codec;
