package io.strikebook.chaos;

import static io.strikebook.rawfix.RawFixClient.value;

import io.strikebook.access.VenueAccess;
import io.strikebook.rawfix.RawFixClient;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import quickfix.field.ClOrdID;
import quickfix.field.ExecType;
import quickfix.field.MsgType;

/** The faults of one member, which the others should not feel, and which must cost it nothing. */
final class ClientFaults {
  private static final int RECEIVE_BUFFER_BYTES = 4_096;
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
          try (RawFixClient client = logOn(node, 1)) {
            client.send(MsgType.ORDER_SINGLE, order(whole));
            expectEachOnce(faultRun, client, List.of(whole));
            String message = client.encode(MsgType.ORDER_SINGLE, client.nextOut, order(cut));
            client.write(message.substring(0, faultRun.random.nextInt(1, message.length())));
            nextOut = client.nextOut;
          }
          try (RawFixClient client = logOn(node + 1, nextOut)) {
            client.send(MsgType.ORDER_SINGLE, order(cut));
            expectEachOnce(faultRun, client, List.of(cut));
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
          try (RawFixClient client = logOn(node, 1)) {
            for (String id : unread) {
              client.send(MsgType.ORDER_SINGLE, order(id));
            }
            faultRun.check(floodUntilCut(client), "the venue never disconnected the member");
            nextOut = client.nextOut;
          }
          try (RawFixClient client = logOn(node + 1, nextOut)) {
            client.send(MsgType.RESEND_REQUEST, "7=1|16=0");
            expectEachOnce(faultRun, client, unread);
          }
        });
  }

  /** Logs on with this number, of which 1 resets the session. Closing will send a TCP reset. */
  private RawFixClient logOn(int node, int nextOut) throws IOException {
    Socket socket = new Socket();
    socket.setReceiveBufferSize(RECEIVE_BUFFER_BYTES);
    socket.setSoLinger(true, 0);
    socket.connect(
        new InetSocketAddress(
            InetAddress.getLoopbackAddress(),
            context.cluster().venue.fixPort(node % LocalCluster.NODES)));
    RawFixClient client = new RawFixClient(member.id(), member.secret());
    client.use(socket);
    client.nextOut = nextOut;
    String answer = client.logOn(0, nextOut == 1 ? "|141=Y" : "|141=N");
    if (!value(answer, MsgType.FIELD).equals(MsgType.LOGON)) {
      client.close();
      throw new IOException("the Logon was refused: " + value(answer, 58));
    }
    return client;
  }

  /** Each test request is echoed, into a socket that is not read. */
  private static boolean floodUntilCut(RawFixClient client) {
    try {
      for (int i = 0; i < MOST_PADDED_MESSAGES; i++) {
        client.send(MsgType.TEST_REQUEST, "112=" + PADDING);
      }
      return false;
    } catch (UncheckedIOException e) {
      return true;
    }
  }

  /** Reads until the last of these orders has ended. Each must be accepted, and then cancelled. */
  private static void expectEachOnce(FaultRun faultRun, RawFixClient client, List<String> orders)
      throws IOException {
    Map<String, String> seen = new HashMap<>();
    String last = orders.get(orders.size() - 1);
    while (seen.getOrDefault(last, "0").equals("0")) {
      String message = client.read();
      if (message.isEmpty()) {
        throw new EOFException("the venue hung up on " + client.id);
      }
      seen.merge(value(message, ClOrdID.FIELD), value(message, ExecType.FIELD), String::concat);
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
  private String order(String id) {
    return "11=" + id + "|55=" + symbol + "|54=1|38=1|40=2|44=0.01|59=3";
  }

  private String nextId() {
    return "C" + ++ids;
  }
}
