/**
 * The FIX 4.4 gateway. QuickFIX/J runs each connection's session protocol; the sequence numbers and
 * the reports are kept by the member's machine, so that a member may log on to any node.
 *
 * <p>In: {@code Framer}, {@code Fields}, {@code FixSession}, {@code InstructionReader}, {@code
 * Uplink}. Out: {@code Outbox}, {@code Sender}, {@code ReportWriter}. {@code Connection} ties them.
 */
package io.strikebook.fix;
