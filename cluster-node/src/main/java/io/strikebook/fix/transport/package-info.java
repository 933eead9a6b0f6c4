/**
 * The FIX gateway's sockets, TLS and threads. {@link io.strikebook.fix.transport.FixAcceptor}
 * listens, and each connection has one thread that drives its session.
 */
package io.strikebook.fix.transport;
