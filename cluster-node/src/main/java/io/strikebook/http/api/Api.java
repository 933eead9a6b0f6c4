package io.strikebook.http.api;

import io.strikebook.config.MemberConfig;
import io.strikebook.host.NodeHost;
import io.strikebook.marketdata.AuctionBoard;
import io.strikebook.metrics.ClusterRates;
import io.strikebook.metrics.ClusterScraper;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The table of all routes. */
public final class Api {
  /** What every route's path starts with. */
  public static final String PREFIX = "/api/v1";

  private Api() {}

  public static List<Route> routes(
      NodeHost host,
      AuctionBoard auctions,
      ClusterRates clusterRates,
      ClusterScraper scraper,
      Map<String, MemberConfig> members) {
    TradingRoutes trading = new TradingRoutes(host);
    return Stream.of(
            new NodeRoutes(host, clusterRates).routes(),
            DemoRoutes.areServed() ? new DemoRoutes(host).routes() : List.<Route>of(),
            new MetricsRoutes(scraper).routes(),
            new SessionRoutes(host).routes(),
            new ClassRoutes(host).routes(),
            new MarketRoutes(host, auctions).routes(),
            new FeedRoutes(host).routes(),
            trading.routes(),
            new RiskRoutes(host, trading, members).routes(),
            new BlotterRoutes(host).routes(),
            new LabRoutes().routes())
        .flatMap(List::stream)
        .toList();
  }
}
