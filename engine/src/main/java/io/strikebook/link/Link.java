package io.strikebook.link;

import io.strikebook.machine.Address;
import io.strikebook.machine.Machine;
import io.strikebook.machine.Message;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;

/** One entity's end of the two-way link with another. */
final class Link {
  /** How long an acknowledgement waits for a frame to ride on. */
  static final long ACKNOWLEDGE_MILLIS = 100;

  private static final long FIRST_RESEND_MILLIS = 400;
  private static final long LAST_RESEND_MILLIS = 600;

  /** The most messages on their way at once, which bounds the receiver's memory. */
  private static final int WINDOW = 16_384;

  /** The most frames that wait for one that they have overtaken. More wait for their resend. */
  private static final int MAX_EARLY_FRAMES = 64;

  private static final Comparator<Frame> BY_NUMBER = Comparator.comparingLong(Frame::firstNumber);

  final Address peer;
  final Inbox inbox;

  // Which of the lists of Links it is in.
  boolean isToStore;
  boolean isToTransmit;
  boolean isTimed;

  /** Messages that the peer has not acknowledged, from {@link #acknowledged} on. */
  private final List<Message> unacknowledged = new ArrayList<>();

  private final Queue<Frame> early = new PriorityQueue<>(1, BY_NUMBER);

  private long acknowledged;
  private long acknowledgedStored;
  private long sentStored;
  private long transmitted;
  private long resendAtMillis = Machine.NEVER;
  private long resendMillis = FIRST_RESEND_MILLIS;

  private long consumedStored;
  private long acknowledgeAtMillis = Machine.NEVER;

  Link(Address peer) {
    this.peer = peer;
    this.inbox = new Inbox(this);
  }

  void add(Message message) {
    unacknowledged.add(message);
  }

  /** Takes a frame's acknowledgement, and those of its messages that come next in order. */
  void receive(Frame frame, long arrival, long nowMillis) {
    if (frame.acknowledged() > sentStored) {
      throw new LostStepException(frame, sentStored);
    }
    if (frame.acknowledged() > acknowledged) {
      dropThrough(frame.acknowledged());
      resendMillis = FIRST_RESEND_MILLIS;
      resendAtMillis = transmitted > acknowledged ? nowMillis + resendMillis : Machine.NEVER;
    }
    if (frame.firstNumber() <= inbox.nextNumber()) {
      take(frame, arrival, nowMillis);
      while (!early.isEmpty() && early.element().firstNumber() <= inbox.nextNumber()) {
        take(early.remove(), arrival, nowMillis);
      }
    } else if (!frame.messages().isEmpty() && early.size() < MAX_EARLY_FRAMES) {
      early.add(frame);
    }
  }

  private void take(Frame frame, long arrival, long nowMillis) {
    long number = frame.firstNumber();
    for (Message message : frame.messages()) {
      if (number == inbox.nextNumber()) {
        inbox.add(peer, message, arrival);
      } else if (number <= consumedStored) {
        oweAcknowledgement(nowMillis);
      }
      number++;
    }
  }

  /** Adds what has changed since the last step to the lists of the next. */
  void store(
      List<SentMessages> sent,
      List<LinkPosition> consumed,
      List<LinkPosition> acknowledgements,
      long nowMillis) {
    if (lastNumber() > sentStored) {
      sent.add(new SentMessages(peer, sentStored + 1, between(sentStored, lastNumber())));
      sentStored = lastNumber();
    }
    if (inbox.consumed() > consumedStored) {
      consumedStored = inbox.consumed();
      consumed.add(new LinkPosition(peer, consumedStored));
      oweAcknowledgement(nowMillis);
    }
    if (acknowledged > acknowledgedStored) {
      acknowledgedStored = acknowledged;
      acknowledgements.add(new LinkPosition(peer, acknowledged));
    }
  }

  /** Adds the link's whole state to the lists of a snapshot. */
  void snapshot(List<SentMessages> sent, List<LinkPosition> consumed) {
    if (lastNumber() > 0) {
      sent.add(new SentMessages(peer, acknowledged + 1, List.copyOf(unacknowledged)));
    }
    if (consumedStored > 0) {
      consumed.add(new LinkPosition(peer, consumedStored));
    }
  }

  void replay(SentMessages sent) {
    long before = sent.firstNumber() - 1;
    if (lastNumber() == 0) {
      acknowledged = before;
      acknowledgedStored = before;
      transmitted = before;
    } else if (lastNumber() != before) {
      throw new IllegalStateException(
          "the journal goes from message "
              + lastNumber()
              + " to "
              + sent.firstNumber()
              + " for "
              + peer);
    }
    unacknowledged.addAll(sent.messages());
    sentStored = lastNumber();
  }

  void replayConsumed(long number) {
    consumedStored = number;
    inbox.resumeAfter(number);
  }

  void replayAcknowledged(long number) {
    dropThrough(number);
    acknowledgedStored = acknowledged;
  }

  /** Sends what is new, what is overdue for a resend, and an acknowledgement that cannot wait. */
  void transmit(Address self, Transport transport, long nowMillis) {
    if (resendAtMillis <= nowMillis) {
      transmitted = acknowledged;
      resendMillis = Math.min(2 * resendMillis, LAST_RESEND_MILLIS);
      resendAtMillis = Machine.NEVER;
    }
    while (transmitted < sendable()) {
      long end = endOfFrame();
      send(self, transport, between(transmitted, end));
      transmitted = end;
      resendAtMillis = Math.min(resendAtMillis, nowMillis + resendMillis);
    }
    if (acknowledgeAtMillis <= nowMillis
        || (acknowledgeAtMillis != Machine.NEVER && transport.isLocal(peer))) {
      send(self, transport, List.of());
    }
  }

  long wakeAtMillis() {
    return transmitted < sendable() ? 0 : Math.min(resendAtMillis, acknowledgeAtMillis);
  }

  boolean hasUnacknowledged() {
    return !unacknowledged.isEmpty();
  }

  /** Whether nothing is on its way in either direction, as far as this end knows. */
  boolean isSettled() {
    return !hasUnacknowledged() && inbox.size() == 0 && wakeAtMillis() == Machine.NEVER;
  }

  private long sendable() {
    return Math.min(sentStored, acknowledged + WINDOW);
  }

  private long endOfFrame() {
    long end = transmitted;
    long bytes = 0;
    while (end < sendable()) {
      bytes += unacknowledged.get((int) (end - acknowledged)).maxBytes();
      if (bytes > Frame.MAX_BYTES && end > transmitted) {
        break;
      }
      end++;
    }
    return end;
  }

  private void send(Address self, Transport transport, List<Message> messages) {
    transport.send(new Frame(self, peer, transmitted + 1, messages, consumedStored));
    acknowledgeAtMillis = Machine.NEVER;
  }

  private void oweAcknowledgement(long nowMillis) {
    acknowledgeAtMillis = Math.min(acknowledgeAtMillis, nowMillis + ACKNOWLEDGE_MILLIS);
  }

  private void dropThrough(long number) {
    if (number > acknowledged) {
      unacknowledged.subList(0, (int) (number - acknowledged)).clear();
      acknowledged = number;
      transmitted = Math.max(transmitted, number);
    }
  }

  private long lastNumber() {
    return acknowledged + unacknowledged.size();
  }

  private List<Message> between(long after, long through) {
    int from = (int) (after - acknowledged);
    return through == after + 1
        ? List.of(unacknowledged.get(from))
        : List.copyOf(unacknowledged.subList(from, (int) (through - acknowledged)));
  }
}
