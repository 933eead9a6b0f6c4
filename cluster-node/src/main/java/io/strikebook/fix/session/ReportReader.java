package io.strikebook.fix.session;

import io.strikebook.member.Report;
import io.strikebook.member.SequenceMapping;
import io.strikebook.reports.StoredReports;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads from the journal, a page at a time, the reports that a range of sequence numbers had. */
final class ReportReader {
  static final int PAGE_REPORTS = 256;

  /** Reports under consecutive numbers. The numbers since the page before had no reports. */
  record Page(int sequence, List<Report> reports) {}

  private final StoredReports journal;
  private final int generation;
  private final int end;
  private int sequence;
  private @Nullable SequenceMapping numbering;
  private @Nullable SequenceMapping later;

  ReportReader(StoredReports journal, int generation, int first, int end) {
    this.journal = journal;
    this.generation = generation;
    this.sequence = first;
    this.end = end;
  }

  /** A report that cannot be read ends the connection: a gap fill would lose it in silence. */
  static Page read(StoredReports journal, int sequence, long first, long count) {
    int most = (int) Math.min(PAGE_REPORTS, count);
    List<Report> reports = journal.from(first, most);
    if (reports.size() < most) {
      throw new IllegalStateException("the journal lacks the report " + (first + reports.size()));
    }
    return new Page(sequence, reports);
  }

  /** Walks the stored numberings, each of which covers some reports and then other messages. */
  Page nextPage() {
    if (numbering == null) {
      numbering = journal.numberingAt(generation, sequence);
      later = nextNumbering();
    }
    while (sequence < end) {
      int stop = later == null ? end : Math.min(end, later.sequence());
      long reportsEnd =
          later == null
              ? stop
              : Math.min(stop, numbering.sequence() + later.report() - numbering.report());
      if (numbering.generation() == generation && sequence < reportsEnd) {
        long first = numbering.report() + sequence - numbering.sequence();
        Page page = read(journal, sequence, first, reportsEnd - sequence);
        sequence += page.reports().size();
        return page;
      }
      sequence = Math.max(sequence, stop);
      if (later != null) {
        numbering = later;
        later = nextNumbering();
      }
    }
    return new Page(end, List.of());
  }

  private @Nullable SequenceMapping nextNumbering() {
    SequenceMapping next = journal.nextNumbering();
    return next != null && next.generation() == generation ? next : null;
  }
}
