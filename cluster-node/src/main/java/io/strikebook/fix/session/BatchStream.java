package io.strikebook.fix.session;

import io.strikebook.member.GatewayProtocol;
import io.strikebook.member.MemberRequest;
import io.strikebook.member.SequenceMapping;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * A session's stream to its member's machine: numbered batches of instructions and sequence
 * numbers, each kept and repeated until the machine has stored it.
 */
final class BatchStream {
  private static final int MAX_BATCH_BYTES = 32 * 1024;
  private static final int MAX_UNSTORED_BATCHES = 256;
  private static final long REPEAT_MILLIS = 500;
  private static final long KEEP_ALIVE_MILLIS = 400;

  /** How much an instruction may outgrow its message, by a refusal's text. */
  private static final int INSTRUCTION_BYTES = 128;

  private record Unstored(GatewayProtocol.Batch batch, int requests) {}

  private final SessionContext context;
  private final SessionTime time;
  private final String member;
  private final long epoch;
  private final InboundSequence inbound;
  private final Deque<Unstored> unstored = new ArrayDeque<>();
  private final List<MemberRequest> instructions = new ArrayList<>();
  private final List<SequenceMapping> numberings = new ArrayList<>();
  private long resetMillis;
  private int gatheredBytes;
  private int gatheredRequests;
  private int unstoredRequests;
  private int unanswered;
  private long lastBatch;
  private long lastStored;
  private int sentInbound;
  private long sentDelivered;
  private long delivered;
  private long repeatAtMillis;
  private long keepAliveAtMillis;

  BatchStream(
      SessionContext context,
      SessionTime time,
      String member,
      GatewayProtocol.Connected start,
      InboundSequence inbound) {
    this.context = context;
    this.time = time;
    this.member = member;
    this.inbound = inbound;
    this.epoch = start.epoch();
    this.sentInbound = start.nextInbound();
    this.sentDelivered = start.delivered();
    this.delivered = start.delivered();
  }

  long epoch() {
    return epoch;
  }

  /** The number of the last batch that the machine has stored. */
  long lastStored() {
    return lastStored;
  }

  /** Whether there is credit for one more message. */
  boolean hasRoom(boolean needsCredit, boolean cancels) {
    int limit = GatewayProtocol.CREDIT + (cancels ? GatewayProtocol.CANCEL_CREDIT : 0);
    return unstored.size() < MAX_UNSTORED_BATCHES
        && (!needsCredit || unanswered + unstoredRequests + gatheredRequests < limit);
  }

  /** Gathers the instruction of the message that has just been counted as received. */
  void add(MemberRequest instruction, int bytes) {
    instructions.add(instruction);
    gatheredRequests +=
        instruction instanceof MemberRequest.MassQuote quote
            ? Math.max(1, quote.quotes().size())
            : 1;
    gatheredBytes += bytes + INSTRUCTION_BYTES;
    if (gatheredBytes >= MAX_BATCH_BYTES) {
      send(false);
    }
  }

  /** Gathers a numbering, and returns the number of the batch that will store it. */
  long add(SequenceMapping numbering) {
    if (!numberings.isEmpty()) {
      SequenceMapping last = numberings.get(numberings.size() - 1);
      if (last.generation() == numbering.generation() && last.report() == numbering.report()) {
        numberings.remove(numberings.size() - 1);
      }
    }
    numberings.add(numbering);
    return lastBatch + 1;
  }

  void onReset() {
    resetMillis = time.epochMillis;
  }

  /** Notes that the reports up to this one have been written to the socket. */
  void onDelivered(long report) {
    delivered = Math.max(delivered, report);
  }

  void onUpdate(GatewayProtocol.Update update) {
    unanswered = update.unanswered();
    lastStored = Math.max(lastStored, update.batch());
    while (!unstored.isEmpty() && unstored.getFirst().batch().number() <= lastStored) {
      unstoredRequests -= unstored.removeFirst().requests();
      repeatAtMillis = time.elapsedMillis + REPEAT_MILLIS;
    }
  }

  /** Sends what has been gathered, repeats what is overdue, and shows that the session is alive. */
  void poll() {
    if (!instructions.isEmpty() || !numberings.isEmpty()) {
      send(false);
    }
    if (!unstored.isEmpty() && time.elapsedMillis >= repeatAtMillis) {
      unstored.forEach(each -> context.submit(member, each.batch()));
      repeatAtMillis = time.elapsedMillis + REPEAT_MILLIS;
    }
    if (time.elapsedMillis < keepAliveAtMillis) {
      return;
    }
    keepAliveAtMillis = time.elapsedMillis + KEEP_ALIVE_MILLIS;
    if (unstored.isEmpty() && (inbound.expected() != sentInbound || delivered != sentDelivered)) {
      send(false);
    } else {
      context.submit(member, new GatewayProtocol.KeepAlive(epoch));
    }
  }

  /** Tells the machine that the connection has ended, and under which numbers. */
  void sendLast(SequenceMapping numbering) {
    add(numbering);
    send(true);
  }

  private void send(boolean last) {
    GatewayProtocol.Batch batch =
        new GatewayProtocol.Batch(
            epoch,
            ++lastBatch,
            List.copyOf(instructions),
            List.copyOf(numberings),
            inbound.expected(),
            delivered,
            last,
            resetMillis);
    if (unstored.isEmpty()) {
      repeatAtMillis = time.elapsedMillis + REPEAT_MILLIS;
    }
    unstored.add(new Unstored(batch, gatheredRequests));
    unstoredRequests += gatheredRequests;
    instructions.clear();
    numberings.clear();
    resetMillis = 0;
    gatheredBytes = 0;
    gatheredRequests = 0;
    sentInbound = inbound.expected();
    sentDelivered = delivered;
    context.submit(member, batch);
  }
}
