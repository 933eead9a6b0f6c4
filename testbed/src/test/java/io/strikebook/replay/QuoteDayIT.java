package io.strikebook.replay;

import static io.strikebook.protocol.Price.NONE;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.strikebook.checking.Invocation;
import io.strikebook.http.client.ApiClient;
import io.strikebook.local.LocalVenue;
import io.strikebook.protocol.Capacity;
import io.strikebook.protocol.Leg;
import io.strikebook.protocol.OccSymbol;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.Side;
import io.strikebook.protocol.TimeInForce;
import io.strikebook.protocol.fix.Order;
import io.strikebook.replay.QuoteDay.Row;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Sends a day of quotes through the feed route while orders trade against it, and audits the
 * journal. The day is generated, unless {@code -Dday.quotes} names a file.
 */
class QuoteDayIT {
  private static final LocalDate DATE =
      LocalDate.parse(System.getProperty("day.date", "2015-12-24"));
  private static final int PAIRS_A_MINUTE = 25;

  private final Random random = new Random(1);
  private final Map<String, Row> latest = new LinkedHashMap<>();
  private int ids;

  @TempDir Path data;

  @Test
  void everyQuoteIsTakenAndEveryTradePassesTheAudit() throws Exception {
    String file = System.getProperty("day.quotes");
    QuoteDay day = file == null ? QuoteDay.generated(DATE) : QuoteDay.read(Path.of(file));
    List<Row> rows = day.rows();
    List<String> series =
        rows.stream().filter(row -> !row.isStock()).map(Row::symbol).distinct().toList();
    String root = OccSymbol.parse(series.get(0)).root();

    try (LocalVenue venue = LocalVenue.start(data, 1, "--trade-date=" + DATE);
        CountingMember maker = new CountingMember(venue, 0);
        CountingMember taker = new CountingMember(venue, 1)) {
      ApiClient operator = ApiClient.local(venue.httpPort(0), venue.file().operatorToken());
      ApiClient feed = ApiClient.local(venue.httpPort(0), venue.file().feedToken());
      operator.list(root, Map.of("tick", "nickel"), series);
      for (List<Row> minute : day.minutes()) {
        feed.feed(minute.stream().map(Row::forFeed).toList());
        minute.forEach(row -> latest.put(row.symbol(), row));
        trade(minute.stream().filter(row -> !row.isStock()).toList(), root, maker, taker);
      }
      latest.values().forEach(row -> assertThat(quoteAt(operator, row)).isEqualTo(row));
      operator.closeSession();
      maker.awaitEnds();
      taker.awaitEnds();

      JsonNode audit =
          new ObjectMapper().readTree(Invocation.of("audit", "--data", data, "--json").succeeded());
      System.out.printf(
          "%d quotes of %d series, %d with a side missing, %d locked or crossed%nmaker %s%ntaker %s%naudit %s%n",
          rows.size(),
          series.size(),
          rows.stream().filter(Row::lacksASide).count(),
          rows.stream().filter(Row::isLockedOrCrossed).count(),
          maker.heard,
          taker.heard,
          audit);
      JsonNode reached = audit.get("reached");
      assertThat(reached.fieldNames())
          .toIterable()
          .contains("trades.simple", "trades.stock-leg", "orders.elected");
      assertThat(maker.heard.get("FILLED") + taker.heard.get("FILLED"))
          .isEqualTo(
              2
                  * (reached.path("trades.simple").asLong()
                      + reached.path("trades.opening").asLong()
                      + reached.path("trades.complex").asLong()));
      assertThat(maker.heard.keySet() + " " + taker.heard.keySet())
          .doesNotContain("internal-error", "invalid");
    }
  }

  /** Trades some of the minute's series, and every one that is locked or crossed. */
  private void trade(List<Row> options, String root, CountingMember maker, CountingMember taker) {
    List<Row> chosen =
        options.stream()
            .filter(
                row -> row.isLockedOrCrossed() || random.nextInt(options.size()) < PAIRS_A_MINUTE)
            .toList();
    for (Row row : chosen) {
      join(maker, Side.BUY, row.symbol(), row.bid());
      join(maker, Side.SELL, row.symbol(), row.ask());
    }
    maker.awaitAnswers();
    chosen.forEach(row -> taker.enter(against(row)));
    Row stock = latest.get(root);
    if (stock != null && !stock.lacksASide()) {
      chosen.stream()
          .filter(row -> !row.lacksASide())
          .findFirst()
          .ifPresent(row -> crossWithStock(row, stock, maker, taker));
    }
    taker.awaitAnswers();
  }

  private void join(CountingMember maker, Side side, String symbol, long price) {
    if (price != NONE) {
      maker.enter(Order.simple("O" + ++ids, side, 5, symbol).limit(price));
    }
  }

  private Order against(Row row) {
    Side side = random.nextBoolean() ? Side.BUY : Side.SELL;
    long far = side == Side.BUY ? row.ask() : row.bid();
    Order order =
        Order.simple("O" + ++ids, side, random.nextInt(1, 9), row.symbol())
            .capacity(Capacity.PRIORITY_CUSTOMER);
    return switch (far == NONE ? 0 : random.nextInt(4)) {
      case 0 -> order;
      case 1 -> order.limit(far).timeInForce(TimeInForce.IOC);
      case 2 -> order.limit(far).stop(far);
      default -> order.limit(far);
    };
  }

  /** Both sides of a buy-write, at the midpoints. */
  private void crossWithStock(Row option, Row stock, CountingMember seller, CountingMember buyer) {
    List<Leg> legs = List.of(new Leg(stock.symbol(), 100), new Leg(option.symbol(), -1));
    long net =
        (stock.bid() + stock.ask() - option.bid() - option.ask()) / 2 / Price.CENT * Price.CENT;
    seller.enter(
        Order.complex("O" + ++ids, Side.SELL, 2, stock.symbol(), legs).limit(net).noAuction());
    buyer.enter(
        Order.complex("O" + ++ids, Side.BUY, 2, stock.symbol(), legs).limit(net).noAuction());
    seller.awaitAnswers();
  }

  private static Row quoteAt(ApiClient venue, Row row) {
    JsonNode json = row.isStock() ? venue.stock(row.symbol()) : venue.book(row.symbol());
    return new Row(
        row.symbol(),
        price(json.get(row.isStock() ? "bid" : "awayBid")),
        price(json.get(row.isStock() ? "ask" : "awayAsk")));
  }

  private static long price(JsonNode json) {
    return json.isNull() ? NONE : Price.parse(json.asText());
  }
}
