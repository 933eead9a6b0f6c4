package io.strikebook.http.api;

import io.javalin.http.Context;
import io.strikebook.http.access.Caller;
import io.strikebook.http.access.Role;
import io.strikebook.http.json.Json;
import io.strikebook.http.json.JsonFields;
import io.strikebook.http.json.Problem;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.function.Function;
import org.eclipse.jetty.http.HttpStatus;

/** One request, from a caller that may make it. */
public final class ApiCall {
  /** The largest body that a member may send. */
  public static final int MAX_BODY_BYTES = 256 * 1024;

  /** The largest batch that the feed or the operator may send. */
  public static final int MAX_BATCH_BYTES = 2 * 1024 * 1024;

  private final Context context;
  private final Caller caller;

  public ApiCall(Context context, Caller caller) {
    this.context = context;
    this.caller = caller;
  }

  Caller caller() {
    return caller;
  }

  /**
   * Reads the whole body by a function, so that nothing is done on a request with a fault. A query
   * is refused, since an instruction in it would be dropped.
   */
  <T> T body(Function<JsonFields, T> reader) {
    if (!context.queryParamMap().isEmpty()) {
      String name = context.queryParamMap().keySet().iterator().next();
      throw Problem.badRequest(name + ": this request takes no query; its fields go in the body");
    }
    int most = caller.role() == Role.MEMBER ? MAX_BODY_BYTES : MAX_BATCH_BYTES;
    if (context.req().getContentLengthLong() > most) {
      throw tooLarge(most);
    }
    byte[] bytes;
    try {
      bytes = context.req().getInputStream().readNBytes(most + 1);
    } catch (IOException e) {
      throw Problem.badRequest("the body ended early, or stalled");
    }
    if (bytes.length > most) {
      throw tooLarge(most);
    }
    JsonFields fields = Json.read(bytes);
    T value = reader.apply(fields);
    fields.end();
    return value;
  }

  /** Refuses a body, unless it is an empty object: this route's fields go in its query. */
  void requireNoBody() {
    try {
      String body =
          new String(context.req().getInputStream().readNBytes(64), StandardCharsets.UTF_8);
      if (!body.matches("\\s*(\\{\\s*}|null)?\\s*")) {
        throw Problem.badRequest("this request takes no body; its fields go in the query");
      }
    } catch (IOException e) {
      throw Problem.badRequest("the body ended early, or stalled");
    }
  }

  /** A part of the path, read by a function whose {@link IllegalArgumentException} is a 404. */
  <T> T path(String name, Function<String, T> reader) {
    try {
      return reader.apply(context.pathParam(name));
    } catch (IllegalArgumentException e) {
      throw Problem.notFound(String.valueOf(e.getMessage()));
    }
  }

  /** A whole number in the query, from {@code least} to {@code most}. */
  long number(String name, long fallback, long least, long most) {
    String text = context.queryParam(name);
    if (text == null) {
      return fallback;
    }
    long number = text.matches("[0-9]{1,18}") ? Long.parseLong(text) : -1;
    if (number < least || number > most) {
      throw Problem.badRequest(name + ": must be a whole number from " + least + " to " + most);
    }
    return number;
  }

  /** The number after which a page starts. */
  long after() {
    return number("after", 0, 0, Json.MAX_NUMBER);
  }

  /** The query's parameters. */
  JsonFields query() {
    return Json.read(context.queryParamMap());
  }

  /** Answers 201 in place of 200. */
  void created() {
    context.status(HttpStatus.CREATED_201);
  }

  private static Problem tooLarge(int most) {
    return new Problem(
        HttpStatus.PAYLOAD_TOO_LARGE_413,
        "the body is larger than " + most + " bytes; send it in parts");
  }
}
