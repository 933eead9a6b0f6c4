package io.strikebook.member;

import static java.util.Objects.requireNonNull;

import io.strikebook.machine.Address;
import io.strikebook.machine.Fact;
import io.strikebook.machine.Machine;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The member's one connection: who holds it, its sequence numbers, and whether it is alive. */
final class GatewayConnection {
  private static final long TICK_MILLIS = 1_000;

  private final MemberContext context;
  private final Runnable onDisconnect;
  private long epoch;
  private @Nullable Address gateway;
  private MemberFact.Received received = new MemberFact.Received(0, 1, 0);
  private SequenceMapping numbering = SequenceMapping.FIRST;
  private long resetMillis;

  // None of the rest is stored. Silence is counted in ticks, and not by the clock, so that neither
  // a recovery nor a stalled database makes a live gateway look dead.
  private long tickAtMillis;
  private int silentTicks;
  private boolean updateDue;

  GatewayConnection(MemberContext context, Runnable onDisconnect) {
    this.context = context;
    this.onDisconnect = onDisconnect;
  }

  SequenceMapping numbering() {
    return numbering;
  }

  void connect(Address from, GatewayProtocol.Connect connect) {
    if (!isCurrent(from, connect.epoch())) {
      if (connect.epoch() != epoch + 1) {
        deny(from);
        return;
      }
      if (connect.inbound() != 0 && connect.inbound() < received.nextInbound()) {
        deny(from);
        if (gateway == null) {
          context.record(numbering.afterOtherMessage());
        }
        return;
      }
      Address replaced = gateway;
      numberAllReports();
      context.record(new MemberFact.Connection(connect.epoch(), from));
      context.record(new MemberFact.Received(0, received.nextInbound(), received.delivered()));
      if (replaced != null) {
        deny(replaced);
      }
      tickAtMillis = context.nowMillis() + TICK_MILLIS;
    }
    noteActivity();
    context.effects.tell(
        from,
        new GatewayProtocol.Connected(
            epoch, received.nextInbound(), numbering, received.delivered()));
  }

  /** Whether the sender holds the connection. Either way it gets an answer. */
  boolean keepAlive(Address from, long ofEpoch) {
    if (!isCurrent(from, ofEpoch)) {
      deny(from);
      return false;
    }
    noteActivity();
    return true;
  }

  /** Takes the next batch, and ignores any other. */
  void take(Address from, GatewayProtocol.Batch batch, Consumer<MemberRequest> handler) {
    if (!keepAlive(from, batch.epoch()) || batch.number() != received.batch() + 1) {
      return;
    }
    context.record(new MemberFact.Received(batch.number(), batch.nextInbound(), batch.delivered()));
    batch.numberings().forEach(context::record);
    if (batch.resetMillis() != 0) {
      context.record(new MemberFact.SequencesReset(batch.resetMillis()));
    }
    batch.instructions().forEach(handler);
    if (batch.last()) {
      end();
    }
  }

  long deadlineMillis() {
    return gateway == null ? Machine.NEVER : tickAtMillis;
  }

  void tick() {
    tickAtMillis = context.nowMillis() + TICK_MILLIS;
    if (++silentTicks > GatewayProtocol.SILENT_SECONDS) {
      numberAllReports();
      end();
    }
  }

  /** Tells the gateway what this step has done. */
  void endRow(boolean changed, int unanswered) {
    if (gateway != null && (changed || updateDue)) {
      long next = context.firstOfStep();
      List<Report> page;
      do {
        page = context.stepPage(next);
        next += page.size();
        context.effects.tell(
            gateway,
            new GatewayProtocol.Update(received.batch(), unanswered, context.lastReport(), page));
      } while (!page.isEmpty() && next <= context.lastReport());
    }
    updateDue = false;
  }

  void apply(Fact fact) {
    if (fact instanceof MemberFact.Received next) {
      received = next;
    } else if (fact instanceof SequenceMapping next) {
      numbering = next;
    } else if (fact instanceof MemberFact.SequencesReset reset) {
      resetMillis = reset.timeMillis();
    } else if (fact instanceof MemberFact.Connection connection) {
      epoch = connection.epoch();
      gateway = connection.gateway();
    }
  }

  void snapshot(List<Fact> facts) {
    facts.addAll(List.of(new MemberFact.Connection(epoch, gateway), received, numbering));
    if (resetMillis != 0) {
      facts.add(new MemberFact.SequencesReset(resetMillis));
    }
  }

  private boolean isCurrent(Address from, long ofEpoch) {
    return ofEpoch == epoch && from.equals(gateway);
  }

  private void noteActivity() {
    silentTicks = 0;
    updateDue = true;
  }

  /** A gateway that took no leave may have sent any stored report, so all keep their numbers. */
  private void numberAllReports() {
    if (gateway != null) {
      context.record(numbering.from(context.nextReport()));
    }
  }

  private void end() {
    Address ended = requireNonNull(gateway);
    context.record(new MemberFact.Connection(epoch, null));
    deny(ended);
    onDisconnect.run();
  }

  private void deny(Address client) {
    int nextOutbound =
        (gateway == null ? numbering : numbering.from(context.nextReport())).sequence();
    context.effects.tell(
        client,
        new GatewayProtocol.Denied(epoch, received.nextInbound(), nextOutbound, resetMillis));
  }
}
