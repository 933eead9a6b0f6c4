package io.strikebook.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;

/** The OpenAPI document as a judge: a body may hold nothing that the document does not name. */
final class OpenApi {
  static final JsonNode DOCUMENT = read();

  private static final SchemaRegistry REGISTRY =
      SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12);
  private static final Map<JsonNode, Schema> SCHEMAS = new ConcurrentHashMap<>();

  /** One method of one path. */
  record Operation(String method, String path, JsonNode definition) {
    Set<String> roles() {
      Set<String> roles = new TreeSet<>();
      definition.path("x-roles").forEach(role -> roles.add(role.asText()));
      return roles;
    }

    @Override
    public String toString() {
      return method + " " + path;
    }
  }

  private OpenApi() {}

  static List<Operation> operations() {
    List<Operation> operations = new ArrayList<>();
    for (Map.Entry<String, JsonNode> path : DOCUMENT.path("paths").properties()) {
      for (Map.Entry<String, JsonNode> method : path.getValue().properties()) {
        if (method.getValue().has("operationId")) {
          String name = method.getKey().toUpperCase(Locale.ROOT);
          operations.add(new Operation(name, path.getKey(), method.getValue()));
        }
      }
    }
    return operations;
  }

  static Optional<Operation> find(String method, String pathAndQuery) {
    String path = pathAndQuery.replaceFirst("\\?.*", "");
    return operations().stream()
        .filter(each -> each.method().equals(method))
        .filter(each -> path.matches(each.path().replaceAll("\\{\\w+}", "[^/]+")))
        .findAny();
  }

  static void checkRequest(Operation operation, JsonNode body) {
    check(operation.definition().at("/requestBody/content/application~1json/schema"), body);
  }

  static void checkAnswer(Operation operation, int status, String mediaType, JsonNode body) {
    JsonNode answer =
        operation.definition().path("responses").path(status < 400 ? "" + status : "default");
    if (answer.has("$ref")) {
      answer = DOCUMENT.at(answer.path("$ref").asText().substring(1));
    }
    check(answer.path("content").path(mediaType).path("schema"), body);
  }

  static void check(String schemaName, JsonNode body) {
    check(DOCUMENT.at("/components/schemas/" + schemaName), body);
  }

  private static void check(JsonNode schema, JsonNode body) {
    assertThat(schema.isObject()).as("the document has a schema for %s", body).isTrue();
    assertThat(SCHEMAS.computeIfAbsent(schema, OpenApi::compile).validate(body))
        .as("%s", body)
        .isEmpty();
  }

  private static Schema compile(JsonNode schema) {
    ObjectNode whole = schema.deepCopy();
    whole.set("$defs", DOCUMENT.at("/components/schemas").deepCopy());
    tighten(whole);
    return REGISTRY.getSchema(whole);
  }

  private static void tighten(JsonNode node) {
    node.forEach(OpenApi::tighten);
    if (node.has("$ref")) {
      ((ObjectNode) node)
          .put("$ref", node.path("$ref").asText().replace("components/schemas", "$defs"));
    }
    if (node.has("properties")) {
      ((ObjectNode) node).put("additionalProperties", false);
    }
  }

  private static JsonNode read() {
    try (InputStream in = OpenApi.class.getResourceAsStream("/openapi.yaml")) {
      return new YAMLMapper().readTree(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
