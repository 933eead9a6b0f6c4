package io.strikebook.live;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.strikebook.concurrent.Poll;
import io.strikebook.http.client.ApiException;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.Side;
import io.strikebook.protocol.fix.Cross;
import io.strikebook.protocol.fix.FixClient;
import io.strikebook.protocol.fix.Order;
import io.strikebook.scenario.Difference;
import io.strikebook.session.TradingSession;
import io.strikebook.statement.Instrument;
import io.strikebook.statement.Statement;
import java.io.IOException;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.jetty.http.HttpStatus;
import org.jspecify.annotations.Nullable;

/** One script on a real venue. After each step, the reports and books must be the runner's. */
final class ScriptRun {
  /** Refusals of what a message cannot say, or of ids, which last longer over FIX. */
  private static final String NOT_SENT = "reject \\S+ (invalid|duplicate|unknown-order)";

  /** How long the venue may take to agree with the runner after a statement. */
  private static final Duration TIMEOUT = Duration.ofSeconds(30);

  private static final long POLL_MILLIS = 20;

  private record Entered(FixClient member, String id) {}

  private final LiveVenue liveVenue;
  private final LiveScript script;
  private final OrderOutcomes expected = new OrderOutcomes();
  private final OrderOutcomes reported = new OrderOutcomes();
  private final Map<String, Map<String, String>> settings = new HashMap<>();
  private final Map<String, String> symbols = new HashMap<>();
  private final Map<String, Entered> orders = new HashMap<>();
  private final List<String> asked = new ArrayList<>();

  private final LiveRisk risk;

  /** Whether the runner refuses the present step. */
  private boolean refused;

  ScriptRun(LiveVenue liveVenue, LiveScript script) {
    this.liveVenue = liveVenue;
    this.script = script;
    this.risk = new LiveRisk(liveVenue, reported);
  }

  /** Runs it up to its first difference, and leaves the venue open and its members free. */
  LiveCheck.Result run() throws IOException, InterruptedException {
    try {
      return run(LocalDate.parse(liveVenue.operator.status().path("tradeDate").asText()));
    } finally {
      risk.clear();
      if (script.changesSessions()) {
        liveVenue.operator.closeSession();
        liveVenue.operator.open(false);
      }
    }
  }

  private LiveCheck.Result run(LocalDate tradeDate) throws IOException, InterruptedException {
    long agreed = 0;
    long trades = 0;
    Difference difference = null;
    for (LiveScript.Step step : script.steps(tradeDate)) {
      if (step.answers().stream().anyMatch(answer -> answer.matches(NOT_SENT))) {
        continue;
      }
      step.answers().forEach(this::expect);
      refused = step.answers().stream().anyMatch(each -> each.startsWith("reject"));
      difference = run(step);
      if (difference != null) {
        break;
      }
      agreed++;
      trades += step.answers().stream().filter(answer -> answer.startsWith("trade")).count();
    }
    long leftOut = script.statements() - agreed - (difference == null ? 0 : 1);
    return new LiveCheck.Result(agreed, leftOut, trades, difference);
  }

  private @Nullable Difference run(LiveScript.Step step) throws InterruptedException {
    try {
      if (!trade(step.statement()) && !risk.run(step) && !operate(step.statement())) {
        return null;
      }
    } catch (ApiException e) {
      if (e.status() != HttpStatus.UNPROCESSABLE_ENTITY_422) {
        throw e;
      }
      // Where no opening is due, the runner does nothing and the venue says so.
      if (!(step.statement() instanceof Statement.ForceOpen)) {
        List<String> refusal = List.of("refused: " + e.getMessage());
        return new Difference(step.line().number(), step.line().written(), List.of(), refusal, 1);
      }
    }
    return Poll.until(TIMEOUT, POLL_MILLIS, () -> compare(step) == null) ? null : compare(step);
  }

  private void expect(String answer) {
    String[] words = answer.split(" ", -1);
    if (words[0].matches("cancel|reject")) {
      expected.ended(words[0], words[1], words[words.length - 1]);
    } else if (words[0].matches("trade|leg") && symbols.containsKey(words[1])) {
      String[] fill = words[2].split("@", -1);
      for (String party : List.of(words[3], words[4])) {
        Side side = party.startsWith("buy") ? Side.BUY : Side.SELL;
        expected.traded(
            party.split("=", 2)[1],
            side,
            requireNonNull(symbols.get(words[1])),
            Long.parseLong(fill[0]),
            Price.parse(fill[1]));
      }
    }
  }

  private boolean trade(Statement statement) {
    if (statement instanceof Statement.Order order) {
      FixClient member = member(order.terms().firm());
      member.enter(enter(member, order));
    } else if (statement instanceof Statement.Quote quote) {
      String id = ask(quote.quote().member(), true);
      StatementRequests.quote(member(quote.quote().member()), id, quote);
    } else if (statement instanceof Statement.Cancel cancel) {
      Entered order = requireNonNull(orders.get(cancel.id()));
      order.member().cancel(ask(cancel.id(), false), order.id());
    } else if (statement instanceof Statement.Replace replace) {
      Entered order = requireNonNull(orders.get(replace.id()));
      String id = ask(replace.id(), false);
      order.member().replace(id, order.id(), replace.quantity(), replace.limit());
      rename(replace.id(), order.member(), id);
    } else if (statement instanceof Statement.Aim aim) {
      FixClient member = liveVenue.members.get(LiveNames.BROKER);
      member.enter(
          StatementRequests.aim(enter(member, aim.agency()), enter(member, aim.initiator()), aim));
    } else if (statement instanceof Statement.Qcc qcc) {
      FixClient member = liveVenue.members.get(LiveNames.BROKER);
      member.enter(
          Cross.qcc(enter(member, qcc.first()), enter(member, qcc.contra()), qcc.legPrices()));
    } else {
      return false;
    }
    return true;
  }

  /** Says whether the statement could change a book. */
  private boolean operate(Statement statement) {
    if (statement instanceof Statement.ListClass listing) {
      settings.put(listing.stock().root(), listing.settings());
      String stock = listing.stock().address().id();
      symbols.put(listing.stock().name(), stock);
      symbols.put(stock, stock);
      liveVenue.operator.list(listing.stock().root(), listing.settings(), List.of());
      return false;
    } else if (statement instanceof Statement.ListSeries listing) {
      Instrument series = listing.series();
      symbols.put(series.name(), series.address().id());
      liveVenue.operator.list(
          series.root(),
          requireNonNull(settings.get(series.root())),
          List.of(series.address().id()));
      return false;
    } else if (statement instanceof Statement.News news) {
      liveVenue.feed.feed(StatementRequests.row(news));
    } else if (statement instanceof Statement.Halt halt) {
      liveVenue.operator.post(
          halt.halted() ? "/halt" : "/resume", Map.of("instrument", halt.instrument().id()));
    } else if (statement instanceof Statement.ForceOpen force) {
      liveVenue.operator.post("/force-open", Map.of("instrument", force.instrument().id()));
    } else if (statement instanceof Statement.Open open) {
      liveVenue.operator.open(open.session() == TradingSession.GLOBAL);
    } else if (statement instanceof Statement.Closing) {
      liveVenue.operator.closing();
    } else if (statement instanceof Statement.Close) {
      liveVenue.operator.closeSession();
    }
    return !(statement instanceof Statement.NameStrategy);
  }

  private @Nullable Difference compare(LiveScript.Step step) {
    List<String> wanted = new ArrayList<>(expected.lines());
    step.answers().stream().filter(each -> each.startsWith("book")).forEach(wanted::add);
    asked.removeIf(liveVenue.answered::contains);
    if (!asked.isEmpty()) {
      wanted.add("an answer to the request");
    }
    List<String> seen = new ArrayList<>(reported.lines());
    step.books().forEach(book -> seen.add(show(book)));
    List<String> missing = wanted.stream().filter(each -> !seen.contains(each)).toList();
    seen.removeAll(wanted);
    return missing.isEmpty() && seen.isEmpty()
        ? null
        : new Difference(step.line().number(), step.line().written(), missing, seen, seen.size());
  }

  /** The runner's line for a book at rest. */
  private String show(Instrument instrument) {
    JsonNode book;
    try {
      book = liveVenue.operator.book(instrument.address().id());
    } catch (ApiException e) {
      // A strategy has no book before its first order.
      return "book " + instrument.name() + (e.isTransient() ? ": " + e.getMessage() : " - -");
    }
    boolean reversed = instrument.isReversed();
    return "book %s %s %s%s"
        .formatted(
            instrument.name(),
            best(book.get(reversed ? "offers" : "bids"), reversed),
            best(book.get(reversed ? "bids" : "offers"), reversed),
            book.get("drills").isEmpty() ? "" : " in drill-through");
  }

  private static String best(JsonNode levels, boolean reversed) {
    if (levels.isEmpty()) {
      return "-";
    }
    long price = Price.parse(levels.get(0).get("price").asText());
    return levels.get(0).get("quantity") + "@" + Price.format(reversed ? -price : price);
  }

  private Order enter(FixClient member, Statement.Order order) {
    String id = ask(order.id(), false);
    rename(order.id(), member, id);
    return StatementRequests.order(id, order);
  }

  /** A request that is refused leaves the name with the order that has it. */
  private void rename(String name, FixClient member, String id) {
    if (!refused) {
      orders.put(name, new Entered(member, id));
    }
  }

  private String ask(String name, boolean isQuote) {
    String id = liveVenue.newId(reported, name, isQuote);
    asked.add(id);
    return id;
  }

  private FixClient member(String name) {
    return liveVenue.members.get(LiveNames.indexOf(name));
  }
}
