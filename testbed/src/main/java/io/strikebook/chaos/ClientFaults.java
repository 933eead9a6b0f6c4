package io.strikebook.chaos;

import io.strikebook.participants.VenueAccess;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import quickfix.Message;
import quickfix.field.BeginSeqNo;
import quickfix.field.ClOrdID;
import quickfix.field.EndSeqNo;
import quickfix.field.ExecType;
import quickfix.field.MsgType;
import quickfix.field.TestReqID;

/** The faults of one member, which the others should not feel, and which must cost it nothing. */
final class ClientFaults {
  private static final int UNREAD_ORDERS = 100;
  private static final String PADDING = "x".repeat(1_000);

  /** Far more than all the buffers between a member and the venue hold. */
  private static final int MOST_PADDED_MESSAGES = 200_000;

  private final FaultContext stage;
  private final VenueAccess.Login member;
  private final String symbol;
  private long ids;

  ClientFaults(FaultContext stage, VenueAccess.Login member) {
    this.stage = stage;
    this.member = member;
    this.symbol = stage.timers().quietSeries();
  }

  /** The cut order was not entered, so it is taken when it comes whole, under the same number. */
  void cut(FaultRun incident) throws IOException, InterruptedException {
    int node = stage.rig().anyNode(incident.dice);
    incident.strike("a member on node " + node + " cut off in the middle of an order");
    String whole = nextId();
    String cut = nextId();
    stage.gracefully(
        incident,
        () -> {
          int nextOut;
          try (RawFixSocket line = logOn(node, 1)) {
            line.send(MsgType.ORDER_SINGLE, order(whole));
            expectEachOnce(incident, line, List.of(whole));
            line.sendPart(MsgType.ORDER_SINGLE, order(cut), incident.dice);
            nextOut = line.nextOut();
          }
          try (RawFixSocket line = logOn(node + 1, nextOut)) {
            line.send(MsgType.ORDER_SINGLE, order(cut));
            expectEachOnce(incident, line, List.of(cut));
          }
        });
  }

  /** The venue must hang up, and later resend all that the member did not read. */
  void stall(FaultRun incident) throws IOException, InterruptedException {
    int node = stage.rig().anyNode(incident.dice);
    incident.strike("a member on node " + node + " stops reading");
    List<String> unread = Stream.generate(this::nextId).limit(UNREAD_ORDERS).toList();
    stage.gracefully(
        incident,
        () -> {
          int nextOut;
          try (RawFixSocket line = logOn(node, 1)) {
            for (String id : unread) {
              line.send(MsgType.ORDER_SINGLE, order(id));
            }
            incident.check(floodUntilCut(line), "the venue never disconnected the member");
            nextOut = line.nextOut() + 1;
          }
          try (RawFixSocket line = logOn(node + 1, nextOut)) {
            line.send(MsgType.RESEND_REQUEST, Map.of(BeginSeqNo.FIELD, "1", EndSeqNo.FIELD, "0"));
            expectEachOnce(incident, line, unread);
          }
        });
  }

  private RawFixSocket logOn(int node, int nextOut) throws IOException {
    RawFixSocket line =
        new RawFixSocket(member, stage.rig().venue.fixPort(node % LocalCluster.NODES), nextOut);
    Message answer = line.read();
    if (!answer.getHeader().getOptionalString(MsgType.FIELD).orElse("").equals(MsgType.LOGON)) {
      line.close();
      throw new IOException("the Logon was refused: " + answer.getOptionalString(58).orElse(""));
    }
    return line;
  }

  /** Each test request is echoed, into a socket that is not read. */
  private static boolean floodUntilCut(RawFixSocket line) {
    try {
      for (int i = 0; i < MOST_PADDED_MESSAGES; i++) {
        line.send(MsgType.TEST_REQUEST, Map.of(TestReqID.FIELD, PADDING));
      }
      return false;
    } catch (IOException e) {
      return true;
    }
  }

  /** Reads until the last of these orders has ended. Each must be accepted, and then cancelled. */
  private static void expectEachOnce(FaultRun incident, RawFixSocket line, List<String> orders)
      throws IOException {
    Map<String, String> seen = new HashMap<>();
    String last = orders.get(orders.size() - 1);
    while (seen.getOrDefault(last, "0").equals("0")) {
      Message message = line.read();
      String id = message.getOptionalString(ClOrdID.FIELD).orElse("");
      seen.merge(id, message.getOptionalString(ExecType.FIELD).orElse(""), String::concat);
    }
    orders.stream()
        .filter(id -> !"04".equals(seen.get(id)))
        .findFirst()
        .ifPresent(
            id ->
                incident.problems.add(
                    "the order "
                        + id
                        + " got the ExecTypes "
                        + seen.get(id)
                        + ", and not 0 and 4"));
  }

  /** An IOC buy of one at a cent. */
  private Map<Integer, String> order(String id) {
    return Map.of(11, id, 55, symbol, 54, "1", 38, "1", 40, "2", 44, "0.01", 59, "3");
  }

  private String nextId() {
    return "C" + ++ids;
  }
}
