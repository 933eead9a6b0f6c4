/**
 * The WebSocket: a snapshot and then numbered updates for each subscription. Jetty's threads only
 * read requests and check tokens; all else happens on one thread, the stream thread, and needs no
 * lock.
 */
package io.strikebook.http.stream;
