/** Runs scenarios on a running venue, for {@code check}, and compares it with the runner. */
package io.strikebook.live;
