package io.strikebook.http.stream;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.strikebook.concurrent.RateLimiter;
import io.strikebook.http.access.Caller;
import io.strikebook.http.json.Json;
import io.strikebook.http.json.JsonFields;
import io.strikebook.http.json.Problem;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.eclipse.jetty.http.HttpStatus;
import org.jspecify.annotations.Nullable;

/** One client's log-in and subscriptions, and the limits on them. */
final class StreamConnection {
  static final long LOGIN_MILLIS = 5_000;
  static final int MAX_SUBSCRIPTIONS = 64;
  static final int MAX_BOOKS = 5_000;
  static final int MAX_REQUESTS_PER_SECOND = 200;

  private static final int MAX_ID_CHARACTERS = 64;

  /**
   * Closing a socket with unread input resets it, and a reset may discard what the client has yet
   * to read. So a client that is still sending gets this long to read why it is being closed.
   */
  private static final long CLOSE_DELAY_MILLIS = 1_000;

  private enum Op {
    SUBSCRIBE,
    UNSUBSCRIBE
  }

  private record Subscribed(SubscriptionWriter writer, Channel channel) {}

  private final SocketWriter socket;
  private final Channels channels;
  private final Map<String, Subscribed> subscriptions = new LinkedHashMap<>();
  private final long openedAtMillis;
  private final AtomicBoolean ended = new AtomicBoolean();
  private volatile long closeAtMillis = Long.MAX_VALUE;
  private volatile @Nullable Caller caller;
  private final RateLimiter requests =
      RateLimiter.perSecond(MAX_REQUESTS_PER_SECOND, System.nanoTime());

  StreamConnection(SocketWriter socket, Channels channels, long nowMillis) {
    this.socket = socket;
    this.channels = channels;
    this.openedAtMillis = nowMillis;
  }

  @Nullable Caller caller() {
    return caller;
  }

  void logIn(Caller admitted) {
    socket.send(Json.object().put("type", "welcome").put("role", Json.word(admitted.role())));
    caller = admitted;
  }

  /** Called as each request is read, before it is queued for the stream thread. */
  void countRequest() {
    if (requests.reserve(System.nanoTime()) > 0 || ended.get()) {
      throw tooMany(MAX_REQUESTS_PER_SECOND + " requests a second");
    }
  }

  void handle(JsonFields request) {
    String id = null;
    try {
      id = request.text("id", StreamConnection::checkId);
      Op op = request.choice("op", Op.class);
      unsubscribe(id);
      if (op == Op.SUBSCRIBE && !ended.get()) {
        subscribe(id, request);
      }
    } catch (Problem problem) {
      report(id, problem);
    }
  }

  void tick(long nowMillis) {
    if (caller == null && nowMillis - openedAtMillis > LOGIN_MILLIS) {
      end(new Problem(HttpStatus.UNAUTHORIZED_401, "no log-in came in " + LOGIN_MILLIS + " ms"));
    }
    if (ended.get()) {
      unsubscribeAll();
    }
    if (nowMillis >= closeAtMillis) {
      closeAtMillis = Long.MAX_VALUE;
      socket.close();
    }
    subscriptions.values().forEach(each -> each.channel().tick(nowMillis));
  }

  void sendHeartbeat(JsonNode heartbeat) {
    if (caller != null && !ended.get()) {
      socket.send(heartbeat);
    }
  }

  /** Tells the client why, and has the connection closed. Its later requests are not obeyed. */
  void end(Problem problem) {
    if (!ended.getAndSet(true)) {
      report(null, problem);
      closeAtMillis = StreamServer.nowMillis() + CLOSE_DELAY_MILLIS;
    }
  }

  void unsubscribeAll() {
    ended.set(true);
    List.copyOf(subscriptions.keySet()).forEach(this::unsubscribe);
  }

  private void subscribe(String id, JsonFields request) {
    if (subscriptions.size() == MAX_SUBSCRIPTIONS) {
      throw tooMany(MAX_SUBSCRIPTIONS + " subscriptions");
    }
    Function<SubscriptionWriter, Channel> opener = channels.read(request, requireNonNull(caller));
    request.end();
    SubscriptionWriter writer = new SubscriptionWriter(id, socket);
    subscriptions.put(id, new Subscribed(writer, opener.apply(writer)));
    if (subscriptions.values().stream().mapToInt(each -> each.channel().weight()).sum()
        > MAX_BOOKS) {
      unsubscribe(id);
      throw tooMany(MAX_BOOKS + " books; name an expiry");
    }
  }

  private void unsubscribe(String id) {
    Subscribed subscribed = subscriptions.remove(id);
    if (subscribed != null) {
      subscribed.writer().close();
      subscribed.channel().close();
    }
  }

  private void report(@Nullable String id, Problem problem) {
    socket.send(
        Json.object().put("type", "error").put("id", id).set("problem", problem.document()));
  }

  private static String checkId(String id) {
    if (id.isEmpty() || id.length() > MAX_ID_CHARACTERS) {
      throw new IllegalArgumentException("must have 1 to " + MAX_ID_CHARACTERS + " characters");
    }
    return id;
  }

  private static Problem tooMany(String limit) {
    return new Problem(HttpStatus.TOO_MANY_REQUESTS_429, "a connection is limited to " + limit);
  }
}
