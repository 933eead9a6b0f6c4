package io.strikebook.http.api;

import com.fasterxml.jackson.databind.JsonNode;
import io.strikebook.http.access.Role;
import java.util.Set;
import java.util.function.Function;

/**
 * One operation of the API.
 *
 * @param path below {@code /api/v1}, with parameters in braces, as OpenAPI writes them
 * @param roles who may call it
 */
public record Route(
    String method, String path, Set<Role> roles, Function<ApiCall, JsonNode> handler) {
  /** The route that any token may read. */
  static Route get(String path, Function<ApiCall, JsonNode> handler) {
    return new Route("GET", path, Set.of(Role.values()), handler);
  }

  static Route of(String method, String path, Role role, Function<ApiCall, JsonNode> handler) {
    return new Route(method, path, Set.of(role), handler);
  }
}
