package io.strikebook.http.json;

import static io.strikebook.protocol.Price.NONE;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.strikebook.protocol.Price;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads clients' JSON within limits, and builds ours. */
public final class Json {
  /** How deep a request's objects and arrays may nest. */
  public static final int MAX_DEPTH = 8;

  /** The most names, values and brackets in a request, which bounds the memory that it takes. */
  public static final int MAX_TOKENS = 250_000;

  /** The highest number that every JSON reader holds exactly. */
  public static final long MAX_NUMBER = (1L << 53) - 1;

  private static final ObjectMapper MAPPER =
      new ObjectMapper(
              JsonFactory.builder()
                  .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                  .streamReadConstraints(
                      StreamReadConstraints.builder()
                          .maxNestingDepth(MAX_DEPTH)
                          .maxTokenCount(MAX_TOKENS)
                          .build())
                  .build())
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  private Json() {}

  /** Reads a request, which must be one object. An empty request is an empty object. */
  public static JsonFields read(byte[] request) {
    try {
      JsonNode root = MAPPER.readTree(request);
      return new JsonFields(root.isMissingNode() ? object() : root, "");
    } catch (StreamConstraintsException e) {
      throw Problem.badRequest(
          "the JSON is too deep or too long: it may nest %d deep, and hold %d names and values"
              .formatted(MAX_DEPTH, MAX_TOKENS));
    } catch (JsonProcessingException e) {
      // The parser's own message quotes the text, which may be a secret.
      JsonLocation at = e.getLocation();
      throw Problem.badRequest(
          "the JSON is malformed or repeats a name"
              + (at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr()));
    } catch (IOException e) {
      throw Problem.badRequest("the JSON is not in UTF-8");
    }
  }

  /** A query's parameters, to be read as strictly as a body. */
  public static JsonFields read(Map<String, List<String>> parameters) {
    ObjectNode object = object();
    parameters.forEach((name, values) -> object.put(name, String.join(",", values)));
    return new JsonFields(object, "");
  }

  public static ObjectNode object() {
    return MAPPER.createObjectNode();
  }

  /** An array with one element for each item. */
  public static <T> ArrayNode array(Iterable<T> items, Function<T, JsonNode> shape) {
    ArrayNode array = MAPPER.createArrayNode();
    items.forEach(item -> array.add(shape.apply(item)));
    return array;
  }

  public static ArrayNode strings(Iterable<String> items) {
    return array(items, MAPPER.getNodeFactory()::textNode);
  }

  /** A price as a decimal string, or null for none. */
  public static @Nullable String price(long price) {
    return price == NONE ? null : Price.format(price);
  }

  /** A time in ISO 8601, in UTC. */
  public static String time(long millis) {
    return Instant.ofEpochMilli(millis).toString();
  }

  /** How the API spells a constant: {@code SHORT_EXEMPT} is {@code short-exempt}. */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
