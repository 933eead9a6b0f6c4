/** A FIX client that can misbehave, for {@code chaos} and for the tests of the gateway. */
package io.strikebook.rawfix;
