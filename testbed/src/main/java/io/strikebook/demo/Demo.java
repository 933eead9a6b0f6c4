package io.strikebook.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.strikebook.access.VenueAccess;
import io.strikebook.cli.options.MarketOptions;
import io.strikebook.config.ConfigurationException;
import io.strikebook.config.MarketConfig;
import io.strikebook.config.NodeConfig;
import io.strikebook.config.VenueFile;
import io.strikebook.http.client.ApiClient;
import io.strikebook.http.client.FeedRow;
import io.strikebook.listing.GeneratedChain;
import io.strikebook.listing.LoadedListing;
import io.strikebook.listing.StockPrice;
import io.strikebook.local.DataFolder;
import io.strikebook.local.VenueSupervisor;
import io.strikebook.node.VenueSetup;
import io.strikebook.participants.ParticipantPlan;
import io.strikebook.participants.Participants;
import io.strikebook.participants.RuleFamily;
import io.strikebook.session.SeriesListing;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A venue of three nodes, its members, and what the user is told about them. */
final class Demo implements AutoCloseable {
  /** The classes of a demo that is given no listing: one for each node. */
  static final List<String> ROOTS = List.of("XYZ", "YAK", "ZED");

  private static final int NODES = 3;
  private static final int SYNTHETIC_MEMBERS = 6;
  private static final Duration STATUS_PERIOD = Duration.ofSeconds(30);

  private final DataFolder folder;
  private final boolean temporary;
  private final Consumer<String> out;
  private final VenueSupervisor venue;
  private @Nullable Participants participants;
  private Map<String, StockPrice> stocks = Map.of();
  private boolean closed;

  /** Without a folder, it makes one that it deletes at the end. */
  Demo(@Nullable Path data, Consumer<String> out) throws IOException {
    this.temporary = data == null;
    this.folder =
        new DataFolder(data == null ? Files.createTempDirectory("strikebook-demo-") : data);
    this.out = out;
    this.venue = new VenueSupervisor(folder, out);
    venue.restartNodes();
    venue.allowKills();
  }

  void startVenue(MarketOptions market, int fixPort, int httpPort)
      throws IOException, InterruptedException {
    NodeConfig config = venue.configure(market.configs);
    VenueSetup setup = market.venueSetup(config.market());
    stocks = setup.listing().stocks();
    venue.start(Files.exists(folder.opened()) ? setup : tradable(setup), NODES, fixPort, httpPort);
  }

  /** A new demo always has something to trade: made-up classes, or an old chain on its own day. */
  private VenueSetup tradable(VenueSetup given) {
    MarketConfig market = given.market();
    if (given.listing().series().isEmpty()) {
      List<SeriesListing> series =
          ROOTS.stream()
              .flatMap(root -> GeneratedChain.on(given.firstDay(), root).stream())
              .toList();
      return new VenueSetup(market, LoadedListing.of(series), given.tradeDate());
    }
    boolean dayIsFree =
        given.tradeDate() == null && market.firstTradeDate() == null && market.schedule() == null;
    if (dayIsFree && given.hasExpired()) {
      LocalDate day = given.listing().impliedDay();
      out.accept(given.listing().allExpired(given.firstDay()) + "; the demo trades on " + day);
      return new VenueSetup(market, given.listing(), day);
    }
    return given;
  }

  /** The members begin from the stock's quote, so one that has none gets the listing's price. */
  private void quoteStocks(ApiClient feed) {
    List<FeedRow> quotes =
        feed.status()
            .path("classes")
            .valueStream()
            .map(listed -> listed.path("root").asText())
            .filter(root -> stocks.containsKey(root) && !feed.stock(root).hasNonNull("ask"))
            .map(
                root -> {
                  long price = requireNonNull(stocks.get(root)).price();
                  return FeedRow.stock(root, price, price);
                })
            .toList();
    if (!quotes.isEmpty()) {
      feed.feed(quotes);
    }
  }

  /** Runs the members until the process is stopped. */
  void trade(ParticipantPlan plan) throws IOException, InterruptedException {
    VenueFile file = VenueFile.read(folder.path());
    VenueAccess access = VenueAccess.of(file);
    VenueAccess synthetic = access.withMembers(SYNTHETIC_MEMBERS);
    quoteStocks(access.feedClients().get(0));
    out.accept("the members are logging on and quoting");
    Participants members = Participants.start(synthetic, plan);
    synchronized (this) {
      participants = members;
    }
    printInstructions(file, members.roots(), access.members().get(access.members().size() - 1));
    for (int told = 0; ; ) {
      Thread.sleep(STATUS_PERIOD.toMillis());
      List<String> faults = members.faults();
      faults.subList(told, faults.size()).forEach(out);
      told = faults.size();
      out.accept(statusLine(members));
    }
  }

  private void printInstructions(VenueFile file, List<String> roots, VenueAccess.Login user) {
    String operator =
        file.operatorToken() == null ? "" : "&operator=" + encode(file.operatorToken());
    String ports =
        file.nodes().stream().map(node -> "" + node.httpPort()).collect(Collectors.joining(","));
    VenueFile.Node first = file.nodes().get(0);
    out.accept(
        """

        Open the console, as %s and as the operator:

          http://127.0.0.1:%s/#member=%s%s&nodes=%s

        The members trade %s. Every few seconds a large buy drills through a call near the money.
        To see the venue outlive a node, kill one in the Cluster view, or: kill -9 %s
        """
            .formatted(
                user.id(),
                first.httpPort(),
                encode(user.secret()),
                operator,
                ports,
                String.join(", ", roots),
                file.nodes().get(NODES - 1).pid()));
  }

  private static String statusLine(Participants members) {
    Map<RuleFamily, Long> reached = members.reached();
    return String.format(
        Locale.ROOT,
        "%,d requests answered, %,d simple fills, %,d drill-through steps; the latest drill is in %s",
        members.answered(),
        reached.get(RuleFamily.TRADE),
        reached.get(RuleFamily.DRILL_STEP),
        members.drilling());
  }

  private static String encode(String secret) {
    return URLEncoder.encode(secret, UTF_8);
  }

  @Override
  public synchronized void close() throws InterruptedException {
    if (closed) {
      return;
    }
    closed = true;
    if (participants != null) {
      participants.close();
    }
    venue.close();
    try {
      if (temporary) {
        folder.delete();
      }
    } catch (IOException e) {
      out.accept("cannot delete " + folder.path() + ": " + ConfigurationException.causeOf(e));
    }
  }
}
