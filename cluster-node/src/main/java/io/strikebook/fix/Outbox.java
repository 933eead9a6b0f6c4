package io.strikebook.fix;

import io.strikebook.auction.AuctionNotice;
import io.strikebook.member.GatewayProtocol;
import io.strikebook.member.Report;
import io.strikebook.member.SequenceMapping;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Date;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import quickfix.MessageStore;

/**
 * A connection's sequence numbers, as QuickFIX/J's store, and what is to be sent under them.
 * Reports take their numbers by the stored {@link SequenceMapping}. Any other message changes that
 * numbering, so it and all that follows wait until the change is stored. Its connection's lock
 * guards it.
 */
final class Outbox implements MessageStore {
  /** How many items may wait before the member's input does. */
  private static final int MAX_ITEMS = 1_024;

  /** How many reports are kept for the sender. One that is further behind reads the journal. */
  private static final int MAX_KEPT_REPORTS = 32_768;

  /** Something to send. */
  sealed interface Item {}

  /** Nothing more is sent until this batch is stored. */
  private record Hold(long batch) implements Item {}

  /** A message of the session's. */
  record Encoded(String text) implements Item {}

  /** An auction notice. */
  record Announcement(int sequence, AuctionNotice.Started auction) implements Item {}

  /** The reports from {@code first} up to {@code end}, under numbers from {@code sequence} on. */
  record Reports(int sequence, long first, long end) implements Item {}

  /** All that had the sequence numbers from {@code first} up to {@code end}, again. */
  record Resend(int generation, int first, int end) implements Item {}

  /** The end of the connection. */
  record Close() implements Item {}

  private final Uplink uplink;
  private final long deliveredBefore;
  private final Deque<Item> items = new ArrayDeque<>();
  private final Deque<Report> kept = new ArrayDeque<>();
  private int generation;
  private int nextOutbound;
  private int nextInbound;
  private long nextReport;
  private long lastReport;
  private boolean used;

  Outbox(Uplink uplink, GatewayProtocol.Connected start) {
    this.uplink = uplink;
    this.deliveredBefore = start.delivered();
    this.generation = start.numbering().generation();
    this.nextOutbound = start.numbering().sequence();
    this.nextReport = start.numbering().report();
    this.nextInbound = start.nextInbound();
  }

  boolean hasRoom() {
    return items.size() < MAX_ITEMS;
  }

  void add(Item item) {
    items.add(item);
  }

  void resend(int first, int end) {
    if (first < end) {
      items.add(new Resend(generation, Math.max(1, first), end));
    }
  }

  void announce(AuctionNotice.Started auction) {
    int sequence = nextOutbound;
    incrNextSenderMsgSeqNum();
    items.add(new Announcement(sequence, auction));
  }

  /** Notes the reports that the machine has stored while this connection was the member's. */
  void stored(GatewayProtocol.Update update) {
    lastReport = Math.max(lastReport, update.lastReport());
    if (kept.size() < MAX_KEPT_REPORTS) {
      kept.addAll(update.reports());
    }
  }

  /** Gives the stored reports their sequence numbers. */
  void numberReports() {
    if (lastReport < nextReport) {
      return;
    }
    Reports run = new Reports(nextOutbound, nextReport, lastReport + 1);
    nextOutbound = Math.addExact(nextOutbound, Math.toIntExact(run.end() - run.first()));
    nextReport = run.end();
    if (items.peekLast() instanceof Reports before) {
      items.removeLast();
      run = new Reports(before.sequence(), before.first(), run.end());
    }
    items.add(run);
  }

  /** Whether an item may be sent now. */
  boolean isSendable() {
    while (items.peekFirst() instanceof Hold hold) {
      if (hold.batch() > uplink.stored()) {
        return false;
      }
      items.removeFirst();
    }
    return !items.isEmpty();
  }

  @Nullable Item poll() {
    return isSendable() ? items.removeFirst() : null;
  }

  /** Takes the reports that are at hand, from the number {@code first} on and without a gap. */
  List<Report> takeKept(long first, int most) {
    List<Report> reports = new ArrayList<>();
    while (reports.size() < most
        && !kept.isEmpty()
        && kept.getFirst().number() <= first + reports.size()) {
      Report report = kept.removeFirst();
      if (report.number() == first + reports.size()) {
        reports.add(report);
      }
    }
    return reports;
  }

  SequenceMapping numbering() {
    return new SequenceMapping(generation, nextOutbound, nextReport);
  }

  @Override
  public void incrNextSenderMsgSeqNum() {
    nextOutbound = Math.addExact(nextOutbound, 1);
    used = true;
    items.add(new Hold(uplink.add(numbering())));
  }

  /** A reset must lose no report, so those that may not have reached a socket are sent afresh. */
  @Override
  public void reset() {
    generation++;
    nextOutbound = 1;
    nextInbound = 1;
    nextReport = used ? nextReport : deliveredBefore + 1;
  }

  @Override
  public int getNextSenderMsgSeqNum() {
    return nextOutbound;
  }

  @Override
  public int getNextTargetMsgSeqNum() {
    return nextInbound;
  }

  @Override
  public void incrNextTargetMsgSeqNum() {
    nextInbound++;
  }

  @Override
  public void setNextTargetMsgSeqNum(int next) {
    nextInbound = next;
  }

  @Override
  public void setNextSenderMsgSeqNum(int next) {
    throw new UnsupportedOperationException("outbound numbers only count on, or are reset");
  }

  @Override
  public boolean set(int sequence, String message) {
    throw new UnsupportedOperationException("the session keeps no messages; the journal does");
  }

  @Override
  public void get(int first, int last, Collection<String> messages) {
    throw new UnsupportedOperationException("the session keeps no messages; the journal does");
  }

  @Override
  public Date getCreationTime() {
    return Date.from(Instant.EPOCH);
  }

  @Override
  public void refresh() {}
}
