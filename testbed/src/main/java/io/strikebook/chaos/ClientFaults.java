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

  private final FaultContext context;
  private final VenueAccess.Login member;
  private final String symbol;
  private long ids;

  ClientFaults(FaultContext context, VenueAccess.Login member) {
    this.context = context;
    this.member = member;
    this.symbol = context.timers().quietSeries();
  }

  /** The cut order was not entered, so it is taken when it comes whole, under the same number. */
  void cut(FaultRun faultRun) throws IOException, InterruptedException {
    int node = context.cluster().anyNode(faultRun.random);
    faultRun.inject("a member on node " + node + " cut off in the middle of an order");
    String whole = nextId();
    String cut = nextId();
    context.gracefully(
        faultRun,
        () -> {
          int nextOut;
          try (RawFixSocket socket = logOn(node, 1)) {
            socket.send(MsgType.ORDER_SINGLE, order(whole));
            expectEachOnce(faultRun, socket, List.of(whole));
            socket.sendPart(MsgType.ORDER_SINGLE, order(cut), faultRun.random);
            nextOut = socket.nextOut();
          }
          try (RawFixSocket socket = logOn(node + 1, nextOut)) {
            socket.send(MsgType.ORDER_SINGLE, order(cut));
            expectEachOnce(faultRun, socket, List.of(cut));
          }
        });
  }

  /** The venue must hang up, and later resend all that the member did not read. */
  void stall(FaultRun faultRun) throws IOException, InterruptedException {
    int node = context.cluster().anyNode(faultRun.random);
    faultRun.inject("a member on node " + node + " stops reading");
    List<String> unread = Stream.generate(this::nextId).limit(UNREAD_ORDERS).toList();
    context.gracefully(
        faultRun,
        () -> {
          int nextOut;
          try (RawFixSocket socket = logOn(node, 1)) {
            for (String id : unread) {
              socket.send(MsgType.ORDER_SINGLE, order(id));
            }
            faultRun.check(floodUntilCut(socket), "the venue never disconnected the member");
            nextOut = socket.nextOut() + 1;
          }
          try (RawFixSocket socket = logOn(node + 1, nextOut)) {
            socket.send(MsgType.RESEND_REQUEST, Map.of(BeginSeqNo.FIELD, "1", EndSeqNo.FIELD, "0"));
            expectEachOnce(faultRun, socket, unread);
          }
        });
  }

  private RawFixSocket logOn(int node, int nextOut) throws IOException {
    RawFixSocket socket =
        new RawFixSocket(
            member, context.cluster().venue.fixPort(node % LocalCluster.NODES), nextOut);
    Message answer = socket.read();
    if (!answer.getHeader().getOptionalString(MsgType.FIELD).orElse("").equals(MsgType.LOGON)) {
      socket.close();
      throw new IOException("the Logon was refused: " + answer.getOptionalString(58).orElse(""));
    }
    return socket;
  }

  /** Each test request is echoed, into a socket that is not read. */
  private static boolean floodUntilCut(RawFixSocket socket) {
    try {
      for (int i = 0; i < MOST_PADDED_MESSAGES; i++) {
        socket.send(MsgType.TEST_REQUEST, Map.of(TestReqID.FIELD, PADDING));
      }
      return false;
    } catch (IOException e) {
      return true;
    }
  }

  /** Reads until the last of these orders has ended. Each must be accepted, and then cancelled. */
  private static void expectEachOnce(FaultRun faultRun, RawFixSocket socket, List<String> orders)
      throws IOException {
    Map<String, String> seen = new HashMap<>();
    String last = orders.get(orders.size() - 1);
    while (seen.getOrDefault(last, "0").equals("0")) {
      Message message = socket.read();
      String id = message.getOptionalString(ClOrdID.FIELD).orElse("");
      seen.merge(id, message.getOptionalString(ExecType.FIELD).orElse(""), String::concat);
    }
    orders.stream()
        .filter(id -> !"04".equals(seen.get(id)))
        .findFirst()
        .ifPresent(
            id ->
                faultRun.problems.add(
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
