/** The {@code load} command: order flow on a fixed schedule, and what the venue made of it. */
package io.strikebook.load;
