package io.strikebook.http.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.net.ssl.SSLContext;
import org.eclipse.jetty.http.HttpStatus;
import org.jspecify.annotations.Nullable;

/**
 * Calls one node with one token. Each call waits for its answer, and throws {@link ApiException}
 * for a problem. Paths are below {@code /api/v1}; a body is anything that Jackson can write.
 */
public final class ApiClient {
  /** The environment variable in which a command finds the operator token. */
  public static final String TOKEN_VARIABLE = "STRIKEBOOK_TOKEN";

  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(5);
  private static final Duration ANSWER_TIMEOUT = Duration.ofSeconds(90);

  private final HttpClient http;
  private final URI node;
  private final String token;

  /** A client of a node such as {@code https://venue:8080}; {@code tls} says whom to trust. */
  public ApiClient(URI node, String token, @Nullable SSLContext tls) {
    HttpClient.Builder http =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(CONNECT_TIMEOUT);
    this.http = (tls == null ? http : http.sslContext(tls)).build();
    this.node = node;
    this.token = token;
  }

  /** A client of the node on a port of this machine. */
  public static ApiClient local(int port, String token) {
    return new ApiClient(URI.create("http://127.0.0.1:" + port), token, null);
  }

  /** Returns when all the rows are stored. It needs the feed token. */
  public void feed(FeedRow... rows) {
    feed(List.of(rows));
  }

  public void feed(List<FeedRow> rows) {
    post("/feed", Map.of("rows", rows));
  }

  /** Lists series, and gives their class these settings. It needs the operator token. */
  public JsonNode list(String root, Map<String, String> settings, List<String> symbols) {
    List<Map<String, String>> series = symbols.stream().map(s -> Map.of("symbol", s)).toList();
    return send("PUT", "/classes/" + segment(root), Map.of("settings", settings, "series", series));
  }

  /** Halts a root, a series or a strategy, and gives the status. It needs the operator token. */
  public JsonNode halt(String instrument) {
    return post("/halt", Map.of("instrument", instrument));
  }

  public JsonNode resume(String instrument) {
    return post("/resume", Map.of("instrument", instrument));
  }

  /** Opens the global or the regular session. */
  public JsonNode open(boolean global) {
    return post("/session/open", Map.of("session", global ? "global" : "regular"));
  }

  /** Starts the last three minutes of the regular session (rule S3). */
  public JsonNode closing() {
    return post("/session/closing", Map.of());
  }

  /** Ends the running session. */
  public JsonNode closeSession() {
    return post("/session/close", Map.of());
  }

  /** Where the operator reaches a member's risk controls. */
  public static String riskPath(String member) {
    return "/members/" + segment(member) + "/risk";
  }

  public JsonNode status() {
    return get("/status");
  }

  /** The book of a series, or of a strategy by its key. */
  public JsonNode book(String instrument) {
    return get("/books/" + segment(instrument));
  }

  /** The array of a book's last 1,000 trades, oldest first. */
  public JsonNode trades(String instrument) {
    return get("/books/" + segment(instrument) + "/trades?limit=1000").path("trades");
  }

  public JsonNode stock(String root) {
    return get("/stocks/" + segment(root));
  }

  public JsonNode get(String path) {
    return send("GET", path, null);
  }

  public JsonNode post(String path, Object body) {
    return send("POST", path, body);
  }

  public JsonNode send(String method, String path, @Nullable Object body) {
    HttpRequest request =
        HttpRequest.newBuilder(node.resolve("/api/v1" + path))
            .timeout(ANSWER_TIMEOUT)
            .header("Authorization", "Bearer " + token)
            .header("Content-Type", "application/json")
            .method(
                method,
                body == null
                    ? BodyPublishers.noBody()
                    : BodyPublishers.ofString(JSON.valueToTree(body).toString()))
            .build();
    try {
      return read(http.send(request, BodyHandlers.ofString()));
    } catch (IOException e) {
      String cause = Objects.requireNonNullElse(e.getMessage(), "nothing listens there");
      throw new ApiException(ApiException.NO_ANSWER, node + " does not answer: " + cause, e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new ApiException(ApiException.NO_ANSWER, "interrupted while waiting for " + node, e);
    }
  }

  private JsonNode read(HttpResponse<String> response) {
    int status = response.statusCode();
    JsonNode answer;
    try {
      answer = JSON.readTree(response.body());
    } catch (JsonProcessingException e) {
      throw new ApiException(status, node + " answered " + status + ", and not in JSON", e);
    }
    if (!HttpStatus.isSuccess(status)) {
      throw new ApiException(status, answer.path("detail").asText("HTTP " + status), null);
    }
    return answer;
  }

  private static String segment(String text) {
    return URLEncoder.encode(text, UTF_8).replace("+", "%20");
  }
}
