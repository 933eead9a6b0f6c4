package io.strikebook.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.strikebook.fixture.Eventually;
import io.strikebook.local.LocalVenue;
import java.util.concurrent.atomic.AtomicInteger;

/** Cases that run on {@link HttpIT}'s two nodes. Each test lists a class of its own. */
abstract class HttpCases {
  private static final AtomicInteger CLASSES = new AtomicInteger();

  final LocalVenue venue = HttpIT.venue;
  final HttpUser operator = new HttpUser(venue.httpPort(0), venue.file().operatorToken());
  final HttpUser feed = new HttpUser(venue.httpPort(1), venue.file().feedToken());
  final HttpUser buyer = member("BUYER", 0);
  final HttpUser seller = member("SELLER", 1);
  final String root = "T" + CLASSES.incrementAndGet();
  final String call10 = root + "351221C00010000";
  final String call15 = root + "351221C00015000";
  final String spread = "1x" + call10 + ",-1x" + call15;
  final String spreadLegs =
      "'legs':[{'symbol':'%s','ratio':1},{'symbol':'%s','ratio':-1}]".formatted(call10, call15);

  HttpUser member(String id, int node) {
    return new HttpUser(venue.httpPort(node), venue.secret(id));
  }

  /** An id that no other test uses. */
  String id(String name) {
    return root + "-" + name;
  }

  /** Lists the two calls, with away quotes of 5.00 to 6.00 and 2.00 to 3.00. */
  JsonNode list(String settings) {
    return operator
        .send(
            "PUT",
            "/classes/" + root,
            """
            {'settings':{%s},'series':[
              {'symbol':'%s','bid':'5.00','ask':'6.00'},{'symbol':'%s','bid':'2.00','ask':'3.00'}]}
            """
                .formatted(settings, call10, call15))
        .ok();
  }

  HttpUser.Reply feed(String... rows) {
    return feed.post("/feed", "{'rows':[" + String.join(",", rows) + "]}");
  }

  static String away(String symbol, String bid, String ask) {
    return "{'type':'away','symbol':'%s','bid':'%s','ask':'%s'}".formatted(symbol, bid, ask);
  }

  static void awaitOrder(HttpUser member, String id, String stateAndFilled) {
    Eventually.passes(
        () ->
            assertThat(HttpUser.line(member.get("/orders/" + id), "state", "filled"))
                .isEqualTo(stateAndFilled));
  }
}
