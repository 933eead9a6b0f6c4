package io.strikebook.simulator;

import static java.util.Objects.requireNonNull;

import io.strikebook.audit.LedgerCheck;
import io.strikebook.audit.LedgerEntry;
import io.strikebook.fix.codec.FixFields;
import io.strikebook.fix.codec.Tag;
import io.strikebook.machine.Address;
import io.strikebook.member.MemberRequest;
import io.strikebook.member.Report;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A member that trades over FIX. It keeps its sequence numbers across connections as a FIX engine
 * does, checks that each report comes once and in order, and keeps a ledger of them.
 */
final class SimulatedConnection {
  static final String REPORT = "8";
  private static final long RECONNECT_MILLIS = 50;

  private final Address member;
  private final SimulatedCluster cluster;
  private final List<LedgerEntry> ledger = new ArrayList<>();
  private final NavigableMap<Integer, MemberRequest> requests = new TreeMap<>();
  private final Map<Long, Report> written = new HashMap<>();
  private @Nullable SimulatedGateway gateway;
  private boolean loggedOn;
  private boolean hasAskedForResend;
  private boolean hasLeft;
  private int nextOut = 1;
  private int nextIn = 1;
  private long lastReport;

  SimulatedConnection(Address member, SimulatedCluster cluster) {
    this.member = member;
    this.cluster = cluster;
    connect();
  }

  /** Sends a request. Without a session it takes a number, and goes with the next resend. */
  void send(MemberRequest request) {
    requests.put(nextOut, request);
    write("D", nextOut++, "");
  }

  /** Logs on anew. The old connection is closed, left open, or dies with its node. */
  void reconnect() {
    if (gateway != null && loggedOn) {
      int fate = cluster.random.between(0, 2);
      if (fate == 0) {
        gateway.close();
      } else if (fate == 1) {
        gateway.kill();
      }
      connect();
    }
  }

  /** Ends the connection for good. */
  void leave() {
    hasLeft = true;
    if (gateway != null) {
      gateway.close();
    }
  }

  /** What it is waiting for, if anything. */
  Optional<String> waiting() {
    boolean settled =
        gateway != null
            && loggedOn
            && gateway.hasSettled(requests.isEmpty() ? 0 : requests.lastKey() + 1)
            && lastReport == cluster.store.reports(member).size();
    return settled ? Optional.empty() : Optional.of("the connection of " + member);
  }

  /** Compares its ledger with the reports that are stored now. */
  void checkLedger() {
    LedgerCheck check = new LedgerCheck(cluster.store.journal, member, cluster.store.findings);
    ledger.forEach(check::told);
    check.complete();
  }

  /** The request that it sent under a sequence number. */
  MemberRequest request(int sequence) {
    return requireNonNull(requests.get(sequence));
  }

  /** Notes what a report's number in a message stands for. */
  void onWritten(Report report) {
    written.put(report.number(), report);
  }

  void receive(SimulatedGateway from, String messages) {
    for (int start = 0, end; start < messages.length() && from == gateway; start = end) {
      end = messages.indexOf(FixFields.SOH + "10=", start) + "|10=000|".length();
      receive(requireNonNull(FixFields.parse(messages.substring(start, end))));
    }
  }

  void onDisconnect(SimulatedGateway from) {
    if (from == gateway) {
      gateway = null;
      loggedOn = false;
      cluster.clock.after(RECONNECT_MILLIS, this::connect);
    }
  }

  private void connect() {
    if (!hasLeft) {
      gateway = new SimulatedGateway(this, cluster);
      loggedOn = false;
      hasAskedForResend = false;
      write("A", nextOut++, "98=0|108=0|554=secret|");
    }
  }

  private void receive(FixFields message) {
    String type = message.type();
    int sequence = message.number(Tag.MSG_SEQ_NUM);
    if (type.equals("A")) {
      loggedOn = true;
      // Shows the venue the numbers that requests have taken since the Logon.
      write("0", nextOut++, "");
    } else if (type.equals("2")) {
      resendFrom(message.number(Tag.BEGIN_SEQ_NO));
    } else if (type.equals("5") || !loggedOn) {
      return;
    }
    if (sequence == nextIn) {
      accept(message);
    } else if (sequence > nextIn && !hasAskedForResend) {
      hasAskedForResend = true;
      write("2", nextOut++, "7=" + nextIn + "|16=0|");
    } else if (sequence < nextIn && !message.is(Tag.POSS_DUP_FLAG, "Y")) {
      fail("the sequence number " + sequence + " is used again");
    }
  }

  private void accept(FixFields message) {
    nextIn = message.type().equals("4") ? message.number(Tag.NEW_SEQ_NO) : nextIn + 1;
    if (message.type().equals("3")) {
      fail("a sound message is rejected: " + message.first(Tag.TEXT));
    } else if (message.type().equals(REPORT)) {
      long number = message.number(Tag.EXEC_ID);
      if (number != lastReport + 1) {
        fail("the report " + number + " comes after the report " + lastReport);
      }
      lastReport = number;
      LedgerEntry entry = LedgerEntry.of(requireNonNull(written.get(number)));
      if (entry != null) {
        ledger.add(entry);
      }
    }
  }

  private void resendFrom(int first) {
    cluster.store.ruleCounts.count("fix.resends");
    for (int sequence = first; sequence < nextOut; sequence++) {
      if (requests.containsKey(sequence)) {
        write("D", sequence, "43=Y|");
      } else {
        write("4", sequence, "43=Y|123=Y|36=" + (sequence + 1) + "|");
      }
    }
  }

  private void write(String type, int sequence, String fields) {
    if (gateway == null || (!loggedOn && !type.equals("A"))) {
      return;
    }
    String body =
        "35=" + type + "|34=" + sequence + "|49=" + member.id() + "|56=STRIKEBOOK|" + fields;
    String text = ("8=FIX.4.4|9=" + body.length() + "|" + body).replace('|', FixFields.SOH);
    String checksum = Integer.toString(1_000 + text.chars().sum() % 256).substring(1);
    gateway.receive(
        (text + "10=" + checksum + FixFields.SOH).getBytes(StandardCharsets.ISO_8859_1));
  }

  private void fail(String detail) {
    cluster.store.fail(Invariant.FIX_SEQUENCE, member, detail);
  }
}
