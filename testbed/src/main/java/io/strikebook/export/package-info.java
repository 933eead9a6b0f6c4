/** Writes a journal's orders and trades as CSV or JSON Lines, a row at a time. */
package io.strikebook.export;
