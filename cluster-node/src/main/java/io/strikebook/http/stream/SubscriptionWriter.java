package io.strikebook.http.stream;

import com.fasterxml.jackson.databind.JsonNode;
import io.strikebook.http.json.Json;

/** Numbers one subscription's messages, from 1 and without gaps. */
final class SubscriptionWriter {
  private final String id;
  private final SocketWriter socket;
  private long sent;
  private boolean closed;

  SubscriptionWriter(String id, SocketWriter socket) {
    this.id = id;
    this.socket = socket;
  }

  /** Sends a snapshot if nothing has been sent yet, and else an update. */
  void send(JsonNode data) {
    send(sent == 0, data);
  }

  void send(boolean snapshot, JsonNode data) {
    if (!closed) {
      socket.send(
          Json.object()
              .put("type", snapshot ? "snapshot" : "update")
              .put("id", id)
              .put("seq", ++sent)
              .set("data", data));
    }
  }

  boolean hasRoom() {
    return socket.hasRoom();
  }

  /** Drops whatever is still on its way to this subscription. */
  void close() {
    closed = true;
  }
}
