package io.strikebook.host;

import io.strikebook.link.Row;

/** A row, and its number in its machine's journal, which counts from 1 without gaps. */
public record StoredRow(long number, Row row) {}
