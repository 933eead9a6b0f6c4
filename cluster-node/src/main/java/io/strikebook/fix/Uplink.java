package io.strikebook.fix;

import io.strikebook.machine.Message;
import io.strikebook.member.GatewayProtocol;
import io.strikebook.member.MemberRequest;
import io.strikebook.member.SequenceMapping;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;

/**
 * A connection's stream to its member's machine: numbered batches, each kept and repeated until the
 * machine has stored it. Its connection's lock guards it.
 */
final class Uplink {
  private static final int MAX_BATCH_BYTES = 32 * 1024;
  private static final int MAX_UNSTORED_BATCHES = 256;
  private static final long REPEAT_MILLIS = 500;
  private static final long PULSE_MILLIS = 400;

  /** How much an instruction may outgrow its message, by a refusal's text. */
  private static final int INSTRUCTION_BYTES = 128;

  private record Unstored(GatewayProtocol.Batch batch, int requests) {}

  private final Consumer<Message> machine;
  private final long epoch;
  private final Deque<Unstored> unstored = new ArrayDeque<>();
  private final List<MemberRequest> instructions = new ArrayList<>();
  private final List<SequenceMapping> numberings = new ArrayList<>();
  private int gatheredBytes;
  private int gatheredRequests;
  private int unstoredRequests;
  private int unanswered;
  private long lastBatch;
  private long stored;
  private int sentInbound;
  private long sentDelivered;
  private long delivered;
  private long repeatAtMillis;
  private long pulseAtMillis;

  Uplink(Consumer<Message> machine, GatewayProtocol.Connected start) {
    this.machine = machine;
    this.epoch = start.epoch();
    this.sentInbound = start.nextInbound();
    this.sentDelivered = start.delivered();
    this.delivered = start.delivered();
  }

  /** Whether there is credit for one more message. */
  boolean hasRoom(boolean needsCredit, boolean cancels) {
    int limit = GatewayProtocol.CREDIT + (cancels ? GatewayProtocol.CANCEL_CREDIT : 0);
    return unstored.size() < MAX_UNSTORED_BATCHES
        && (!needsCredit || unanswered + unstoredRequests + gatheredRequests < limit);
  }

  /** Gathers the instruction of the message with this sequence number. */
  void add(MemberRequest instruction, int sequence, int bytes) {
    instructions.add(instruction);
    gatheredRequests +=
        instruction instanceof MemberRequest.MassQuote quote
            ? Math.max(1, quote.quotes().size())
            : 1;
    gatheredBytes += bytes + INSTRUCTION_BYTES;
    if (gatheredBytes >= MAX_BATCH_BYTES) {
      send(sequence + 1, false);
    }
  }

  /** Gathers a numbering, and yields the number of the batch that will store it. */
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

  void delivered(long report) {
    delivered = Math.max(delivered, report);
  }

  /** Sends what has been gathered. */
  void flush(int nextInbound) {
    if (!instructions.isEmpty() || !numberings.isEmpty()) {
      send(nextInbound, false);
    }
  }

  /** Sends the last batch. */
  void end(int nextInbound) {
    send(nextInbound, true);
  }

  void acknowledge(GatewayProtocol.Update update) {
    unanswered = update.unanswered();
    stored = Math.max(stored, update.batch());
    while (!unstored.isEmpty() && unstored.getFirst().batch().number() <= stored) {
      unstoredRequests -= unstored.removeFirst().requests();
      repeatAtMillis = Ticks.nowMillis() + REPEAT_MILLIS;
    }
  }

  /** The number of the last batch that the machine has stored. */
  long stored() {
    return stored;
  }

  /** Repeats what is overdue, and keeps the connection alive. */
  void tick(int nextInbound) {
    long now = Ticks.nowMillis();
    if (!unstored.isEmpty() && now >= repeatAtMillis) {
      unstored.forEach(each -> machine.accept(each.batch()));
      repeatAtMillis = now + REPEAT_MILLIS;
    }
    if (now < pulseAtMillis) {
      return;
    }
    pulseAtMillis = now + PULSE_MILLIS;
    if (unstored.isEmpty() && (nextInbound != sentInbound || delivered != sentDelivered)) {
      send(nextInbound, false);
    } else {
      machine.accept(new GatewayProtocol.KeepAlive(epoch));
    }
  }

  private void send(int nextInbound, boolean last) {
    GatewayProtocol.Batch batch =
        new GatewayProtocol.Batch(
            epoch,
            ++lastBatch,
            List.copyOf(instructions),
            List.copyOf(numberings),
            nextInbound,
            delivered,
            last);
    if (unstored.isEmpty()) {
      repeatAtMillis = Ticks.nowMillis() + REPEAT_MILLIS;
    }
    unstored.add(new Unstored(batch, gatheredRequests));
    unstoredRequests += gatheredRequests;
    instructions.clear();
    numberings.clear();
    gatheredBytes = 0;
    gatheredRequests = 0;
    sentInbound = nextInbound;
    sentDelivered = delivered;
    machine.accept(batch);
  }
}
