package io.strikebook.audit;

import io.strikebook.host.Journal;
import io.strikebook.host.StoredRow;
import io.strikebook.link.Step;
import io.strikebook.machine.Address;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.NoSuchElementException;

/**
 * Reads one machine's journal from its start, a page at a time, and follows a live one to its end.
 * A row holds one fact or thousands, so each page is sized by the rows of the one before.
 */
public final class StoredRows implements Iterator<StoredRow> {
  private static final int PAGE_FACTS = 20_000;
  private static final int LEAST_PAGE_ROWS = 2;
  private static final int MOST_PAGE_ROWS = 512;

  private final Journal journal;
  private final Address machine;
  private final int pageFacts;
  private final Deque<StoredRow> page = new ArrayDeque<>();
  private int pageRows = LEAST_PAGE_ROWS;
  private long next = 1;

  /** Aims at pages of so many facts and messages. */
  StoredRows(Journal journal, Address machine, int pageFacts) {
    this.journal = journal;
    this.machine = machine;
    this.pageFacts = pageFacts;
  }

  /** For a reader of one machine at a time. */
  public static StoredRows of(Journal journal, Address machine) {
    return new StoredRows(journal, machine, PAGE_FACTS);
  }

  @Override
  public boolean hasNext() {
    if (page.isEmpty() && page.addAll(journal.read(machine, next, pageRows))) {
      long facts =
          page.stream()
              .flatMap(stored -> stored.steps().stream())
              .mapToLong(StoredRows::size)
              .sum();
      long fitting = (long) pageFacts * page.size() / facts;
      long most = Math.min(MOST_PAGE_ROWS, 4 * pageRows);
      pageRows = (int) Math.max(LEAST_PAGE_ROWS, Math.min(most, fitting));
    }
    return !page.isEmpty();
  }

  @Override
  public StoredRow next() {
    StoredRow row = peek();
    page.removeFirst();
    next = row.number() + 1;
    return row;
  }

  /** The row that {@link #next} will give. */
  StoredRow peek() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    return page.getFirst();
  }

  private static long size(Step step) {
    return 1L
        + step.facts().size()
        + step.sent().stream().mapToLong(run -> run.messages().size()).sum();
  }
}
