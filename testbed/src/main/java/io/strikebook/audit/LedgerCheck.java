package io.strikebook.audit;

import io.strikebook.host.Journal;
import io.strikebook.host.StoredRow;
import io.strikebook.machine.Address;
import io.strikebook.machine.Fact;
import io.strikebook.member.Report;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** All that a member was told is stored, and each stored fill was delivered once. */
public final class LedgerCheck {
  private final Address member;
  private final Iterator<StoredRow> rows;
  private final Deque<LedgerEntry> stored = new ArrayDeque<>();
  private final Findings findings;
  private long lastTold;
  private boolean begun = true;

  /** Starts on one member, whose journal is read only as far as its ledger has come. */
  public LedgerCheck(Journal journal, Address member, Findings findings) {
    this.member = member;
    this.rows = StoredRows.of(journal, member);
    this.findings = findings;
  }

  /** The member traded before its ledger began, so no fill before the first entry is missed. */
  void beginLate() {
    begun = false;
  }

  /** Checks the ledger's next entry. */
  public void told(LedgerEntry entry) {
    if (entry.report() <= lastTold) {
      fail(entry + ", was delivered twice or out of order");
      return;
    }
    lastTold = entry.report();
    LedgerEntry next = passOver(entry.report());
    begun = true;
    if (next == null || next.report() != entry.report()) {
      fail(entry + ", is not stored");
    } else if (!stored.removeFirst().equals(entry)) {
      fail(entry + ", is stored as " + next);
    }
  }

  /** The ledger is complete, so no later fill may be stored. */
  public void complete() {
    passOver(Long.MAX_VALUE);
  }

  /** The first stored entry from a number on. The fills before it were never delivered. */
  private @Nullable LedgerEntry passOver(long report) {
    for (LedgerEntry next = peek(); next != null; next = peek()) {
      if (next.report() >= report) {
        return next;
      }
      if (stored.removeFirst().isFill() && begun) {
        fail(next + ", was never delivered");
      }
    }
    return null;
  }

  private @Nullable LedgerEntry peek() {
    while (stored.isEmpty() && rows.hasNext()) {
      for (Fact fact : rows.next().facts()) {
        LedgerEntry entry = fact instanceof Report report ? LedgerEntry.of(report) : null;
        if (entry != null) {
          stored.add(entry);
        }
      }
    }
    return stored.peekFirst();
  }

  private void fail(String detail) {
    findings.add(Check.LEDGERS, member, 0, detail);
  }
}
