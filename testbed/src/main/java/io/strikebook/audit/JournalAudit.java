package io.strikebook.audit;

import io.strikebook.host.Journal;
import io.strikebook.machine.Address;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The audit of a whole journal, live or stopped.
 *
 * @param rows how many were checked
 * @param inFlight messages that are stored as sent and not yet as taken
 * @param ledgerEntries how many were held against the journal
 * @param reached how often each family of rules occurs in the journal
 * @param failed how often each check failed, for those that did
 * @param violations the first few of each check
 */
public record JournalAudit(
    int machines,
    long rows,
    long inFlight,
    long ledgerEntries,
    Map<String, Long> reached,
    Map<String, Long> failed,
    List<Violation> violations) {

  /** Hears how far an audit has come. */
  public interface Listener {
    void checked(long rows, long ofRows);
  }

  /**
   * Audits a journal.
   *
   * @param ledgers a folder of members' ledgers, if any
   * @param settled whether the venue has finished all that it began, and the ledgers are complete
   */
  public static JournalAudit run(
      Journal journal, @Nullable Path ledgers, boolean settled, Listener listener) {
    return run(journal, ledgers, false, settled, listener);
  }

  /**
   * Audits a journal that may be older than its ledgers.
   *
   * @param late whether fills from before a ledger's first entry may be missing from it
   */
  public static JournalAudit run(
      Journal journal, @Nullable Path ledgers, boolean late, boolean settled, Listener listener) {
    Findings findings = new Findings();
    long entries = 0;
    for (LedgerFile ledger : ledgers == null ? List.<LedgerFile>of() : LedgerFile.in(ledgers)) {
      LedgerCheck check = new LedgerCheck(journal, Address.member(ledger.member()), findings);
      if (late) {
        check.beginLate();
      }
      entries += ledger.read(check::told);
      if (settled) {
        check.complete();
      }
    }
    Audit audit = new Audit(findings);
    RuleCounts ruleCounts = new RuleCounts();
    CausalOrder order = new CausalOrder(journal);
    long total = order.rows();
    order.forEach(
        (machine, stored) -> {
          audit.check(machine, stored);
          ruleCounts.count(machine, stored.step());
          listener.checked(audit.rows(), total);
        });
    audit.checkIfAtRest();
    if (settled) {
      audit.checkSettled();
    }
    return new JournalAudit(
        audit.machines(),
        audit.rows(),
        audit.inFlight(),
        entries,
        ruleCounts.counts(),
        findings.counts(),
        findings.violations());
  }

  public boolean passed() {
    return violations.isEmpty();
  }
}
