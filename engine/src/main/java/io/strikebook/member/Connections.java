package io.strikebook.member;

import static java.util.Objects.requireNonNull;

import io.strikebook.machine.Address;
import io.strikebook.machine.Fact;
import io.strikebook.machine.Machine;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The member's one connection: who holds it, its sequence numbers, and whether it is alive. */
final class Connections {
  private static final long TICK_MILLIS = 1_000;

  private final Desk desk;
  private final Runnable onDisconnect;
  private long epoch;
  private @Nullable Address gateway;
  private MemberFact.Received received = new MemberFact.Received(0, 1, 0);
  private Numbering numbering = Numbering.FIRST;

  // None of the rest is stored. Silence is counted in ticks, and not by the clock, so that neither
  // a recovery nor a stalled database makes a live gateway look dead.
  private long tickAtMillis;
  private int silentTicks;
  private boolean owesUpdate;

  Connections(Desk desk, Runnable onDisconnect) {
    this.desk = desk;
    this.onDisconnect = onDisconnect;
  }

  Numbering numbering() {
    return numbering;
  }

  void connect(Address from, Line.Connect connect) {
    if (!holds(from, connect.epoch())) {
      if (connect.epoch() != epoch + 1
          || (connect.inbound() != 0 && connect.inbound() < received.nextInbound())) {
        deny(from);
        return;
      }
      Address replaced = gateway;
      numberAllReports();
      desk.record(new MemberFact.Connection(connect.epoch(), from));
      desk.record(new MemberFact.Received(0, received.nextInbound(), received.delivered()));
      if (replaced != null) {
        deny(replaced);
      }
      tickAtMillis = desk.nowMillis() + TICK_MILLIS;
    }
    heard();
    desk.effects.tell(
        from, new Line.Connected(epoch, received.nextInbound(), numbering, received.delivered()));
  }

  /** Whether the sender holds the connection. Either way it gets an answer. */
  boolean hears(Address from, long ofEpoch) {
    if (!holds(from, ofEpoch)) {
      deny(from);
      return false;
    }
    heard();
    return true;
  }

  /** Takes the next batch, and ignores any other. */
  void take(Address from, Line.Batch batch, Consumer<Instruction> handler) {
    if (!hears(from, batch.epoch()) || batch.number() != received.batch() + 1) {
      return;
    }
    desk.record(new MemberFact.Received(batch.number(), batch.nextInbound(), batch.delivered()));
    batch.numberings().forEach(desk::record);
    batch.instructions().forEach(handler);
    if (batch.last()) {
      end();
    }
  }

  long deadlineMillis() {
    return gateway == null ? Machine.NEVER : tickAtMillis;
  }

  void tick() {
    tickAtMillis = desk.nowMillis() + TICK_MILLIS;
    if (++silentTicks > Line.SILENT_SECONDS) {
      numberAllReports();
      end();
    }
  }

  /** Tells the gateway what this step has done. */
  void endRow(boolean changed, int unanswered) {
    if (gateway != null && (changed || owesUpdate)) {
      long next = desk.firstFresh();
      List<Report> page;
      do {
        page = desk.freshPage(next);
        next += page.size();
        desk.effects.tell(
            gateway, new Line.Update(received.batch(), unanswered, desk.lastReport(), page));
      } while (!page.isEmpty() && next <= desk.lastReport());
    }
    owesUpdate = false;
  }

  void apply(Fact fact) {
    if (fact instanceof MemberFact.Received next) {
      received = next;
    } else if (fact instanceof Numbering next) {
      numbering = next;
    } else if (fact instanceof MemberFact.Connection connection) {
      epoch = connection.epoch();
      gateway = connection.gateway();
    }
  }

  void snapshot(List<Fact> facts) {
    facts.addAll(List.of(new MemberFact.Connection(epoch, gateway), received, numbering));
  }

  private boolean holds(Address from, long ofEpoch) {
    return ofEpoch == epoch && from.equals(gateway);
  }

  private void heard() {
    silentTicks = 0;
    owesUpdate = true;
  }

  /** A gateway that took no leave may have sent any stored report, so all keep their numbers. */
  private void numberAllReports() {
    if (gateway != null) {
      desk.record(numbering.from(desk.nextReport()));
    }
  }

  private void end() {
    Address ended = requireNonNull(gateway);
    desk.record(new MemberFact.Connection(epoch, null));
    deny(ended);
    onDisconnect.run();
  }

  private void deny(Address client) {
    desk.effects.tell(client, new Line.Denied(epoch, received.nextInbound()));
  }
}
