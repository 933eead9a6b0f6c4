package io.strikebook.fix.application;

import static io.strikebook.protocol.Price.NONE;
import static org.assertj.core.api.Assertions.assertThat;

import io.strikebook.book.BookView;
import io.strikebook.fix.codec.FixFields;
import io.strikebook.fix.codec.MessageEncoder;
import io.strikebook.fix.codec.Tag;
import io.strikebook.fix.session.MessageSender;
import io.strikebook.host.Catalog;
import io.strikebook.marketdata.BookWatcher;
import io.strikebook.marketdata.TradeTape.Print;
import io.strikebook.protocol.Price;
import io.strikebook.session.TradingDay;
import io.strikebook.session.TradingSession;
import io.strikebook.session.TradingStatus;
import io.strikebook.settings.ClassSettings;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The answers that are not stored, for a member that falls behind and a day that moves on. */
class DataServicesTest implements Catalog, MessageSender {
  private static final LocalDate MONDAY = LocalDate.of(2027, 1, 4);
  private static final List<String> SERIES =
      IntStream.rangeClosed(1, 3_000).mapToObj("XYZ270618C%05d000"::formatted).toList();
  private static final String SUBSCRIBE = "263=1|264=1|265=1|267=2|269=0|269=2|146=1|55=";

  private final List<String> sent = new ArrayList<>();
  private final List<BookWatcher.BookListener> listeners = new ArrayList<>();
  private final List<Runnable> wakeUps = new ArrayList<>();
  private final MarketDataService marketData =
      new MarketDataService(
          this,
          (book, depth, listener) -> {
            listeners.add(listener);
            return () -> listeners.remove(listener);
          },
          this,
          wakeUps::add);
  private TradingDay day = new TradingDay(MONDAY, TradingSession.GLOBAL, false);
  private int room = Integer.MAX_VALUE;

  @Test
  void aSlowReaderGetsOnlyTheLatestBookAndABoundedRunOfTrades() {
    marketData.handle(request("V", Tag.MD_REQ_ID, "262=A|" + SUBSCRIBE + SERIES.get(0)));
    BookWatcher.BookListener book = listeners.get(0);
    book.onBook(bidOf(1, 0));
    marketData.poll();
    room = 1;
    int trades = MarketDataService.MAX_WAITING_TRADES + 500;
    for (int i = 1; i <= trades; i++) {
      book.onBook(bidOf(1 + i, i));
      book.onTrades(List.of(new Print(i, 0, Price.DOLLAR, 1, null)));
      marketData.poll();
    }
    assertThat(sent).hasSize(1);
    assertThat(wakeUps).hasSize(1);

    room = Integer.MAX_VALUE;
    marketData.poll();
    String all = String.join("", sent.subList(1, sent.size()));
    assertThat(all).containsOnlyOnce("|269=0|").contains("|271=" + (1 + trades) + "|");
    assertThat(all.split("\\|278=", -1)).hasSize(1 + MarketDataService.MAX_WAITING_TRADES);
    book.onTrades(List.of(new Print(trades + 1, 0, Price.DOLLAR, 1, null)));
    marketData.poll();
    assertThat(sent.get(sent.size() - 1)).contains("|278=" + (trades + 1) + "|");
  }

  @ParameterizedTest
  @ValueSource(strings = {"XYZ   270618C00001000", "XYZ|541=20270618|201=1|202=1.00"})
  void aBookIsNamedAsItsRequestNamedIt(String series) {
    marketData.handle(request("V", Tag.MD_REQ_ID, "262=A|" + SUBSCRIBE + series));
    for (int size = 1; size <= 2; size++) {
      listeners.get(0).onBook(bidOf(size, 0));
      marketData.poll();
    }
    assertThat(sent).hasSize(2).allMatch(message -> message.contains("|55=" + series + "|"));
  }

  @Test
  void aListOfOptionsHasEverySeries() {
    SecurityListService lists = new SecurityListService(this);
    lists.handle(request("x", Tag.SECURITY_REQ_ID, "320=F|559=1|167=FUT"));
    lists.handle(request("x", Tag.SECURITY_REQ_ID, "320=O|559=1|167=OPT"));
    assertThat(sent.get(0)).contains("|35=j|", "tag 559");
    assertThat(sent.get(1)).contains("|320=O|", "|393=3000|");
  }

  @Test
  void aConnectionsBooksAreLimitedAndEndWithIt() {
    marketData.handle(request("V", Tag.MD_REQ_ID, "262=A|" + SUBSCRIBE + "XYZ"));
    marketData.handle(request("V", Tag.MD_REQ_ID, "262=B|" + SUBSCRIBE + "XYZ"));
    assertThat(sent).singleElement().asString().contains("|35=Y|", "|262=B|281=2|", "5000 books");
    assertThat(listeners).hasSize(SERIES.size());
    marketData.close();
    assertThat(listeners).isEmpty();
  }

  @Test
  void aSecurityListGoesOutAsFastAsTheMemberReads() {
    SecurityListService lists = new SecurityListService(this);
    room = 10;
    lists.handle(request("x", Tag.SECURITY_REQ_ID, "320=L|559=4"));
    assertThat(sent).hasSize(10);
    room = 100;
    lists.poll();
    assertThat(sent).hasSize(30).last().asString().contains("|393=3000|893=Y|", SERIES.get(2_999));
  }

  @Test
  void aSubscriberHearsOfEachSession() {
    SessionStatusService status = new SessionStatusService(this);
    status.handle(request("g", Tag.TRAD_SES_REQ_ID, "335=G|263=1"));
    for (TradingDay next :
        List.of(
            day,
            new TradingDay(MONDAY, TradingSession.REGULAR, false),
            new TradingDay(MONDAY, TradingSession.REGULAR, true),
            new TradingDay(MONDAY.plusDays(1), TradingSession.CLOSED, false))) {
      day = next;
      status.poll();
    }
    status.handle(request("g", Tag.TRAD_SES_REQ_ID, "335=G|263=2"));
    day = new TradingDay(MONDAY.plusDays(1), TradingSession.GLOBAL, false);
    status.poll();
    assertThat(sent)
        .map(message -> message.substring(message.indexOf("336="), message.indexOf("|10=")))
        .containsExactly(
            "336=GLOBAL|325=N|340=2|58=2027-01-04",
            "336=REGULAR|325=Y|340=2|58=2027-01-04",
            "336=REGULAR|325=Y|340=5|58=2027-01-04",
            "336=REGULAR|325=Y|340=3|58=2027-01-05");
  }

  private DataRequest request(String type, int idTag, String body) {
    return new DataRequest(InstructionReaderTest.message(type, body), idTag, this);
  }

  private BookView bidOf(long size, long trades) {
    List<BookView.Depth> bids = List.of(new BookView.Depth(Price.DOLLAR, size, 0));
    return new BookView(
        TradingStatus.UNLISTED, true, bids, List.of(), NONE, NONE, NONE, trades, List.of());
  }

  @Override
  public void send(String type, Consumer<MessageEncoder> body) {
    MessageEncoder out = new MessageEncoder("M", Integer.MAX_VALUE);
    body.accept(out.begin(type, 1, 0));
    out.end();
    sent.add(StandardCharsets.ISO_8859_1.decode(out.take()).toString().replace(FixFields.SOH, '|'));
  }

  @Override
  public boolean isBacklogged() {
    return sent.size() >= room;
  }

  @Override
  public TradingDay day() {
    return day;
  }

  @Override
  public LocalDate tradeDate() {
    return day.date();
  }

  @Override
  public List<String> roots() {
    return List.of("XYZ");
  }

  @Override
  public List<String> series(String root) {
    return root.equals("XYZ") ? SERIES : List.of();
  }

  @Override
  public ClassSettings settings(String root) {
    return root.equals("XYZ") ? ClassSettings.DEFAULTS : null;
  }

  @Override
  public ClassSettings settingsOfSeries(String symbol) {
    return SERIES.contains(symbol) ? ClassSettings.DEFAULTS : null;
  }
}
