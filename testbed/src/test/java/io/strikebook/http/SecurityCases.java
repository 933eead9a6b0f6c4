package io.strikebook.http;

import static io.strikebook.http.HttpUser.line;
import static io.strikebook.http.HttpUser.lines;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URLEncoder;
import java.net.http.WebSocketHandshakeException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Every route and message, against no token, a wrong one, another member's and another role's. */
abstract class SecurityCases extends HttpCases {
  @Test
  void everyRouteRefusesNoTokenAWrongOneAndAnotherRoles() {
    list("");
    buyer.order(id("A"), "buy", 1, call10, "5.10").ok();
    JsonNode status = operator.get("/status");
    Map<String, HttpUser> roles = Map.of("member", buyer, "feed", feed, "operator", operator);

    for (OpenApi.Operation operation : OpenApi.operations()) {
      if (operation.path().equals("/stream")) {
        continue;
      }
      String path =
          operation.path().replace("{clientOrderId}", id("A")).replaceAll("\\{\\w+}", root);
      for (String token : Arrays.asList(null, "wrong", buyer.token().toUpperCase(Locale.ROOT))) {
        HttpUser.Reply reply = new HttpUser(buyer.port(), token).send(operation.method(), path, "");
        reply.problem(401);
        assertThat(reply.headers().firstValue("WWW-Authenticate")).hasValue("Bearer");
      }
      roles.forEach(
          (role, user) -> {
            if (!operation.roles().contains(role)) {
              user.send(operation.method(), path, "").problem(403);
            }
          });
    }

    assertThat(operator.get("/status")).isEqualTo(status);
    awaitOrder(buyer, id("A"), "live 0");
  }

  @Test
  void aMemberCannotSeeOrTouchAnothersOrders() {
    list("");
    buyer.order(id("A"), "buy", 1, call10, "5.10").ok();
    buyer
        .post(
            "/quotes",
            "{'id':'Q','quotes':[{'symbol':'%s','bid':'5.05','bidSize':2}]}".formatted(call10))
        .ok();
    String path = "/orders/" + id("A");

    seller.send("GET", path, "").problem(404);
    seller.send("DELETE", path, "").problem(404);
    seller
        .send("PUT", path, "{'clientOrderId':'%s','quantity':2,'price':'5'}".formatted(id("B")))
        .problem(404);
    assertThat(line(seller.send("DELETE", "/orders?scope=" + root, "").ok(), "count"))
        .isEqualTo("0");
    assertThat(line(seller.send("DELETE", "/quotes?scope=" + root, "").ok(), "count"))
        .isEqualTo("0");

    assertThat(seller.get("/orders").toString() + seller.get("/reports")).doesNotContain(call10);
    assertThat(lines(seller.get("/books/" + call10).path("bids"), "quantity", "price"))
        .containsExactly("1 5.10", "2 5.05");
  }

  @Test
  void aMemberUsesOnlyItsOwnCapacities() {
    list("");
    HttpUser retail = member("RETAIL", 0);

    assertThat(line(retail.get("/me"), "member", "capacities/0", "capacities/1"))
        .isEqualTo("RETAIL C -");
    assertThat(retail.order(id("A"), "buy", 1, call10, "5.10").problem(422))
        .startsWith("member-limit");
    assertThat(
            retail
                .post(
                    "/crosses",
                    "{'kind':'c-aim','clientOrderId':'%s','contraClientOrderId':'%s','capacity':'C','side':'buy','quantity':5,'price':'3',%s}"
                        .formatted(id("B"), id("C"), spreadLegs))
                .problem(422))
        .startsWith("member-limit");
    retail.post(
        "/quotes",
        "{'id':'Q','quotes':[{'symbol':'%s','bid':'5.05','bidSize':2}]}".formatted(call10));
    assertThat(retail.get("/books/" + call10).path("bids")).isEmpty();
  }

  @Test
  void theStreamGivesNothingWithoutTheRightToken() {
    HttpUser nobody = new HttpUser(buyer.port(), null);
    assertThatThrownBy(() -> new StreamClient(new HttpUser(buyer.port(), "wrong")))
        .cause()
        .isInstanceOfSatisfying(
            WebSocketHandshakeException.class,
            refusal -> assertThat(refusal.getResponse().statusCode()).isEqualTo(401));

    for (String first :
        List.of(
            "{'op':'login','token':'wrong'}",
            "{'op':'subscribe','id':'a','channel':'auctions'}",
            "")) {
      try (StreamClient listener = new StreamClient(nobody)) {
        if (!first.isEmpty()) {
          listener.send(first);
        }
        assertThat(listener.closed).succeedsWithin(Duration.ofSeconds(60)).isEqualTo(1008);
        assertThat(lines(listener.heard, "type", "problem/status")).containsExactly("error 401");
      }
    }
    for (HttpUser other : List.of(feed, operator)) {
      try (StreamClient listener = new StreamClient(other)) {
        listener.send("{'op':'subscribe','id':'a','channel':'reports'}");
        assertThat(line(listener.awaitProblem(), "status")).isEqualTo("403");
      }
    }
    try (StreamClient listener = new StreamClient(seller)) {
      listener.send("{'op':'subscribe','id':'a','channel':'reports','member':'BUYER'}");
      assertThat(line(listener.awaitProblem(), "status", "pointer")).isEqualTo("400 /member");
    }
  }

  @Test
  void guessesAreSlowedAndAMemberBesideThemIsNot() {
    buyer.get("/me");
    HttpUser guesser = new HttpUser(buyer.port(), "guess");
    long startNanos = System.nanoTime();

    for (int i = 0; i < 40; i++) {
      guesser.send("GET", "/me", "").problem(401);
      buyer.get("/me");
    }

    assertThat(Duration.ofNanos(System.nanoTime() - startNanos))
        .isGreaterThan(Duration.ofMillis(1_900));
  }

  @Test
  void aHostileIdStaysAnId() {
    list("");
    for (String name : List.of("<b>x</b>", "a/../b?c#d", "100%25 +;x", "=cmd|é\\")) {
      String id = id(name);
      buyer.order(id.replace("\\", "\\\\"), "buy", 1, call10, "5.10").ok();

      String path = "/orders/" + URLEncoder.encode(id, UTF_8).replace("+", "%20");
      assertThat(line(buyer.send("DELETE", path, "").ok(), "order/clientOrderId")).isEqualTo(id);
    }
    assertThat(buyer.order("a\\nb", "buy", 1, call10, "5.10").problem(400)).contains("control");
  }

  @Test
  void theConsoleServesItsOwnFilesAndNoOthers() {
    assertThat(
            HttpUser.page(buyer.port(), "/")
                .headers()
                .firstValue("Content-Security-Policy")
                .orElseThrow())
        .startsWith("default-src 'self';");
    for (String path :
        List.of(
            "/console/..%2Fopenapi.yaml", "/console/%2e%2e/openapi.yaml", "/console/nosuch.js")) {
      assertThat(HttpUser.page(buyer.port(), path).statusCode()).as(path).isBetween(400, 404);
    }
  }
}
