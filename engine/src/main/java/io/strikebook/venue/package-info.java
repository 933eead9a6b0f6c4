/** Makes the machine that an address names. */
package io.strikebook.venue;
