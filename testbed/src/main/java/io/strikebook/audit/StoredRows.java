package io.strikebook.audit;

import io.strikebook.host.Journal;
import io.strikebook.host.StoredRow;
import io.strikebook.machine.Address;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.NoSuchElementException;

/** Reads one machine's journal from its start, a page at a time. */
public final class StoredRows {
  private static final int PAGE_ROWS = 64;

  private StoredRows() {}

  /** The rows, each read when it is asked for, so that a live journal is followed to its end. */
  public static Iterator<StoredRow> of(Journal journal, Address machine) {
    return new Iterator<>() {
      private final Deque<StoredRow> page = new ArrayDeque<>();
      private long next = 1;

      @Override
      public boolean hasNext() {
        return !page.isEmpty() || page.addAll(journal.read(machine, next, PAGE_ROWS));
      }

      @Override
      public StoredRow next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        StoredRow row = page.removeFirst();
        next = row.number() + 1;
        return row;
      }
    };
  }
}
