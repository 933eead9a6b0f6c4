package io.strikebook.fix;

import static io.strikebook.fix.RawMember.assertHas;
import static org.assertj.core.api.Assertions.assertThat;

import io.strikebook.protocol.Leg;
import io.strikebook.protocol.fix.DataQuery;
import io.strikebook.protocol.fix.FixClient;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Market data, security lists and session status, read by a strict engine and the Java client. */
@ExtendWith(SharedVenue.Resolver.class)
class FixMarketDataIT {
  private static final String ALL_TYPES = "267=3|269=0|269=1|269=2|";

  private final SharedVenue venue;
  private final SharedVenue.Chain chain;
  private final RawMember trader;

  @TempDir Path folder;

  FixMarketDataIT(SharedVenue venue) throws IOException {
    this.venue = venue;
    chain = venue.list(Map.of());
    trader = venue.logOn();
  }

  @Test
  void aStrictEngineReadsEveryAnswer() throws Exception {
    try (StockMember reader = new StockMember(venue.newMember(), venue.port(), folder)) {
      followsASeries(reader);
      readsAStrategyAsItWroteTheLegs(reader);
      isRefusedWithTheCause(reader);
      followsTheListing(reader);
      reader.send("g", "335=G|263=0");
      reader.expect("35=h|335=G|336=REGULAR|340=2|58=2027-01-04");
      reader.send("AF", "584=M|585=7");
      reader.expect("35=8|150=I|584=M|911=0");
      assertThat(reader.sessionTraffic).as("no reject").containsExactly("A", "A");
    }
    trader.close();
  }

  private void followsASeries(StockMember reader) throws Exception {
    reader.send("V", "50=DESK|262=D|263=1|264=2|265=1|" + ALL_TYPES + "146=1|55=" + chain.call());
    reader.expect("35=W|57=DESK|262=D|55=" + chain.call());
    order("B1", "54=1|38=10|44=1.00");
    reader.expect("35=X|268=1|279=0|269=0|270=1.00|271=10");
    order("B2", "54=1|38=7|44=0.90");
    reader.expect("35=X|268=1|279=0|270=0.90|271=7");
    order("B3", "54=1|38=3|44=1.05");
    assertThat(reader.next()).contains("|279=2|269=0|55=" + chain.call() + "|270=0.90|279=0|");
    order("S1", "54=2|38=1|44=1.05");
    String news = reader.next();
    news += news.contains("|268=2|") ? "" : reader.next();
    assertHas(news, "279=1|271=2|269=2|278=1|271=1|270=1.05");
    reader.send("V", "262=D|263=2");
    reader.send("V", "262=T|263=0|264=1|" + ALL_TYPES + "146=1|55=" + chain.call());
    assertThat(reader.next())
        .contains("|262=T|", "|268=2|269=0|270=1.05|271=2|290=1|269=2|270=1.05|10=");
  }

  private void readsAStrategyAsItWroteTheLegs(StockMember reader) throws Exception {
    String legs =
        "555=2|600=" + chain.call() + "|623=1|624=%s|600=" + chain.put() + "|623=1|624=%s";
    reader.send(
        "V",
        "262=S|263=1|264=0|265=0|"
            + ALL_TYPES
            + "146=1|55="
            + chain.root()
            + "|"
            + legs.formatted(2, 1));
    reader.expect("35=W|262=S");
    trader.send("AB", "11=C|54=1|38=5|40=2|44=0.10|9303=BL|" + legs.formatted(1, 2));
    assertThat(reader.next()).contains(legs.formatted(2, 1), "|268=1|269=1|270=-0.10|271=5|");
  }

  private void isRefusedWithTheCause(StockMember reader) throws Exception {
    Map<String, String> refusals =
        Map.of(
            "262=S|264=1|55=" + chain.call(),
            "281=1|58=duplicate*",
            "262=R|264=1|55=NOPE",
            "281=0|58=invalid: NOPE is not listed",
            "262=R|264=101|55=" + chain.call(),
            "281=5|58=invalid: tag 264*",
            "262=R|264=1|266=N|55=" + chain.call(),
            "281=7|58=unsupported: tag 266*");
    for (Map.Entry<String, String> refusal : refusals.entrySet()) {
      reader.send("V", "263=1|" + ALL_TYPES + refusal.getKey().replace("|55=", "|146=1|55="));
      reader.expect("35=Y|" + refusal.getValue());
    }
    reader.send("x", "320=R|559=2");
    reader.expect("35=j|372=x|379=R|58=invalid: tag 559*");
    reader.send("g", "335=R|263=2");
    reader.expect("35=h|335=R|340=6");
  }

  private void followsTheListing(StockMember reader) throws Exception {
    reader.send("x", "320=N|559=0|55=NOPE");
    reader.expect("35=y|320=N|560=2|893=Y");
    reader.send("x", "320=L|559=0|263=1|55=" + chain.root());
    reader.expect(
        "35=y|560=0|393=2|893=Y|146=2|55=" + chain.put() + "|541=20270618|201=0|202=10.00");
    venue.listMore(chain, 100);
    reader.expect("35=y|320=L|393=102|146=100|893=N");
    reader.expect("35=y|320=L|393=102|146=2|893=Y");
  }

  @Test
  void theJavaClientRenewsItsSubscriptionsWithEachLogon() throws Exception {
    News news = new News();
    String id = venue.newMember();
    String empty = "B " + chain.call() + " bids [] offers [] trades []";
    try (FixClient client =
        FixClient.member(id, SharedVenue.secretOf(id))
            .node("127.0.0.1", venue.port())
            .connect(news)) {
      client.ask(DataQuery.session("G"));
      client.ask(DataQuery.series("L", chain.root()));
      client.subscribe(DataQuery.books("B", 5, List.of(chain.call())));
      client.subscribe(DataQuery.books("NO", 5, List.of("NOPE")));
      news.expect("G 2027-01-04 REGULAR", "L 2 series", empty, "refused NO invalid");
      client.ask(
          DataQuery.strategy(
              "S", 1, chain.root(), List.of(new Leg(chain.call(), 1), new Leg(chain.put(), 1))));
      news.expect("S " + chain.root() + " bids [] offers [] trades []");

      // A Logon that takes the connection over, with numbers that the client can go on from.
      try (RawMember usurper = venue.open(id)) {
        usurper.nextOut = 1_000;
        usurper.logOn("");
      }
      news.expect(empty);
      order("B1", "54=1|38=10|44=1.00");
      news.expect("B " + chain.call() + " bids [10 at 1.00] offers [] trades []");
      client.unsubscribe("B");
    }
    trader.close();
  }

  private void order(String id, String fields) {
    trader.send("D", "11=" + id + "|40=2|55=" + chain.call() + "|" + fields);
  }
}
