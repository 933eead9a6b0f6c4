/**
 * How public news gets from the machines to whichever node has listeners.
 *
 * <p>A node with listeners says so every second. While any does, each node's {@link
 * io.strikebook.marketdata.ChangePublisher} names the machines that have committed, in batches, and
 * the listening node's {@link io.strikebook.marketdata.Watchlist} reads those that it watches. So a
 * book that changes a thousand times between two reads is read once, whatever is read is stored,
 * and with no listener a commit costs one test of a flag.
 */
package io.strikebook.marketdata;
