package io.strikebook.fix.session;

import io.strikebook.config.MemberConfig;
import io.strikebook.fix.codec.MessageEncoder;
import io.strikebook.fix.codec.Tag;
import io.strikebook.fix.session.ReportReader.Page;
import io.strikebook.member.GatewayProtocol;
import io.strikebook.member.Report;
import io.strikebook.member.SequenceMapping;
import io.strikebook.reports.StoredReports;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The venue's sequence numbers, and what waits to be sent under them. Reports take their numbers by
 * the stored {@link SequenceMapping}, and need no write. Any other message changes that numbering,
 * so it and all that follows it wait until the change is stored.
 */
final class Outbox {
  /** With so many items waiting, the member counts as behind. */
  static final int BACKLOG = 256;

  /** With so many, its own messages wait in its socket. */
  static final int FULL = 1_024;

  /** With so many, it is disconnected. */
  static final int MAX_QUEUED = 16_384;

  /** How many new reports are kept in memory. A member that is further behind reads the journal. */
  private static final int MAX_KEPT_REPORTS = 32_768;

  private static final int WRITE_BYTES = 32 * 1024;

  private sealed interface Item {}

  /** A message that is not a report, and the batch that stores that its number is taken. */
  private record Single(long batch, int sequence, String type, Consumer<MessageEncoder> body)
      implements Item {}

  /** The reports from {@code first} up to {@code end}, under numbers from {@code sequence} on. */
  private record Reports(int sequence, long first, long end) implements Item {}

  /** All that had the sequence numbers from {@code first} up to {@code end}, again. */
  private record Resend(ReportReader reader, int first, int end) implements Item {}

  private final SessionContext context;
  private final SessionTime time;
  private final BatchStream batches;
  private final StoredReports journal;
  private final MessageEncoder out;
  private final GatewayProtocol.Connected start;
  private final Deque<Item> items = new ArrayDeque<>();
  private final Deque<Report> kept = new ArrayDeque<>();
  private int generation;
  private int nextSequence;
  private long nextReport;
  private long lastStoredReport;
  private boolean hasNumbered;
  private long lastEncodedReport;
  private int firstUnencoded;
  private long encodedAtMillis;

  /** The page of the journal that the first item waits for. */
  private @Nullable Future<Page> reading;

  Outbox(
      SessionContext context,
      SessionTime time,
      MemberConfig member,
      GatewayProtocol.Connected start,
      BatchStream batches) {
    this.context = context;
    this.time = time;
    this.start = start;
    this.batches = batches;
    this.journal = context.storedReports(member.id());
    this.out = new MessageEncoder(member.id(), member.longestText());
    this.generation = start.numbering().generation();
    this.nextSequence = start.numbering().sequence();
    this.firstUnencoded = nextSequence;
    this.nextReport = start.numbering().report();
  }

  int nextSequence() {
    return nextSequence;
  }

  SequenceMapping numbering() {
    return new SequenceMapping(generation, nextSequence, nextReport);
  }

  boolean isEmpty() {
    return items.isEmpty();
  }

  boolean isBacklogged() {
    return items.size() >= BACKLOG;
  }

  boolean hasRoom() {
    return items.size() < FULL;
  }

  boolean hasOverflowed() {
    return items.size() >= MAX_QUEUED;
  }

  /** Whether the messages below this number are on their way to the member. */
  boolean hasEncodedUpTo(int sequence) {
    return firstUnencoded >= sequence;
  }

  /** How long there has been nothing to send. */
  long idleMillis() {
    return items.isEmpty() ? time.elapsedMillis - encodedAtMillis : 0;
  }

  void send(String type, Consumer<MessageEncoder> body) {
    int sequence = nextSequence;
    nextSequence = Math.addExact(nextSequence, 1);
    hasNumbered = true;
    items.add(new Single(batches.add(numbering()), sequence, type, body));
  }

  /** Queues again what had the numbers from {@code first} up to {@code end}, as far as any did. */
  void resend(int first, int end) {
    int from = Math.max(1, first);
    int to = Math.min(end, nextSequence);
    if (from < to) {
      items.add(new Resend(new ReportReader(journal, generation, from, to), from, to));
    }
  }

  /** A reset must lose no report, so those that may not have reached a socket are sent afresh. */
  void reset() {
    generation++;
    nextSequence = 1;
    nextReport = hasNumbered ? nextReport : start.delivered() + 1;
    batches.onReset();
  }

  /** Notes the reports that the machine has stored while this connection was the member's. */
  void onUpdate(GatewayProtocol.Update update) {
    lastStoredReport = Math.max(lastStoredReport, update.lastReport());
    if (kept.size() < MAX_KEPT_REPORTS) {
      kept.addAll(update.reports());
    }
  }

  /** Gives the stored reports their sequence numbers. */
  void numberReports() {
    if (lastStoredReport < nextReport) {
      return;
    }
    Reports run = new Reports(nextSequence, nextReport, lastStoredReport + 1);
    nextSequence = Math.addExact(nextSequence, Math.toIntExact(run.end() - run.first()));
    nextReport = run.end();
    if (items.peekLast() instanceof Reports before) {
      items.removeLast();
      run = new Reports(before.sequence(), before.first(), run.end());
    }
    items.add(run);
  }

  /**
   * Replaces all that waits with a Logout, when another connection has taken over. It has the next
   * number that this connection's reader expects, and nothing is stored for it.
   */
  void replaceWithLogout(String cause) {
    items.clear();
    items.add(new Single(0, firstUnencoded, "5", fields -> fields.text(Tag.TEXT, cause)));
  }

  /** Encodes the bytes for the next write. Those of the last call must have been written. */
  ByteBuffer encode(Application application) {
    batches.onDelivered(lastEncodedReport);
    while (out.size() < WRITE_BYTES && encodeFirstItem(application)) {
      encodedAtMillis = time.elapsedMillis;
    }
    return out.take();
  }

  /** Encodes the first item or a part of it; false if there is none, or if it must wait. */
  private boolean encodeFirstItem(Application application) {
    Item item = items.peekFirst();
    if (item instanceof Reports run) {
      return encode(run, application);
    } else if (item instanceof Resend resend) {
      return encode(resend, application);
    } else if (item instanceof Single single && single.batch() <= batches.lastStored()) {
      items.removeFirst();
      single.body().accept(out.begin(single.type(), single.sequence(), time.epochMillis));
      out.end();
      firstUnencoded = single.sequence() + 1;
      return true;
    }
    return false;
  }

  private boolean encode(Reports run, Application application) {
    List<Report> reports = reading == null ? takeKept(run) : List.of();
    if (reports.isEmpty()) {
      Page page =
          readPage(
              () ->
                  ReportReader.read(journal, run.sequence(), run.first(), run.end() - run.first()));
      if (page == null) {
        return false;
      }
      reports = page.reports();
    }
    int sequence = run.sequence();
    for (Report report : reports) {
      out.begin(application.typeOf(report), sequence++, time.epochMillis);
      if (report.number() < start.numbering().report()) {
        // It had a number before a reset, and may have gone out under that.
        out.code(Tag.POSS_RESEND, 'Y');
      }
      finish(report, application);
    }
    firstUnencoded = sequence;
    items.removeFirst();
    if (run.first() + reports.size() < run.end()) {
      items.addFirst(new Reports(sequence, run.first() + reports.size(), run.end()));
    }
    return true;
  }

  private boolean encode(Resend resend, Application application) {
    Page page = readPage(resend.reader()::nextPage);
    if (page == null) {
      return false;
    }
    long now = time.epochMillis;
    int sequence = page.sequence();
    if (resend.first() < sequence) {
      out.beginDuplicate("4", resend.first(), now, now);
      out.number(Tag.NEW_SEQ_NO, sequence).code(Tag.GAP_FILL_FLAG, 'Y').end();
    }
    for (Report report : page.reports()) {
      // The member's machine may have run on a node whose clock is ahead of this one.
      long originalMillis = Math.min(report.timeMillis(), now);
      out.beginDuplicate(application.typeOf(report), sequence++, now, originalMillis);
      finish(report, application);
    }
    items.removeFirst();
    if (sequence < resend.end()) {
      items.addFirst(new Resend(resend.reader(), sequence, resend.end()));
    }
    return true;
  }

  private void finish(Report report, Application application) {
    application.write(report, out);
    out.end();
    lastEncodedReport = Math.max(lastEncodedReport, report.number());
  }

  /** Takes the reports at the start of a run that are in memory. */
  private List<Report> takeKept(Reports run) {
    long end = Math.min(run.end(), run.first() + ReportReader.PAGE_REPORTS);
    List<Report> reports = new ArrayList<>();
    long next = run.first();
    while (next < end && !kept.isEmpty() && kept.getFirst().number() <= next) {
      Report report = kept.removeFirst();
      if (report.number() == next) {
        reports.add(report);
        next++;
      }
    }
    return reports;
  }

  /** Starts to read the journal unless that is under way, and returns the page once it is there. */
  private @Nullable Page readPage(Callable<Page> work) {
    Future<Page> page = reading != null ? reading : context.inBackground(work);
    reading = page.isDone() ? null : page;
    try {
      return reading == null ? page.get() : null;
    } catch (ExecutionException | InterruptedException e) {
      throw new IllegalStateException("cannot read the member's reports: " + e.getMessage(), e);
    }
  }
}
