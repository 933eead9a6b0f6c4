package io.strikebook.statement;

import static io.strikebook.machine.Address.Kind.SERIES;
import static io.strikebook.machine.Address.Kind.STOCK;
import static io.strikebook.machine.Address.Kind.STRATEGY;

import io.strikebook.admission.StrategyShape;
import io.strikebook.feed.FeedEvent;
import io.strikebook.machine.Address;
import io.strikebook.member.MemberRequest;
import io.strikebook.member.RiskLimit;
import io.strikebook.order.Strategy;
import io.strikebook.protocol.Leg;
import io.strikebook.protocol.OccSymbol;
import io.strikebook.protocol.Right;
import io.strikebook.session.Schedule;
import io.strikebook.session.TradingSession;
import io.strikebook.settings.ClassSettings;
import io.strikebook.settings.Spelling;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The form of every statement, and how to read those that are not a member's. */
final class Grammar {
  private static final Pattern DURATION = Pattern.compile("([0-9]{1,15}(?:\\.[0-9]{1,9})?)(ms|s)");

  private record Form(String text, Function<Words, Statement> reader) {}

  private final DeclaredNames names = new DeclaredNames();
  private final Map<String, Form> forms = new LinkedHashMap<>();

  Grammar() {
    OrderSyntax orders = new OrderSyntax(names);
    add("class ROOT [setting=value ...]", this::listClass);
    add("series NAME ROOT EXPIRY call|put STRIKE", this::listSeries);
    add("strategy NAME +1 LEG -1 LEG ...", this::strategy);
    add("away SERIES BID|- ASK|-", words -> twoPrices(words, SERIES, FeedEvent.AwayQuote::new));
    add("sale SERIES PRICE", this::sale);
    add("stock ROOT BID|- ASK|-", words -> twoPrices(words, STOCK, FeedEvent.StockQuote::new));
    add("bands ROOT LOW|- HIGH|-", words -> twoPrices(words, STOCK, FeedEvent.Bands::new));
    add("price-test ROOT on|off", this::priceTest);
    add("quote ID SERIES QTY@BID|- QTY@ASK|- [option ...]", orders::quote);
    add("order ID buy|sell QTY INSTRUMENT PRICE|market [option ...]", orders::order);
    add("replace ID QTY PRICE|market [option ...]", orders::replace);
    add("cancel ID", words -> new Statement.Cancel(words.name("the id")));
    add("aim AGENCY INITIATOR buy|sell QTY STRATEGY STOP [option ...]", orders::aim);
    add("respond ID AUCTION QTY PRICE [option ...]", orders::respond);
    add("qcc ID CONTRA buy|sell QTY STRATEGY P1,P2 [option ...]", orders::qcc);
    add(
        "risk-limit MEMBER contracts|value|fills|percent=AMOUNT [window=1s] [underlying=ROOT]",
        Grammar::riskLimit);
    add("mass-cancel MEMBER [underlying=ROOT] [quotes] [lock-out] [operator]", Grammar::massCancel);
    add("risk-reset MEMBER [underlying=ROOT] [operator]", Grammar::riskReset);
    add("wait 250ms|2s", Grammar::pause);
    add("closing", words -> new Statement.Closing());
    add("close", words -> new Statement.Close());
    add("open [gth]", Grammar::open);
    add("schedule 09:30-16:00 [global=20:15-09:25]", Grammar::schedule);
    add(
        "force-open NAME",
        words -> new Statement.ForceOpen(listed(names.read(words, SERIES, STOCK))));
    add("halt NAME", words -> halt(words, true));
    add("resume NAME", words -> halt(words, false));
    add("show INSTRUMENT", words -> new Statement.Show(names.read(words, SERIES, STRATEGY)));
  }

  /** Reads a line that has words. */
  Statement read(Words words) {
    String keyword = Words.lower(words.next("the statement"));
    if (keyword.startsWith(">")) {
      return expectation(keyword.substring(1), words);
    }
    Form form = forms.get(keyword);
    if (form == null) {
      throw new IllegalArgumentException(
          Words.quoted(keyword)
              + " is not a statement; the nearest is "
              + Spelling.nearest(keyword, forms.keySet()));
    }
    words.follow(form.text());
    Statement statement = form.reader().apply(words);
    words.end();
    return statement;
  }

  private void add(String form, Function<Words, Statement> reader) {
    forms.put(form.split(" ", 2)[0], new Form(form, reader));
  }

  private Statement listClass(Words words) {
    String name = words.name("the root");
    String root = name.toUpperCase(Locale.ROOT);
    if (!OccSymbol.isRoot(root)) {
      throw new IllegalArgumentException(
          Words.quoted(name) + " is not a root: use one to six letters or digits");
    }
    Map<String, String> settings = new StatementOptions(words).all();
    Address stock = Address.stock(ClassSettings.parse(settings).underlyingOf(root));
    return new Statement.ListClass(
        names.declare(new Instrument(name, root, stock, List.of())), settings);
  }

  private Statement listSeries(Words words) {
    String name = words.name("the name");
    OccSymbol symbol =
        new OccSymbol(
            listed(names.read(words, STOCK)).root(),
            Words.date(words.next("the expiry")),
            words.either("call", "put") ? Right.CALL : Right.PUT,
            words.price("the strike"));
    Instrument series =
        new Instrument(name, symbol.root(), Address.series(symbol.toString()), List.of());
    return new Statement.ListSeries(names.declare(series), symbol.expiry());
  }

  private Statement strategy(Words words) {
    String name = words.name("the name");
    List<Leg> legs = new ArrayList<>();

    do {
      long ratio = Words.whole(words.next("a ratio"), "a ratio");
      Instrument leg = names.read(words, SERIES, STOCK);

      int magnitude = (int) Math.min(Math.abs(ratio), Integer.MAX_VALUE);
      legs.add(new Leg(leg.address().id(), Long.signum(ratio) * magnitude));
    } while (words.hasNext());
    Address book = Address.strategy(Strategy.of(legs).key());
    return new Statement.NameStrategy(
        names.declare(new Instrument(name, StrategyShape.rootOf(legs), book, List.copyOf(legs))));
  }

  private Statement twoPrices(
      Words words, Address.Kind kind, BiFunction<Long, Long, FeedEvent> event) {
    return new Statement.News(
        names.read(words, kind),
        event.apply(words.priceOr("-", "the lower price"), words.priceOr("-", "the higher price")));
  }

  private Statement sale(Words words) {
    return new Statement.News(
        names.read(words, SERIES), new FeedEvent.Sale(words.price("the price")));
  }

  private Statement priceTest(Words words) {
    return new Statement.News(
        names.read(words, STOCK), new FeedEvent.PriceTest(words.either("on", "off")));
  }

  private Statement halt(Words words, boolean halted) {
    return new Statement.Halt(names.read(words, SERIES, STRATEGY, STOCK), halted);
  }

  /** Refuses a stock that has no class of its own name. */
  private Instrument listed(Instrument instrument) {
    if (!names.isDeclared(instrument)) {
      throw new IllegalArgumentException(
          Words.quoted(instrument.name()) + " is a stock, not a class; declare the class first");
    }
    return instrument;
  }

  private static Statement schedule(Words words) {
    String regular = words.next("the range of the regular hours");
    String global = new StatementOptions(words).only(List.of("global")).all().get("global");
    return new Statement.SetSchedule(Schedule.parse(regular, global, List.of(), Map.of()));
  }

  private static Statement riskLimit(Words words) {
    return new Statement.AddRiskLimit(
        words.name("the member"),
        RiskLimit.parse(new StatementOptions(words).only(RiskLimit.FIELDS).all()));
  }

  private static Statement massCancel(Words words) {
    String member = words.name("the member");
    StatementOptions options =
        new StatementOptions(words).only(List.of("underlying", "quotes", "lock-out", "operator"));
    return new Statement.RiskControl(
        member,
        new MemberRequest.MassCancel(
            "mass-cancel",
            scope(options),
            null,
            null,
            options.has("quotes"),
            options.has("lock-out"),
            options.has("operator")));
  }

  private static Statement riskReset(Words words) {
    String member = words.name("the member");
    StatementOptions options = new StatementOptions(words).only(List.of("underlying", "operator"));
    return new Statement.RiskControl(
        member,
        new MemberRequest.RiskReset("risk-reset", scope(options), options.has("operator"), null));
  }

  private static String scope(StatementOptions options) {
    return options.all().getOrDefault("underlying", "").toUpperCase(Locale.ROOT);
  }

  private static Statement open(Words words) {
    boolean global = words.hasNext() && words.either("gth", "rth");
    return new Statement.Open(global ? TradingSession.GLOBAL : TradingSession.REGULAR);
  }

  private static Statement pause(Words words) {
    String time = words.next("the time") + (words.hasNext() ? words.next("the unit") : "");
    Matcher duration = DURATION.matcher(Words.lower(time));
    if (duration.matches()) {
      BigDecimal millis =
          new BigDecimal(duration.group(1)).movePointRight(duration.group(2).equals("s") ? 3 : 0);
      if (millis.stripTrailingZeros().scale() <= 0) {
        return new Statement.Wait(millis.longValueExact());
      }
    }
    throw words.fault(Words.quoted(time) + " is not a time in whole milliseconds");
  }

  private static Statement expectation(String attached, Words words) {
    List<String> answer = new ArrayList<>();
    if (!attached.isEmpty()) {
      answer.add(attached);
    }
    while (words.hasNext()) {
      String word = words.next("the answer");
      int keyword =
          isKeyword(answer) ? word.length() : answer.size() > 2 ? word.indexOf('=') + 1 : 0;
      answer.add(Words.lower(word.substring(0, keyword)) + word.substring(keyword));
    }
    return new Statement.Expect(String.join(" ", answer));
  }

  /** Whether the word after these, in an answer, is its kind, a side or a reason. */
  private static boolean isKeyword(List<String> before) {
    return before.size() == 1
        || (before.size() > 2 && before.get(1).matches("cancel|reject|auction-start|auction-end"));
  }
}
