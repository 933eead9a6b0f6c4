package io.strikebook.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.strikebook.fixture.Eventually;
import java.net.URI;
import java.net.http.WebSocket;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;

/** A client of the WebSocket, which holds every message to the document and checks its number. */
final class StreamClient implements WebSocket.Listener, AutoCloseable {
  final CompletableFuture<Integer> closed = new CompletableFuture<>();
  final List<JsonNode> heard = new CopyOnWriteArrayList<>();

  private final StringBuilder partial = new StringBuilder();
  private final WebSocket socket;

  /** Connects with the user's token in the header, or with none if it has none. */
  StreamClient(HttpUser user) {
    WebSocket.Builder builder = HttpUser.HTTP.newWebSocketBuilder();
    if (user.token() != null) {
      builder.header("Authorization", "Bearer " + user.token());
    }
    socket =
        builder
            .buildAsync(URI.create("ws://127.0.0.1:" + user.port() + "/api/v1/stream"), this)
            .join();
    HttpUser.EXERCISED.add("GET /stream");
  }

  void send(String request) {
    socket.sendText(request.replace('\'', '"'), true).join();
  }

  /** Subscribes, and gives the snapshot. */
  JsonNode subscribe(String id, String rest) {
    send("{'op':'subscribe','id':'" + id + "'," + rest + "}");
    JsonNode first = await(message -> message.path("id").asText().equals(id));
    assertThat(HttpUser.line(first, "type", "seq")).as("%s", first).isEqualTo("snapshot 1");
    return first.path("data");
  }

  JsonNode await(Predicate<JsonNode> wanted) {
    Eventually.passes(() -> assertThat(heard).anyMatch(wanted));
    JsonNode message = heard.stream().filter(wanted).findFirst().orElseThrow();
    OpenApi.check("StreamMessage", message);
    return message;
  }

  JsonNode awaitProblem() {
    return await(message -> message.has("problem")).path("problem");
  }

  /** The data of all of a subscription's messages so far. */
  List<JsonNode> data(String id) {
    List<JsonNode> data = new ArrayList<>();
    for (JsonNode message : heard) {
      if (message.path("id").asText().equals(id)) {
        OpenApi.check("StreamMessage", message);
        data.add(message.path("data"));
        assertThat(message.path("seq").asInt()).isEqualTo(data.size());
      }
    }
    return data;
  }

  /** The elements of all that data. */
  List<JsonNode> items(String id) {
    return data(id).stream().flatMap(JsonNode::valueStream).toList();
  }

  @Override
  public CompletionStage<?> onText(WebSocket from, CharSequence text, boolean last) {
    partial.append(text);
    if (last) {
      heard.add(HttpUser.parse(partial.toString()));
      partial.setLength(0);
    }
    from.request(1);
    return null;
  }

  @Override
  public CompletionStage<?> onClose(WebSocket from, int status, String reason) {
    closed.complete(status);
    return null;
  }

  @Override
  public void onError(WebSocket from, Throwable error) {
    closed.complete(0);
  }

  @Override
  public void close() {
    socket.abort();
  }
}
