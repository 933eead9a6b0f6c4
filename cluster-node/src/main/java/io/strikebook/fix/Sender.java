package io.strikebook.fix;

import io.strikebook.fix.application.ReportWriter;
import io.strikebook.fix.codec.MessageEncoder;
import io.strikebook.fix.codec.Tag;
import io.strikebook.member.Report;
import io.strikebook.member.SequenceMapping;
import io.strikebook.reports.StoredReports;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/**
 * Writes one connection's {@link Outbox} to its socket, on a thread of its own. It holds a few
 * reports at a time, however long the run or the resend, and reads the journal for those that are
 * not at hand.
 */
final class Sender {
  private static final int REPORTS_AT_ONCE = 512;
  private static final int WRITE_BYTES = 32 * 1024;

  private final Connection connection;
  private final OutputStream socket;
  private final StoredReports journal;
  private final MessageEncoder out;
  private final ReportWriter writer;

  /** Reports before this one may have gone out on an earlier connection. */
  private final long firstFresh;

  private long lastEncoded;
  private volatile long writingSinceMillis;

  Sender(
      Connection connection,
      String member,
      OutputStream socket,
      StoredReports journal,
      long firstFresh) {
    this.connection = connection;
    this.socket = socket;
    this.journal = journal;
    this.firstFresh = firstFresh;
    this.out = new MessageEncoder(member);
    this.writer = new ReportWriter(out);
  }

  /** Sends until the outbox ends. */
  void run() throws IOException, InterruptedException {
    for (Outbox.Item item = next(); !(item instanceof Outbox.Close); item = next()) {
      if (item instanceof Outbox.Reports run) {
        send(run);
      } else if (item instanceof Outbox.Encoded message) {
        out.append(message.text());
      } else if (item instanceof Outbox.Resend resend) {
        resend(resend);
      } else if (item instanceof Outbox.Announcement announcement) {
        out.begin("6", announcement.sequence(), System.currentTimeMillis());
        writer.write(announcement.auction());
        out.end();
      }
      flushIfFull();
    }
    flush();
  }

  /** How long the present write has been waiting for the member to read; 0 if there is none. */
  long blockedMillis() {
    long since = writingSinceMillis;
    return since == 0 ? 0 : Ticks.nowMillis() - since;
  }

  private Outbox.Item next() throws IOException, InterruptedException {
    Outbox.Item item = connection.pollOutbox();
    if (item != null) {
      return item;
    }
    flush();
    return connection.awaitOutbox();
  }

  private void send(Outbox.Reports run) throws IOException {
    for (long next = run.first(); next < run.end(); ) {
      int most = (int) Math.min(REPORTS_AT_ONCE, run.end() - next);
      List<Report> reports = connection.takeKept(next, most);
      long now = System.currentTimeMillis();
      for (Report report : reports.isEmpty() ? read(next, most) : reports) {
        out.begin(ReportWriter.typeOf(report), (int) (run.sequence() + next - run.first()), now);
        if (next < firstFresh) {
          out.code(Tag.POSS_RESEND, 'Y');
        }
        writer.write(report);
        out.end();
        lastEncoded = next++;
        flushIfFull();
      }
    }
  }

  /**
   * Walks the stored numberings: each covers some reports, and then messages that are gap-filled.
   */
  private void resend(Outbox.Resend range) throws IOException {
    SequenceMapping numbering = journal.numberingAt(range.generation(), range.first());
    int sequence = range.first();
    int gap = sequence;
    while (sequence < range.end()) {
      SequenceMapping next = journal.nextNumbering();
      SequenceMapping later = next != null && next.generation() == range.generation() ? next : null;
      int end = later == null ? range.end() : Math.min(range.end(), later.sequence());
      long reportsEnd =
          later == null
              ? end
              : Math.min(end, numbering.sequence() + later.report() - numbering.report());
      if (numbering.generation() == range.generation() && sequence < reportsEnd) {
        gapFill(gap, sequence);
        resend(numbering, sequence, (int) reportsEnd);
        gap = (int) reportsEnd;
      }
      sequence = Math.max(sequence, end);
      numbering = later == null ? numbering : later;
    }
    gapFill(gap, range.end());
  }

  private void resend(SequenceMapping numbering, int first, int end) throws IOException {
    for (int sequence = first; sequence < end; ) {
      List<Report> reports =
          read(
              numbering.report() + sequence - numbering.sequence(),
              Math.min(REPORTS_AT_ONCE, end - sequence));
      long now = System.currentTimeMillis();
      for (Report report : reports) {
        beginAgain(ReportWriter.typeOf(report), sequence++, now, report.timeMillis());
        writer.write(report);
        out.end();
        lastEncoded = Math.max(lastEncoded, report.number());
        flushIfFull();
      }
    }
  }

  private void gapFill(int first, int end) {
    if (first < end) {
      long now = System.currentTimeMillis();
      beginAgain("4", first, now, now);
      out.number(Tag.NEW_SEQ_NO, end).code(Tag.GAP_FILL_FLAG, 'Y').end();
    }
  }

  private void beginAgain(String type, int sequence, long nowMillis, long originalMillis) {
    out.begin(type, sequence, nowMillis).code(Tag.POSS_DUP_FLAG, 'Y');
    // The member's machine may have run on a node whose clock is ahead of this one.
    out.time(Tag.ORIG_SENDING_TIME, Math.min(originalMillis, nowMillis));
  }

  /** A report that cannot be read ends the connection: a gap fill would lose it in silence. */
  private List<Report> read(long first, int count) {
    List<Report> reports = journal.from(first, count);
    if (reports.size() < count) {
      throw new IllegalStateException("the journal lacks the report " + (first + reports.size()));
    }
    return reports;
  }

  private void flushIfFull() throws IOException {
    if (out.size() >= WRITE_BYTES) {
      flush();
    }
  }

  private void flush() throws IOException {
    if (out.size() > 0) {
      writingSinceMillis = Ticks.nowMillis();
      out.drainTo(socket);
      writingSinceMillis = 0;
      connection.delivered(lastEncoded);
    }
  }
}
