package io.strikebook.http.stream;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.config.JavalinConfig;
import io.javalin.websocket.WsContext;
import io.strikebook.host.NodeHost;
import io.strikebook.http.access.Caller;
import io.strikebook.http.access.Tokens;
import io.strikebook.http.json.Json;
import io.strikebook.http.json.JsonFields;
import io.strikebook.http.json.MarketJson;
import io.strikebook.http.json.Problem;
import io.strikebook.machine.Notice;
import io.strikebook.marketdata.AuctionBoard;
import io.strikebook.marketdata.Watchlist;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.websocket.api.StatusCode;

/** A node's WebSocket connections. */
public final class StreamServer implements AutoCloseable {
  static final int MAX_CONNECTIONS = 128;
  static final int MAX_CONNECTIONS_PER_TOKEN = 32;
  static final int MAX_REQUEST_BYTES = 4 * 1024;

  private static final long HEARTBEAT_MILLIS = 1_000;
  private static final int JOURNAL_READERS = 4;

  private final NodeHost host;
  private final Tokens tokens;
  private final Executor streamThread;
  private final ExecutorService readers =
      Executors.newFixedThreadPool(JOURNAL_READERS, work -> new Thread(work, "trade-history"));
  private final Watchlist watchlist;
  private final Channels channels;
  private final Map<String, StreamConnection> connections = new ConcurrentHashMap<>();
  private long heartbeatAtMillis = nowMillis();

  /** {@code streamThread} runs everything on the one thread that also calls {@link #tick}. */
  public StreamServer(NodeHost host, Tokens tokens, AuctionBoard auctions, Executor streamThread) {
    this.host = host;
    this.tokens = tokens;
    this.streamThread = streamThread;
    this.watchlist =
        new Watchlist(
            (machine, query) -> host.query(machine, query, Channels.TIMEOUT),
            host::publish,
            streamThread,
            StreamServer::nowMillis);
    this.channels = new Channels(host, watchlist, auctions, streamThread, readers);
  }

  public void install(JavalinConfig javalin, String path) {
    javalin.jetty.modifyWebSocketServletFactory(
        factory -> {
          factory.setMaxTextMessageSize(MAX_REQUEST_BYTES);
          factory.setMaxBinaryMessageSize(MAX_REQUEST_BYTES);
          factory.setMaxFrameSize(16L * MAX_REQUEST_BYTES);
        });
    javalin.routes.wsBeforeUpgrade(
        path,
        upgrade -> {
          String header = upgrade.header("Authorization");
          if (header != null) {
            upgrade.attribute("caller", tokens.fromHeader(header, upgrade.ip()));
          }
          upgrade.attribute("address", upgrade.ip());
        });
    javalin.routes.ws(
        path,
        socket -> {
          socket.onConnect(this::connect);
          socket.onMessage(message -> receive(message, message.message()));
          socket.onBinaryMessage(
              message -> message.closeSession(StatusCode.BAD_DATA, "send JSON as text"));
          socket.onClose(this::forget);
          socket.onError(this::forget);
        });
  }

  /** Takes any notice. */
  public void onMessage(Notice notice) {
    watchlist.hear(notice);
  }

  /** Call it many times a second, on the stream thread. */
  public void tick() {
    long now = nowMillis();
    watchlist.tick();
    connections.values().forEach(connection -> connection.tick(now));
    if (now >= heartbeatAtMillis && !connections.isEmpty()) {
      heartbeatAtMillis = now + HEARTBEAT_MILLIS;
      ObjectNode heartbeat =
          Json.object()
              .put("type", "heartbeat")
              .put("time", Json.time(System.currentTimeMillis()))
              .put("current", host.isReady() && !watchlist.isBehind());
      if (host.isReady()) {
        heartbeat.setAll(MarketJson.day(host.catalog().day()));
      }
      connections.values().forEach(connection -> connection.sendHeartbeat(heartbeat));
    }
  }

  /** How many connections have logged in. */
  public long connections() {
    return callers().count();
  }

  @Override
  public void close() {
    readers.shutdownNow();
  }

  static long nowMillis() {
    return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
  }

  private Stream<Caller> callers() {
    return connections.values().stream().map(StreamConnection::caller).filter(Objects::nonNull);
  }

  private void connect(WsContext socket) {
    StreamConnection connection =
        new StreamConnection(new SocketWriter(socket.session), channels, nowMillis());
    connections.put(socket.sessionId(), connection);
    Caller caller = socket.attribute("caller");
    if (caller != null) {
      answer(connection, () -> admit(connection, caller));
    }
  }

  private void receive(WsContext socket, String text) {
    StreamConnection connection = connections.get(socket.sessionId());
    if (connection == null) {
      return;
    }
    answer(
        connection,
        () -> {
          connection.countRequest();
          JsonFields request = Json.read(text.getBytes(UTF_8));
          if (connection.caller() != null) {
            streamThread.execute(() -> connection.handle(request));
            return;
          }
          if (!request.lookUpWord("op", "login")) {
            throw new Problem(HttpStatus.UNAUTHORIZED_401, "log in first");
          }
          String address = requireNonNull(socket.attribute("address"));
          admit(connection, tokens.callerOf(request.text("token"), address));
        });
  }

  /** A problem that is not one subscription's ends the connection. */
  private static void answer(StreamConnection connection, Runnable work) {
    try {
      work.run();
    } catch (Problem problem) {
      connection.end(problem);
    }
  }

  private synchronized void admit(StreamConnection connection, Caller caller) {
    if (connections() >= MAX_CONNECTIONS
        || callers().filter(caller::equals).count() >= MAX_CONNECTIONS_PER_TOKEN) {
      throw new Problem(
          HttpStatus.TOO_MANY_REQUESTS_429,
          "a node takes %d streams, and %d of one token"
              .formatted(MAX_CONNECTIONS, MAX_CONNECTIONS_PER_TOKEN));
    }
    connection.logIn(caller);
  }

  private void forget(WsContext socket) {
    StreamConnection connection = connections.remove(socket.sessionId());
    if (connection != null) {
      streamThread.execute(connection::unsubscribeAll);
    }
  }
}
