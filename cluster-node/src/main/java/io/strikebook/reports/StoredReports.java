package io.strikebook.reports;

import io.strikebook.host.Journal;
import io.strikebook.host.StoredRow;
import io.strikebook.machine.Address;
import io.strikebook.machine.Fact;
import io.strikebook.member.MemberFact.Position;
import io.strikebook.member.Report;
import io.strikebook.member.SequenceMapping;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One member's stored reports. Every row ends with its {@link Position}, so a place is found by
 * bisection, and reading on from the last call needs no search. Calls block on the database, and
 * must come one at a time.
 */
public final class StoredReports {
  private static final int ROWS_PER_READ = 8;

  private final Journal journal;
  private final Address member;
  private final Cursor<Report> reports = new Cursor<>(Report.class);
  private final Cursor<SequenceMapping> numberings = new Cursor<>(SequenceMapping.class);
  private long nextReport;

  public StoredReports(Journal journal, String member) {
    this.journal = journal;
    this.member = Address.member(member);
  }

  /** Up to {@code most} reports from the number {@code first} on; fewer at the journal's end. */
  public List<Report> from(long first, int most) {
    if (first != nextReport) {
      reports.seek(firstRow(position -> position.lastReport() >= first));
    }
    nextReport = 0;
    List<Report> found = new ArrayList<>();
    while (found.size() < most) {
      Report report = reports.next();
      if (report == null) {
        break;
      }
      if (report.number() >= first) {
        found.add(report);
      }
    }
    nextReport = first + found.size();
    return found;
  }

  /**
   * Goes to just before the first numbering that is later than a sequence number, and yields the
   * one that was in force for that number. {@link #nextNumbering} reads on from there.
   */
  public SequenceMapping numberingAt(int generation, int sequence) {
    Predicate<SequenceMapping> later =
        numbering ->
            numbering.generation() > generation
                || (numbering.generation() == generation && numbering.sequence() > sequence);
    long row = firstRow(position -> later.test(position.numbering()));
    SequenceMapping inForce = row == 1 ? SequenceMapping.FIRST : position(row - 1).numbering();
    numberings.seek(row);
    for (SequenceMapping next = numberings.next(); next != null; next = numberings.next()) {
      if (later.test(next)) {
        numberings.ahead.addFirst(next);
        break;
      }
      inForce = next;
    }
    return inForce;
  }

  /** The next numbering after {@link #numberingAt}, or none at the journal's end. */
  public @Nullable SequenceMapping nextNumbering() {
    return numberings.next();
  }

  /** The first row that ends at a position that passes, or the one after the last. */
  private long firstRow(Predicate<Position> test) {
    long low = 1;
    long high = journal.lastNumber(member) + 1;
    while (low < high) {
      long middle = (low + high) >>> 1;
      if (test.test(position(middle))) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  private Position position(long row) {
    List<Fact> facts = journal.read(member, row, 1).get(0).facts();
    return (Position) facts.get(facts.size() - 1);
  }

  /** Yields the facts of one kind, in order. */
  private final class Cursor<T extends Fact> {
    private final Class<T> kind;
    private final Deque<T> ahead = new ArrayDeque<>();
    private long nextRow = 1;

    Cursor(Class<T> kind) {
      this.kind = kind;
    }

    void seek(long row) {
      ahead.clear();
      nextRow = row;
    }

    @Nullable T next() {
      while (ahead.isEmpty()) {
        List<StoredRow> rows = journal.read(member, nextRow, ROWS_PER_READ);
        if (rows.isEmpty()) {
          return null;
        }
        nextRow += rows.size();
        for (StoredRow row : rows) {
          row.facts().stream().filter(kind::isInstance).map(kind::cast).forEach(ahead::add);
        }
      }
      return ahead.removeFirst();
    }
  }
}
