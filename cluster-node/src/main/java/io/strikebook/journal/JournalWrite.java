package io.strikebook.journal;

import java.util.List;

/**
 * What one transaction stores.
 *
 * @param payloads one for each of the rows
 * @param awake the rows after which their machines need waking on another node
 * @param idle the rows after which they no longer do
 */
public record JournalWrite(
    List<RowId> rows, List<byte[]> payloads, List<RowId> awake, List<RowId> idle) {
  static final JournalWrite NOTHING = new JournalWrite(List.of(), List.of(), List.of(), List.of());
}
