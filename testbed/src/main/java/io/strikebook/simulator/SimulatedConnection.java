package io.strikebook.simulator;

import io.strikebook.audit.LedgerCheck;
import io.strikebook.audit.LedgerEntry;
import io.strikebook.machine.Address;
import io.strikebook.machine.Answer;
import io.strikebook.machine.Message;
import io.strikebook.member.GatewayProtocol;
import io.strikebook.member.MemberRequest;
import io.strikebook.member.Report;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A member that trades over a connection, as the FIX gateway holds one. It sends one batch at a
 * time, now and then connects anew, and keeps a ledger of what it is told.
 */
final class SimulatedConnection {
  private static final long PULSE_MILLIS = 250;

  private final Address member;
  private final SimulatedCluster cluster;
  private final List<LedgerEntry> ledger = new ArrayList<>();

  /**
   * Instructions that are not known to be stored. The first has the number {@link #nextInbound}.
   */
  private final List<MemberRequest> unstored = new ArrayList<>();

  private Address client;
  private int nextInbound = 1;
  private long epoch = 1;
  private boolean connected;
  private long batches;
  private GatewayProtocol.@Nullable Batch sent;
  private long delivered;
  private int unanswered;
  private boolean leaving;
  private boolean gone;

  SimulatedConnection(Address member, SimulatedCluster cluster) {
    this.member = member;
    this.cluster = cluster;
    this.client = listenFor(epoch);
    pulse();
  }

  void send(MemberRequest instruction) {
    unstored.add(instruction);
    flush();
  }

  /** Drops the connection without a word, and takes it over under the next epoch. */
  void reconnect() {
    if (connected) {
      connect(epoch + 1);
    }
  }

  /** Ends the connection for good. */
  void leave() {
    leaving = true;
    flush();
  }

  /** What it is waiting for, if anything. */
  Optional<String> waiting() {
    boolean waits =
        !unstored.isEmpty() || unanswered > 0 || delivered < cluster.store.reports(member).size();
    return waits ? Optional.of("the connection of " + member) : Optional.empty();
  }

  /** Holds its ledger against the reports that are stored now. */
  void checkLedger() {
    LedgerCheck check = new LedgerCheck(cluster.store.journal, member, cluster.store.findings);
    ledger.forEach(check::told);
    check.complete();
  }

  private void pulse() {
    if (!gone) {
      send();
      cluster.clock.after(PULSE_MILLIS, this::pulse);
    }
  }

  private void send() {
    Message word =
        sent != null
            ? sent
            : connected
                ? new GatewayProtocol.KeepAlive(epoch)
                : new GatewayProtocol.Connect(epoch, 0);
    cluster.submit(client, member, word);
  }

  private void connect(long nextEpoch) {
    epoch = nextEpoch;
    client = listenFor(nextEpoch);
    connected = false;
    sent = null;
    send();
  }

  /** Answers of an earlier epoch may still arrive, so each is heard at an address of its own. */
  private Address listenFor(long ofEpoch) {
    return cluster.connect(
        answer -> {
          if (ofEpoch == epoch) {
            hear(answer);
          }
        });
  }

  private void flush() {
    if (connected && sent == null && (leaving || !unstored.isEmpty())) {
      sent =
          new GatewayProtocol.Batch(
              epoch,
              ++batches,
              List.copyOf(unstored),
              List.of(),
              nextInbound + unstored.size(),
              delivered,
              leaving,
              0);
      send();
    }
  }

  private void hear(Answer answer) {
    if (answer instanceof GatewayProtocol.Connected now && !connected) {
      connected = true;
      batches = 0;
      storedUpTo(now.nextInbound());
    } else if (answer instanceof GatewayProtocol.Update update) {
      read(update);
      if (sent != null && update.batch() == sent.number()) {
        storedUpTo(sent.nextInbound());
      }
    } else if (answer instanceof GatewayProtocol.Denied denied && denied.latestEpoch() >= epoch) {
      gone = leaving;
      if (!gone) {
        connect(denied.latestEpoch() + 1);
      }
    }
  }

  private void storedUpTo(int inbound) {
    unstored.subList(0, inbound - nextInbound).clear();
    nextInbound = inbound;
    sent = null;
    flush();
  }

  /** Takes the reports of an update, and reads from the journal those that lost updates held. */
  private void read(GatewayProtocol.Update update) {
    unanswered = update.unanswered();
    List<Report> stored = cluster.store.reports(member);
    long first =
        update.reports().isEmpty() ? update.lastReport() + 1 : update.reports().get(0).number();
    while (delivered + 1 < first && delivered < stored.size()) {
      deliver(stored.get((int) delivered));
    }
    for (Report report : update.reports()) {
      if (report.number() == delivered + 1) {
        deliver(report);
      }
    }
  }

  private void deliver(Report report) {
    delivered++;
    LedgerEntry entry = LedgerEntry.of(report);
    if (entry != null) {
      ledger.add(entry);
    }
  }
}
