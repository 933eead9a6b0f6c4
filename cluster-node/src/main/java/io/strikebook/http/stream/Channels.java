package io.strikebook.http.stream;

import com.fasterxml.jackson.databind.JsonNode;
import io.strikebook.book.BookView;
import io.strikebook.host.NodeHost;
import io.strikebook.http.access.Caller;
import io.strikebook.http.json.InstrumentParser;
import io.strikebook.http.json.Json;
import io.strikebook.http.json.JsonFields;
import io.strikebook.http.json.MarketJson;
import io.strikebook.http.json.Problem;
import io.strikebook.http.json.ReportJson;
import io.strikebook.machine.Address;
import io.strikebook.machine.Answer;
import io.strikebook.machine.Query;
import io.strikebook.marketdata.AuctionBoard;
import io.strikebook.marketdata.TradeTape;
import io.strikebook.marketdata.Watchlist;
import io.strikebook.marketdata.Watchlist.Subject;
import io.strikebook.member.MemberView;
import io.strikebook.member.Report;
import io.strikebook.reports.ReportPages;
import io.strikebook.stockleg.StockView;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads a request to subscribe, and opens the channel that it names. */
final class Channels {
  static final Duration TIMEOUT = Duration.ofSeconds(5);

  private static final int BOOK_DEPTH = 20;
  private static final long LEAST_MILLIS = 50;
  private static final long MOST_MILLIS = 2_000;
  private static final int SNAPSHOT_ITEMS = 100;

  private enum Name {
    BOOK,
    CHAIN,
    TRADES,
    STOCK,
    AUCTIONS,
    REPORTS
  }

  private final NodeHost host;
  private final Watchlist watchlist;
  private final AuctionBoard auctions;
  private final Executor streamThread;
  private final Executor readers;
  private final InstrumentParser instruments;
  private final TradeTape tape;
  private final ReportPages reportPages;

  Channels(
      NodeHost host,
      Watchlist watchlist,
      AuctionBoard auctions,
      Executor streamThread,
      Executor readers) {
    this.host = host;
    this.watchlist = watchlist;
    this.auctions = auctions;
    this.streamThread = streamThread;
    this.readers = readers;
    this.instruments = new InstrumentParser(host.catalog());
    this.tape = new TradeTape(host.journal());
    this.reportPages = new ReportPages(host, TIMEOUT);
  }

  /** Checks a request, and gives the function that opens its channel. */
  Function<SubscriptionWriter, Channel> read(JsonFields request, Caller caller) {
    if (!host.isReady()) {
      throw Problem.unavailable("this node is not ready; subscribe again, or on another");
    }
    return switch (request.choice("channel", Name.class)) {
      case BOOK -> book(request.text("instrument", instruments::book));
      case CHAIN ->
          chain(
              request.text("root", instruments::root),
              request.lookUp("expiry") ? request.date("expiry") : null);
      case TRADES -> trades(request.text("instrument", instruments::book), after(request));
      case STOCK -> stock(request.text("root", instruments::stock));
      case AUCTIONS -> this::auctions;
      case REPORTS -> reports(caller.requireMember().id(), after(request));
    };
  }

  private Function<SubscriptionWriter, Channel> book(Address book) {
    return whole(
        subject(book, new BookView.Get(BOOK_DEPTH)),
        view -> MarketJson.book(book.id(), (BookView) view));
  }

  private Function<SubscriptionWriter, Channel> stock(String root) {
    return whole(
        subject(Address.stock(root), new StockView.Get()),
        view -> MarketJson.stock(root, (StockView) view));
  }

  /** A channel whose every message is the whole state. */
  private Function<SubscriptionWriter, Channel> whole(
      Subject subject, Function<Answer, JsonNode> shape) {
    return writer -> watchlist.watch(subject, view -> writer.send(shape.apply(view)))::close;
  }

  private Function<SubscriptionWriter, Channel> chain(String root, @Nullable LocalDate expiry) {
    return writer -> new ChainChannel(watchlist, () -> host.catalog().series(root), expiry, writer);
  }

  private Function<SubscriptionWriter, Channel> trades(Address book, long after) {
    NumberedChannel.Reader reader =
        (sent, last) -> {
          long most = sent == NumberedChannel.LATEST ? SNAPSHOT_ITEMS : TradeTape.MAX_TRADES;
          long from = Math.max(Math.max(0, sent), last - most);
          return new NumberedChannel.Page(
              Json.array(tape.read(book, from, last), MarketJson::trade), last);
        };
    return writer ->
        new NumberedChannel(writer, reader, after, streamThread, readers)
            .follow(
                watchlist,
                subject(book, new BookView.Get(BOOK_DEPTH)),
                view -> ((BookView) view).trades());
  }

  private Function<SubscriptionWriter, Channel> reports(String member, long after) {
    NumberedChannel.Reader reader =
        (sent, last) -> {
          long from = sent == NumberedChannel.LATEST ? Math.max(0, last - SNAPSHOT_ITEMS) : sent;
          List<Report> page = reportPages.after(member, from).reports();
          return new NumberedChannel.Page(Json.array(page, ReportJson::report), from + page.size());
        };
    return writer ->
        new NumberedChannel(writer, reader, after, streamThread, readers)
            .follow(
                watchlist,
                subject(Address.member(member), ReportPages.LAST_NUMBER),
                view -> ((MemberView.Reports) view).last());
  }

  private Channel auctions(SubscriptionWriter writer) {
    Consumer<List<AuctionBoard.Posting>> send =
        postings -> writer.send(Json.array(postings, MarketJson::auction));
    return auctions.follow(
            send, posting -> streamThread.execute(() -> send.accept(List.of(posting))))
        ::close;
  }

  private static long after(JsonFields request) {
    return request.lookUp("after")
        ? request.whole("after", 0, Json.MAX_NUMBER)
        : NumberedChannel.LATEST;
  }

  private static Subject subject(Address machine, Query query) {
    return new Subject(machine, query, LEAST_MILLIS, MOST_MILLIS);
  }
}
