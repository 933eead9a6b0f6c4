/** Reads a member's old reports, and the sequence numbers that they had, from the journal. */
package io.strikebook.reports;
