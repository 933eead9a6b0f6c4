package io.strikebook.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.strikebook.book.BookFact;
import io.strikebook.host.NodeHost;
import io.strikebook.http.access.Role;
import io.strikebook.http.api.Api;
import io.strikebook.http.api.DemoRoutes;
import io.strikebook.http.api.Route;
import io.strikebook.http.json.Json;
import io.strikebook.marketdata.AuctionBoard;
import io.strikebook.member.Report;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The table of routes and the document agree. {@link HttpIT} holds the bodies to it. */
class OpenApiTest {
  @Test
  void everyRouteIsInTheDocumentWithItsRolesAndNothingElseIs() {
    NodeHost unused =
        (NodeHost)
            Proxy.newProxyInstance(
                NodeHost.class.getClassLoader(),
                new Class<?>[] {NodeHost.class},
                (p, m, a) -> null);
    Map<String, Set<String>> served = new TreeMap<>();
    served.put("GET /stream", words(Set.of(Role.values())));
    List<Route> routes =
        new ArrayList<>(Api.routes(unused, new AuctionBoard(), null, null, Map.of()));
    assertThat(routes).extracting(Route::path).as("outside demo").doesNotContain("/cluster/kill");
    routes.addAll(new DemoRoutes(unused).routes());
    for (Route route : routes) {
      served.put(route.method() + " " + route.path(), words(route.roles()));
    }

    assertThat(
            OpenApi.operations().stream()
                .collect(Collectors.toMap(Object::toString, OpenApi.Operation::roles)))
        .isEqualTo(served);
  }

  @Test
  void everyReferenceLeadsSomewhere() {
    assertThat(OpenApi.DOCUMENT.findValuesAsText("$ref"))
        .isNotEmpty()
        .allMatch(reference -> OpenApi.DOCUMENT.at(reference.substring(1)).isObject());
  }

  @Test
  void theJudgeRefusesAMemberThatTheDocumentDoesNotName() {
    ObjectNode halt = Json.object().put("instrument", "XYZ");
    OpenApi.check("Halt", halt);

    assertThatThrownBy(() -> OpenApi.check("Halt", halt.put("member", "FIRM1")))
        .isInstanceOf(AssertionError.class);
  }

  @Test
  void everyKindOfTradeAndReportIsInTheDocument() {
    assertThat(OpenApi.DOCUMENT.at("/components/schemas/Trade/properties/kind/enum"))
        .map(JsonNode::asText)
        .containsAll(words(Set.of(BookFact.Traded.Kind.values())));
    assertThat(OpenApi.DOCUMENT.at("/components/schemas/Report/properties/event/enum"))
        .map(JsonNode::asText)
        .containsAll(words(Set.of(Report.Event.values())));
  }

  private static Set<String> words(Set<? extends Enum<?>> constants) {
    return constants.stream().map(Json::word).collect(Collectors.toSet());
  }
}
