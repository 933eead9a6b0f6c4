package io.strikebook.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.strikebook.local.LocalVenue;
import java.util.concurrent.atomic.AtomicInteger;

/** Cases that run on {@link HttpIT}'s two nodes. Each test lists a class of its own. */
abstract class OnVenue {
  private static final AtomicInteger CLASSES = new AtomicInteger();

  final LocalVenue venue = HttpIT.venue;
  final User operator = new User(venue.httpPort(0), venue.file().operatorToken());
  final User feed = new User(venue.httpPort(1), venue.file().feedToken());
  final User buyer = member("BUYER", 0);
  final User seller = member("SELLER", 1);
  final String root = "T" + CLASSES.incrementAndGet();
  final String call10 = root + "351221C00010000";
  final String call15 = root + "351221C00015000";
  final String spread = "1x" + call10 + ",-1x" + call15;
  final String spreadLegs =
      "'legs':[{'symbol':'%s','ratio':1},{'symbol':'%s','ratio':-1}]".formatted(call10, call15);

  User member(String id, int node) {
    return new User(venue.httpPort(node), venue.secret(id));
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

  User.Reply feed(String... rows) {
    return feed.post("/feed", "{'rows':[" + String.join(",", rows) + "]}");
  }

  static String away(String symbol, String bid, String ask) {
    return "{'type':'away','symbol':'%s','bid':'%s','ask':'%s'}".formatted(symbol, bid, ask);
  }

  static void awaitOrder(User member, String id, String stateAndFilled) {
    Eventually.holds(
        () ->
            assertThat(User.line(member.get("/orders/" + id), "state", "filled"))
                .isEqualTo(stateAndFilled));
  }
}
