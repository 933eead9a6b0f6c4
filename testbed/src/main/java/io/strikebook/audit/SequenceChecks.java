package io.strikebook.audit;

import io.strikebook.link.LinkPosition;
import io.strikebook.link.SentMessages;
import io.strikebook.link.Step;
import io.strikebook.machine.Address;
import io.strikebook.machine.Message;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Rows and messages are numbered without gaps or repeats, and none is taken before it is stored.
 */
final class SequenceChecks {
  private record Route(Address from, Address to) {}

  private static final class Stream {
    final Deque<Message> inFlight = new ArrayDeque<>(2);
    long sent;
    long consumed;
  }

  private record Last(long number, long timeMillis) {}

  private final Map<Address, Last> lastRows = new HashMap<>();
  private final Map<Route, Stream> streams = new LinkedHashMap<>();
  private final Findings findings;
  private long inFlight;

  SequenceChecks(Findings findings) {
    this.findings = findings;
  }

  /** Checks a step's numbers, and finds the messages that it consumed. */
  AuditedStep advance(Address machine, StoredStep stored) {
    long number = stored.rowNumber();
    Step step = stored.step();
    AuditedStep auditedStep = new AuditedStep(machine, number, step, new ArrayList<>(), findings);
    Last last = lastRows.put(machine, new Last(number, step.timeMillis()));
    long expected = last == null ? 1 : last.number() + 1;
    if (stored.index() == 0 && number != expected) {
      auditedStep.fail(Check.STREAMS, "row " + expected + " should come next");
    }
    if (last != null && step.timeMillis() < last.timeMillis()) {
      auditedStep.fail(Check.STREAMS, "its time is earlier than that of the step before");
    }
    step.consumed().forEach(mark -> consume(auditedStep, mark));
    step.sent().forEach(sent -> send(auditedStep, sent));
    return auditedStep;
  }

  /** The number of the last message on a link that its sender has stored. */
  long sent(Address from, Address to) {
    return stream(from, to).sent;
  }

  /** The number of the last message on a link that its receiver has stored as consumed. */
  long consumed(Address from, Address to) {
    return stream(from, to).consumed;
  }

  int machines() {
    return lastRows.size();
  }

  long inFlight() {
    return inFlight;
  }

  void settled() {
    streams.forEach(
        (route, stream) -> {
          if (!stream.inFlight.isEmpty()) {
            String detail = "never took " + stream.inFlight.getFirst() + " from " + route.from();
            findings.add(Check.STREAMS, route.to(), 0, detail);
          }
        });
  }

  private void consume(AuditedStep auditedStep, LinkPosition mark) {
    Stream stream = stream(mark.peer(), auditedStep.machine());
    String taken = "takes message " + mark.number() + " from " + mark.peer();
    if (mark.number() <= stream.consumed) {
      auditedStep.fail(Check.STREAMS, taken + " again");
    } else if (mark.number() > stream.sent) {
      auditedStep.fail(Check.STREAMS, taken + ", which has stored only " + stream.sent);
    }
    for (; stream.consumed < mark.number() && !stream.inFlight.isEmpty(); stream.consumed++) {
      auditedStep.inputs().add(new AuditedStep.Input(mark.peer(), stream.inFlight.removeFirst()));
      inFlight--;
    }
    stream.consumed = Math.max(stream.consumed, mark.number());
  }

  private void send(AuditedStep auditedStep, SentMessages sent) {
    Stream stream = stream(auditedStep.machine(), sent.to());
    if (sent.firstNumber() != stream.sent + 1) {
      auditedStep.fail(
          Check.STREAMS,
          "message " + sent.firstNumber() + " to " + sent.to() + " follows " + stream.sent);
    }
    stream.inFlight.addAll(sent.messages());
    inFlight += sent.messages().size();
    stream.sent = sent.firstNumber() + sent.messages().size() - 1;
  }

  private Stream stream(Address from, Address to) {
    return streams.computeIfAbsent(new Route(from, to), route -> new Stream());
  }
}
