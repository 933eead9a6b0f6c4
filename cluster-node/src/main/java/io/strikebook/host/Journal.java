package io.strikebook.host;

import io.strikebook.machine.Address;
import java.util.List;

/**
 * Reads committed rows. Every call blocks on the database, and throws {@link IllegalStateException}
 * if that fails.
 */
public interface Journal {
  /** Up to {@code limit} of a machine's rows, in order, from the row with number {@code first}. */
  List<StoredRow> read(Address machine, long first, int limit);

  /** The number of a machine's last row, or 0. */
  long lastNumber(Address machine);

  /** Every machine that has a row. */
  List<Address> machines();
}
