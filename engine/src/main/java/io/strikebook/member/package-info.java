/**
 * One member's machine: its client order ids, its limits, the routing of its instructions to the
 * books, and its numbered stream of reports. It knows no wire format. A connection streams to it
 * through {@link io.strikebook.member.GatewayProtocol}; any other client sends {@link
 * io.strikebook.member.Submit}.
 */
package io.strikebook.member;
