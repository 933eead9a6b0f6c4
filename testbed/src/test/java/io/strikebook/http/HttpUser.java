package io.strikebook.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.strikebook.http.api.Api;
import io.strikebook.http.json.Problem;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/**
 * One token at one node. Every answer, and every request that succeeds, is held to the OpenAPI
 * document. Bodies are written with single quotes for double ones.
 */
record HttpUser(int port, String token) {
  static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  static final ObjectMapper JSON = new ObjectMapper();

  /** The operations that have been seen to succeed. */
  static final Set<String> EXERCISED = ConcurrentHashMap.newKeySet();

  record Reply(int status, HttpHeaders headers, JsonNode json) {
    String mediaType() {
      return headers.firstValue("Content-Type").orElse("").replace(";charset=utf-8", "");
    }

    JsonNode ok() {
      assertThat(status).as("%s", json).isBetween(200, 201);
      return json;
    }

    /** The detail of a problem with this status. */
    String problem(int expected) {
      assertThat(status).as("%s", json).isEqualTo(expected);
      assertThat(mediaType()).isEqualTo(Problem.MEDIA_TYPE);
      assertThat(json.path("status").asInt()).isEqualTo(expected);
      return json.path("detail").asText();
    }
  }

  JsonNode get(String path) {
    return send("GET", path, "").ok();
  }

  Reply post(String path, String body) {
    return send("POST", path, body);
  }

  /** A simple Day order. */
  Reply order(String id, String side, long quantity, String symbol, String price) {
    return post(
        "/orders",
        "{'clientOrderId':'%s','side':'%s','quantity':%d,'symbol':'%s','price':'%s'}"
            .formatted(id, side, quantity, symbol, price));
  }

  Reply send(String method, String path, String body) {
    String text = body.replace('\'', '"');
    Reply reply = send(method, path, BodyPublishers.ofString(text));
    if (reply.status() < 400 && !text.isEmpty()) {
      OpenApi.checkRequest(OpenApi.find(method, path).orElseThrow(), parse(text));
    }
    return reply;
  }

  Reply send(String method, String path, BodyPublisher body) {
    HttpRequest.Builder request = request(port, Api.PREFIX + path).method(method, body);
    HttpResponse<String> response =
        exchange(token == null ? request : request.header("Authorization", "Bearer " + token));
    Reply reply = new Reply(response.statusCode(), response.headers(), parse(response.body()));
    OpenApi.find(method, path)
        .ifPresent(
            operation -> {
              OpenApi.checkAnswer(operation, reply.status(), reply.mediaType(), reply.json());
              if (reply.status() < 400) {
                EXERCISED.add(operation.toString());
              }
            });
    return reply;
  }

  /** A page that needs no token. */
  static HttpResponse<String> page(int port, String path) {
    return exchange(request(port, path));
  }

  static JsonNode parse(String text) {
    try {
      return JSON.readTree(text);
    } catch (IOException e) {
      throw new AssertionError("not JSON: " + text, e);
    }
  }

  /** Some members of an object, in one line. */
  static String line(JsonNode object, String... pointers) {
    return Stream.of(pointers)
        .map(pointer -> object.at("/" + pointer).asText("-"))
        .collect(Collectors.joining(" "));
  }

  /** One such line for each element of an array. */
  static List<String> lines(Iterable<JsonNode> array, String... pointers) {
    return StreamSupport.stream(array.spliterator(), false).map(e -> line(e, pointers)).toList();
  }

  private static HttpRequest.Builder request(int port, String path) {
    return HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
        .timeout(Duration.ofSeconds(90));
  }

  private static HttpResponse<String> exchange(HttpRequest.Builder request) {
    return HTTP.sendAsync(request.build(), BodyHandlers.ofString()).join();
  }
}
