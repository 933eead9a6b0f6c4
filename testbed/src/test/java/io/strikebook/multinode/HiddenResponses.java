package io.strikebook.multinode;

import static io.strikebook.protocol.Price.parse;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.strikebook.fixture.Eventually;
import io.strikebook.http.client.ApiClient;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.fix.AuctionInvitation;
import io.strikebook.protocol.fix.Order;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Rule A1: responses are hidden. */
abstract class HiddenResponses extends ThreeMemberCases {
  /** Too high to trade, so that it must stay a secret for good. */
  private static final String LOSING_PRICE = "497.97";

  private static final String WINNING_PRICE = "497.73";
  private static final long SIZE = 773_311;

  /** The size, or the losing price as it is written or stored, but not within a longer figure. */
  private static final Pattern SECRET =
      Pattern.compile("(?<![0-9a-f])(?<![0-9]\\.)(773311|497\\.97|4979700)(?![0-9a-f])");

  HiddenResponses(ThreeNodes venue) {
    super(venue);
  }

  @Test
  void aResponseShowsNowhereBeforeItTrades() throws IOException {
    boolean seenInTime = false;
    for (int attempt = 0; attempt < BuyWriteAim.ATTEMPTS && !seenInTime; attempt++) {
      seenInTime = watchAnAuction();
    }

    assertThat(seenInTime).as("an auction was looked at while it held responses").isTrue();
    assertThat(describe(maker)).as("the responder's own reports").containsPattern(SECRET);
    assertThat(describe(broker) + describe(rival)).doesNotContainPattern(SECRET);
    for (String log : List.of("node-0", "node-1", "node-2", "postgres")) {
      assertThat(Files.readAllLines(venue.local.folder().log(log)))
          .noneMatch(line -> SECRET.matcher(line).find() || line.contains(WINNING_PRICE));
    }
  }

  /** False if the auction was over before the responses were in and had been looked for. */
  private boolean watchAnAuction() {
    BuyWriteAim aim = BuyWriteAim.prepare(venue, maker);
    String key = aim.product().key();
    ApiClient api = ApiClient.local(venue.local.httpPort(2), venue.local.secret("FIRM3"));
    Queue<String> stream = new ConcurrentLinkedQueue<>();
    WebSocket socket = subscribe(stream, List.of(key, aim.product().option()));
    try {
      int earlier = maker.auctions.size();
      aim.start(broker);
      Eventually.passes(() -> assertThat(maker.auctions).hasSizeGreaterThan(earlier));
      AuctionInvitation auction = maker.auctions.get(earlier);
      // The notice has the book's form, which is the reverse of a buy-write.
      assertThat(auction.price()).isEqualTo(-BuyWriteAim.STOP_PRICE);
      Order losing = auction.response(venue.id("R"), SIZE, -parse(LOSING_PRICE));
      Order winning = auction.response(venue.id("R"), SIZE, -parse(WINNING_PRICE));
      maker.client.enter(losing);
      maker.client.enter(winning);
      Eventually.passes(
          () -> assertThat(maker.reports).anyMatch(each -> each.id().equals(winning.id())));
      String during = marketData(api, aim) + String.join("", stream) + describe(rival);
      boolean inTime = venue.endings(aim.product()).isEmpty();
      broker.awaitEnd(aim.agency());
      if (inTime) {
        assertThat(during).doesNotContain(WINNING_PRICE);
        assertThat(maker.awaitEnd(winning.id()).filled()).isEqualTo(BuyWriteAim.UNITS);
        assertThat(maker.awaitEnd(losing.id()).filled()).isZero();
        Eventually.passes(
            () -> assertThat(String.join("", stream)).contains(auction.id(), WINNING_PRICE));
      }
      assertThat(during + marketData(api, aim) + String.join("", stream))
          .doesNotContainPattern(SECRET);
      return inTime;
    } finally {
      socket.abort();
    }
  }

  /** All but the strategy's trades, which tell of a response once it has traded. */
  private static String marketData(ApiClient api, BuyWriteAim aim) {
    ObjectMapper json = new ObjectMapper();
    return json.createArrayNode()
        .add(api.book(aim.product().key()))
        .add(api.book(aim.product().option()))
        .add(api.get("/auctions"))
        .toString();
  }

  private WebSocket subscribe(Queue<String> heard, List<String> instruments) {
    WebSocket socket =
        HttpClient.newHttpClient()
            .newWebSocketBuilder()
            .header("Authorization", "Bearer " + venue.local.secret("FIRM3"))
            .buildAsync(
                URI.create("ws://127.0.0.1:" + venue.local.httpPort(2) + "/api/v1/stream"),
                new WebSocket.Listener() {
                  @Override
                  public CompletionStage<?> onText(
                      WebSocket from, CharSequence text, boolean last) {
                    heard.add(text.toString());
                    from.request(1);
                    return null;
                  }
                })
            .join();
    List<String> channels = new ArrayList<>(List.of("\"auctions\"", "\"reports\""));
    for (String instrument : instruments) {
      channels.add("\"book\",\"instrument\":\"" + instrument + "\"");
      channels.add("\"trades\",\"instrument\":\"" + instrument + "\"");
    }
    for (int i = 0; i < channels.size(); i++) {
      String request = "{\"op\":\"subscribe\",\"id\":\"%d\",\"channel\":%s}";
      socket.sendText(request.formatted(i, channels.get(i)), true).join();
    }
    return socket;
  }

  private static String describe(FixMember firm) {
    return Stream.concat(
            firm.reports.stream()
                .map(each -> each + " " + each.quantity() + " " + Price.format(each.price())),
            firm.auctions.stream().map(each -> each.quantity() + " " + Price.format(each.price())))
        .collect(Collectors.joining("\n"));
  }
}
