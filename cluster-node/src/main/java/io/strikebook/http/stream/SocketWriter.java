package io.strikebook.http.stream;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.concurrent.atomic.AtomicLong;
import org.eclipse.jetty.websocket.api.Callback;
import org.eclipse.jetty.websocket.api.Session;
import org.eclipse.jetty.websocket.api.StatusCode;

/** Writes to one socket without ever waiting. A reader that falls too far behind is cut off. */
final class SocketWriter {
  static final int MAX_UNSENT_BYTES = 2 * 1024 * 1024;

  private static final int LOW_WATER_BYTES = 128 * 1024;

  private final Session session;
  private final AtomicLong unsentBytes = new AtomicLong();

  SocketWriter(Session session) {
    this.session = session;
  }

  void send(JsonNode message) {
    String text = message.toString();
    int bytes = text.length();
    if (unsentBytes.addAndGet(bytes) > MAX_UNSENT_BYTES) {
      session.disconnect();
      return;
    }
    session.sendText(
        text, Callback.from(() -> unsentBytes.addAndGet(-bytes), failure -> session.disconnect()));
  }

  /** Whether the reader keeps up, so that what can wait need not. */
  boolean hasRoom() {
    return unsentBytes.get() < LOW_WATER_BYTES;
  }

  void close() {
    session.close(StatusCode.POLICY_VIOLATION, null, Callback.NOOP);
  }
}
