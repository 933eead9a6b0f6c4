package io.strikebook.journal;

import java.util.List;

/**
 * All that a machine needs to recover, still encoded.
 *
 * @param snapshot its last snapshot, or no bytes
 * @param rows the rows after that
 * @param lastRow the number of its last row, or 0
 */
@SuppressWarnings("ArrayRecordComponent") // It only carries the bytes, and is never compared.
public record RecoveryData(byte[] snapshot, List<byte[]> rows, long lastRow) {}
