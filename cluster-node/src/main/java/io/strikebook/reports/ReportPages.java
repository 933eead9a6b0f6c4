package io.strikebook.reports;

import io.strikebook.host.NodeHost;
import io.strikebook.machine.Address;
import io.strikebook.member.MemberView;
import io.strikebook.member.Report;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletionException;

/** A member's reports for a client without a connection: from its machine, or else its journal. */
public final class ReportPages {
  /** Asks only for the number of the last report. */
  public static final MemberView.GetReports LAST_NUMBER = new MemberView.GetReports(Long.MAX_VALUE);

  private static final int STORED_PAGE = 250;

  private final NodeHost host;
  private final Duration timeout;

  public ReportPages(NodeHost host, Duration timeout) {
    this.host = host;
    this.timeout = timeout;
  }

  /**
   * Some of the reports after a number, and none only if there are none. It blocks, and throws
   * {@link IllegalStateException} if the machine or the journal does not answer.
   */
  public MemberView.Reports after(String member, long number) {
    MemberView.Reports recent;
    try {
      recent =
          (MemberView.Reports)
              host.query(Address.member(member), new MemberView.GetReports(number + 1), timeout)
                  .toCompletableFuture()
                  .join();
    } catch (CompletionException e) {
      throw new IllegalStateException("the member's machine did not answer", e);
    }
    if (!recent.reports().isEmpty() || number >= recent.last()) {
      return recent;
    }
    List<Report> stored = new StoredReports(host.journal(), member).from(number + 1, STORED_PAGE);
    return new MemberView.Reports(stored, Math.max(recent.last(), number + stored.size()));
  }
}
