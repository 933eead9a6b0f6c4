package io.strikebook.statement;

import static io.strikebook.machine.Address.Kind.SERIES;
import static io.strikebook.machine.Address.Kind.STRATEGY;
import static io.strikebook.protocol.Price.NONE;

import io.strikebook.order.OrderInstruction;
import io.strikebook.order.OrderRequest;
import io.strikebook.order.Terms;
import io.strikebook.protocol.Capacity;
import io.strikebook.protocol.Leg;
import io.strikebook.protocol.PriceAdjust;
import io.strikebook.protocol.Side;
import io.strikebook.protocol.StockMark;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the statements that members make. */
final class OrderSyntax {
  private static final List<String> COMPLEX_ONLY =
      List.of("buffer", "fat-finger", "coa", "aon", "stock");
  private static final List<String> OF_ORDER =
      Stream.concat(
              Stream.of(
                  "tif",
                  "stop",
                  "sessions",
                  "capacity",
                  "firm",
                  "prevent",
                  "post-only",
                  "adjust",
                  "sweep",
                  "min"),
              COMPLEX_ONLY.stream())
          .toList();
  private static final Map<String, OrderInstruction> OF_REPLACE =
      new TreeMap<>(
          Map.of(
              "firm",
              OrderInstruction.FIRM,
              "prevent",
              OrderInstruction.SELF_TRADE,
              "post-only",
              OrderInstruction.POST_ONLY,
              "adjust",
              OrderInstruction.ADJUST,
              "sweep",
              OrderInstruction.SWEEP,
              "min",
              OrderInstruction.MIN_QUANTITY));
  private static final List<String> OF_AIM =
      List.of("capacity", "stock", "auto-match", "last-priority");
  private static final List<String> OF_RESPONSE = List.of("capacity", "firm", "prevent", "stock");
  private static final List<String> OF_QUOTE = List.of("firm", "prevent");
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
      Terms terms =
          Terms.builder(own, quantity, limit)
              .capacity(capacity)
              .complex(strategy.isReversed())
              .firm(id)
              .stockMark(mark)
              .build();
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
    StatementOptions options = new StatementOptions(words).only(OF_QUOTE);
    Terms instructions =
        options.all().isEmpty()
            ? null
            : Terms.builder(Side.BUY, 0, NONE)
                .firm(options.firm(maker))
                .selfTrade(options.selfTrade())
                .build();
    return new Statement.Quote(
        series,
        new OrderRequest.Quote(
            maker, REQUEST, bid.price(), bid.size(), offer.price(), offer.size(), instructions));
  }

  Statement order(Words words) {
    String id = words.name("the id");
    Side side = words.side();
    long quantity = words.quantity();
    Instrument instrument = names.read(words, SERIES, STRATEGY);
    long limit = words.priceOr("market", "the price");
    StatementOptions options = new StatementOptions(words).only(OF_ORDER);
    Terms.Builder terms =
        withInstructions(Terms.builder(side, quantity, limit), options)
            .stop(options.price("stop"))
            .timeInForce(options.timeInForce())
            .goodTill(options.goodTill())
            .capacity(options.capacity())
            .allSessions(options.is("sessions", "all", "regular"))
            .firm(options.firm(id));
    Terms simple = terms.build();
    Terms complex =
        terms
            .complex(instrument.isReversed())
            .drillBuffer(options.price("buffer"))
            .fatFinger(options.price("fat-finger"))
            .coa(!options.is("coa", "off", "on"))
            .allOrNone(options.has("aon"))
            .stockMark(options.stockMark())
            .build();
    return instrument.isStrategy()
        ? new Statement.Order(id, instrument, complex, null)
        : new Statement.Order(id, instrument, simple, complexOnly(options));
  }

  Statement replace(Words words) {
    String id = words.name("the id");
    long quantity = words.quantity();
    long limit = words.priceOr("market", "the price");
    StatementOptions options = new StatementOptions(words).only(List.copyOf(OF_REPLACE.keySet()));
    return new Statement.Replace(
        id,
        quantity,
        limit,
        withInstructions(Terms.builder(Side.BUY, 0, NONE), options)
            .firm(options.has("firm") ? options.firm(id) : "")
            .build(),
        options.all().keySet().stream().map(OF_REPLACE::get).toList());
  }

  /** Rules B10 to B14. */
  private static Terms.Builder withInstructions(Terms.Builder terms, StatementOptions options) {
    return terms
        .selfTrade(options.selfTrade())
        .postOnly(options.has("post-only"))
        .adjust(options.choice("adjust", PriceAdjust.FOLLOW))
        .sweep(options.has("sweep"))
        .minQuantity(options.minQuantity());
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
    Terms terms =
        Terms.builder(Side.BUY, quantity, price)
            .capacity(options.capacity())
            .firm(options.firm(id))
            .selfTrade(options.selfTrade())
            .stockMark(options.stockMark())
            .build();
    return new Statement.Respond(id, auctioned, terms);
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
