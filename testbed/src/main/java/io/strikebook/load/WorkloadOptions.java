package io.strikebook.load;

import io.strikebook.access.VenueAccess;
import io.strikebook.exit.CommandException;
import io.strikebook.http.client.ApiClient;
import io.strikebook.http.client.FeedRow;
import io.strikebook.participants.ListedClass;
import io.strikebook.participants.ParticipantPlan;
import io.strikebook.participants.Participants;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.Side;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say what is sent, and how the venue is prepared for it. */
final class WorkloadOptions {
  private static final int FEED_ROWS = 1_000;

  @Option(
      names = "--flow",
      paramLabel = "NAME",
      description = {
        "orders: half rest, and half trade with those (the default).",
        "cancels: an order, then its cancel.",
        "quotes: mass quotes of " + QuoteFlow.MOST_QUOTES + " series.",
        "spreads: complex orders that leg.",
        "members: the synthetic members, with every rule."
      })
  private RequestFlow.Kind kind = RequestFlow.Kind.ORDERS;

  @Option(names = "--members", paramLabel = "N", description = "How many members send (8).")
  private int members = 8;

  @Option(
      names = "--classes",
      paramLabel = "N",
      description = "How many classes share the flow, and the series, evenly (1).")
  private int classes = 1;

  @Option(
      names = "--series",
      paramLabel = "N",
      description = "How many series are traded, at most (100).")
  private int series = 100;

  @Option(names = "--strategies", paramLabel = "N", description = "How many the spreads use (20).")
  private int strategies = 20;

  @Option(
      names = "--resting",
      paramLabel = "N",
      description = "More orders that rest behind the flow (0).")
  private int resting;

  @Option(
      names = "--drills",
      paramLabel = "N",
      description = "Drill-throughs that run meanwhile, each in a series of its own (0).")
  private int drills;

  @Option(
      names = "--flood",
      paramLabel = "N",
      description = "So many of the members flood the venue with orders, and are not measured (0).")
  private int flooding;

  @Option(
      names = "--ledgers",
      paramLabel = "DIR",
      description = "Where the synthetic members keep their ledgers, for audit.")
  private @Nullable Path ledgers;

  @Option(names = "--seed", paramLabel = "N", description = "Settles the flow (1).")
  private long seed = 1;

  private List<String> traded = List.of();

  void check() {
    LoadCommand.requireWithin("--members", members, 1, 1_000);
    LoadCommand.requireWithin("--classes", classes, 1, TargetOptions.MOST_CLASSES);
    LoadCommand.requireWithin("--series", series, classes, 100_000);
    LoadCommand.requireWithin(
        "--strategies", strategies, kind == RequestFlow.Kind.SPREADS ? classes : 1, 10_000);
    LoadCommand.requireWithin("--resting", resting, 0, 10_000_000);
    LoadCommand.requireWithin("--drills", drills, 0, 100_000);
    LoadCommand.requireWithin("--flood", flooding, 0, members - 1);
    if (kind == RequestFlow.Kind.MEMBERS ? resting + drills + flooding > 0 : ledgers != null) {
      throw CommandException.badInput(
          "--ledgers goes with --flow members, and --resting, --drills and --flood with the others");
    }
  }

  int classes() {
    return classes;
  }

  int seriesNeeded() {
    return series + drills;
  }

  /** Logs the measured members on, and has all in place that the flow needs. */
  LoadSource start(VenueAccess all, ResponseTimes answers)
      throws IOException, InterruptedException {
    VenueAccess access = all.withMembers(members);
    List<ListedClass> chains = ListedClass.largest(access.feedClients(), classes);
    if (chains.size() < classes) {
      throw CommandException.badInput(
          "--classes %d needs as many, but the venue lists %d".formatted(classes, chains.size()));
    }
    if (kind == RequestFlow.Kind.MEMBERS) {
      return new ParticipantSource(
          Participants.start(access, new ParticipantPlan(seed, 0, ledgers, false, classes)),
          answers);
    }
    List<String> listed = byTurns(chains);
    if (listed.size() < drills + classes) {
      throw CommandException.badInput(
          "--drills %d needs at least %d series, but %s has %d"
              .formatted(
                  drills,
                  drills + classes,
                  chains.stream().map(ListedClass::root).collect(Collectors.joining(" with ")),
                  listed.size()));
    }
    traded = listed.subList(0, Math.min(series, listed.size() - drills));
    List<String> drilling = listed.subList(traded.size(), traded.size() + drills);
    RequestFlow flow = flow();
    LoadMembers traders = LoadMembers.logOn(access, 0, members - flooding, flow, answers);
    try {
      traders.clear();
      quoteAway(access, listed.subList(0, traded.size() + drills), FlowPrices.AWAY_OFFER);
      if (flow instanceof SpreadFlow spreads) {
        spreads.prepare(traders);
      }
      traders.enter(resting, this::farOrder);
      // A market order steps for ever, and with no away offer it shows at a new price each time.
      traders.enter(
          drills, (request, i) -> request.order(Side.BUY, 1, drilling.get(i), Price.NONE));
      quoteAway(access, drilling, Price.NONE);
      return traders;
    } catch (InterruptedException | RuntimeException e) {
      traders.close();
      throw e;
    }
  }

  /** Starts the members that flood, if any do. Call it after {@link #start}. */
  @Nullable Flood flood(VenueAccess access) throws IOException, InterruptedException {
    return flooding == 0
        ? null
        : Flood.start(access, members - flooding, members, new OrderFlow(traded, seed + 1));
  }

  String describe() {
    StringJoiner words = new StringJoiner(", ");
    words.add(
        switch (kind) {
          case ORDERS -> "orders";
          case CANCELS -> "orders and their cancels";
          case QUOTES ->
              "mass quotes of " + Math.min(QuoteFlow.MOST_QUOTES, traded.size()) + " series each";
          case SPREADS -> "spreads that leg in " + strategies + " strategies";
          case MEMBERS -> "the synthetic members' actions";
        });
    words.add((members - flooding) + " members");
    if (kind != RequestFlow.Kind.MEMBERS && kind != RequestFlow.Kind.SPREADS) {
      words.add(traded.size() + " series");
    }
    if (classes > 1) {
      words.add(classes + " classes");
    }
    new TreeMap<>(
            Map.of("more resting orders", resting, "drill-throughs", drills, "flooding", flooding))
        .forEach(
            (what, count) -> {
              if (count > 0) {
                words.add(count + " " + what);
              }
            });
    return words.toString();
  }

  private RequestFlow flow() {
    return switch (kind) {
      case CANCELS -> new CancelFlow(traded, members, seed);
      case QUOTES -> new QuoteFlow(traded, seed);
      case SPREADS -> new SpreadFlow(traded, strategies, seed);
      case ORDERS, MEMBERS -> new OrderFlow(traded, seed);
    };
  }

  /** The classes' series, nearest the money first, and one from each class in turn. */
  private static List<String> byTurns(List<ListedClass> largestFirst) {
    List<String> symbols = new ArrayList<>();
    for (int i = 0; i < largestFirst.get(0).series().size(); i++) {
      for (ListedClass chain : largestFirst) {
        if (i < chain.series().size()) {
          symbols.add(chain.series().get(i).toString());
        }
      }
    }
    return symbols;
  }

  private void farOrder(RequestBuffer request, int i) {
    Side side = i % 2 == 0 ? Side.BUY : Side.SELL;
    int round = i / 2 / traded.size();
    String symbol = traded.get(i / 2 % traded.size());
    request.order(side, 1, symbol, FlowPrices.resting(side, FlowPrices.LEVELS + round % 5));
  }

  private static void quoteAway(VenueAccess access, List<String> symbols, long offer) {
    ApiClient feed = access.feedClients().get(0);
    for (int first = 0; first < symbols.size(); first += FEED_ROWS) {
      feed.feed(
          symbols.stream()
              .skip(first)
              .limit(FEED_ROWS)
              .map(symbol -> FeedRow.away(symbol, FlowPrices.AWAY_BID, offer))
              .toList());
    }
  }
}
