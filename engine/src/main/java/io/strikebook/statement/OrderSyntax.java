package io.strikebook.statement;

import static io.strikebook.machine.Address.Kind.SERIES;
import static io.strikebook.machine.Address.Kind.STRATEGY;
import static io.strikebook.protocol.Price.NONE;

import io.strikebook.order.ComplexTerms;
import io.strikebook.order.OrderRequest;
import io.strikebook.order.Terms;
import io.strikebook.protocol.Capacity;
import io.strikebook.protocol.Leg;
import io.strikebook.protocol.Side;
import io.strikebook.protocol.StockMark;
import io.strikebook.protocol.TimeInForce;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the statements that members make. */
final class OrderSyntax {
  private static final List<String> COMPLEX_ONLY =
      List.of("buffer", "fat-finger", "coa", "aon", "stock");
  private static final List<String> OF_ORDER =
      Stream.concat(Stream.of("tif", "stop", "sessions", "capacity", "firm"), COMPLEX_ONLY.stream())
          .toList();
  private static final List<String> OF_AIM =
      List.of("capacity", "stock", "auto-match", "last-priority");
  private static final List<String> OF_RESPONSE = List.of("capacity", "firm", "stock");
  private static final List<String> OF_QCC = List.of("capacity", "stock");

  /** The runner reads no answer by its request's number. */
  private static final long REQUEST = 1;

  private record QuoteSide(long size, long price) {}

  /** What {@code aim} and {@code qcc} start with. */
  private record Pair(String first, String second, Side side, long quantity, Instrument strategy) {

    Statement.Order first(long limit, StatementOptions options) {
      return order(first, side, limit, options.capacity(), options.stockMark());
    }

    Statement.Order second(long limit, StatementOptions options) {
      return order(second, side.opposite(), limit, Capacity.FIRM, options.stockMark());
    }

    private Statement.Order order(
        String id, Side own, long limit, Capacity capacity, StockMark mark) {
      ComplexTerms complex =
          new ComplexTerms(strategy.isReversed(), id, NONE, NONE, true, false, mark);
      Terms terms =
          new Terms(own, quantity, limit, NONE, TimeInForce.DAY, null, capacity, false, complex);
      return new Statement.Order(id, strategy, terms, null);
    }
  }

  private final DeclaredNames names;

  OrderSyntax(DeclaredNames names) {
    this.names = names;
  }

  Statement quote(Words words) {
    String maker = words.name("the maker's id");
    Instrument series = names.read(words, SERIES);
    QuoteSide bid = quoteSide(words, "the bid");
    QuoteSide offer = quoteSide(words, "the offer");
    return new Statement.Quote(
        series,
        new OrderRequest.Quote(
            maker, REQUEST, bid.price(), bid.size(), offer.price(), offer.size()));
  }

  Statement order(Words words) {
    String id = words.name("the id");
    Side side = words.side();
    long quantity = words.quantity();
    Instrument instrument = names.read(words, SERIES, STRATEGY);
    long limit = words.priceOr("market", "the price");
    StatementOptions options = new StatementOptions(words).only(OF_ORDER);
    ComplexTerms complex =
        new ComplexTerms(
            instrument.isReversed(),
            options.firm(id),
            options.price("buffer"),
            options.price("fat-finger"),
            !options.is("coa", "off", "on"),
            options.has("aon"),
            options.stockMark());
    Terms terms =
        new Terms(
            side,
            quantity,
            limit,
            options.price("stop"),
            options.timeInForce(),
            options.goodTill(),
            options.capacity(),
            options.is("sessions", "all", "regular"),
            instrument.isStrategy() ? complex : null);
    return new Statement.Order(
        id, instrument, terms, instrument.isStrategy() ? null : complexOnly(options));
  }

  Statement replace(Words words) {
    return new Statement.Replace(
        words.name("the id"), words.quantity(), words.priceOr("market", "the price"));
  }

  Statement aim(Words words) {
    Pair pair = pair(words);
    long stop = words.priceOr("market", "the stop price");
    StatementOptions options = new StatementOptions(words).only(OF_AIM);
    return new Statement.Aim(
        pair.first(stop, options),
        pair.second(stop, options),
        options.has("auto-match"),
        options.autoMatchLimit(),
        options.has("last-priority"));
  }

  Statement respond(Words words) {
    String id = words.name("the id");
    String auctioned = words.name("the auctioned order");
    long quantity = words.quantity();
    long price = words.price("the price");
    StatementOptions options = new StatementOptions(words).only(OF_RESPONSE);
    return new Statement.Respond(
        id, auctioned, quantity, price, options.capacity(), options.firm(id), options.stockMark());
  }

  Statement qcc(Words words) {
    Pair pair = pair(words);
    List<Long> prices =
        Arrays.stream(words.next("the list of leg prices").split(",", -1))
            .map(Words::amount)
            .toList();
    StatementOptions options = new StatementOptions(words).only(OF_QCC);
    List<Leg> legs = pair.strategy().legs();
    Map<String, Long> byLeg = new HashMap<>();
    if (prices.size() == legs.size()) {
      for (int i = 0; i < legs.size(); i++) {
        byLeg.put(legs.get(i).instrument(), prices.get(i));
      }
    }
    return new Statement.Qcc(
        pair.first(NONE, options), pair.second(NONE, options), Map.copyOf(byLeg));
  }

  private Pair pair(Words words) {
    return new Pair(
        words.name("the first id"),
        words.name("the second id"),
        words.side(),
        words.quantity(),
        names.read(words, STRATEGY));
  }

  private static @Nullable String complexOnly(StatementOptions options) {
    for (String name : COMPLEX_ONLY) {
      if (options.has(name)) {
        return name;
      }
    }
    return null;
  }

  private static QuoteSide quoteSide(Words words, String what) {
    String word = words.next(what);
    if (word.equals("-")) {
      return new QuoteSide(0, NONE);
    }
    int at = word.indexOf('@');
    if (at < 0) {
      throw words.fault(Words.quoted(word) + " is not a side of a quote");
    }
    return new QuoteSide(
        Words.whole(word.substring(0, at), "a size"), Words.amount(word.substring(at + 1)));
  }
}
