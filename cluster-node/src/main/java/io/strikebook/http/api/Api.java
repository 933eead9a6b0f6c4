package io.strikebook.http.api;

import io.strikebook.host.Host;
import io.strikebook.marketdata.AuctionBoard;
import io.strikebook.metrics.Pulses;
import io.strikebook.metrics.Scrapes;
import java.util.List;
import java.util.stream.Stream;

/** The table of all routes. */
public final class Api {
  /** What every route's path starts with. */
  public static final String PREFIX = "/api/v1";

  private Api() {}

  public static List<Route> routes(
      Host host, AuctionBoard auctions, Pulses pulses, Scrapes scrapes) {
    return Stream.of(
            new NodeRoutes(host, pulses).routes(),
            DemoRoutes.areServed() ? new DemoRoutes(host).routes() : List.<Route>of(),
            new MetricsRoutes(scrapes).routes(),
            new SessionRoutes(host).routes(),
            new ClassRoutes(host).routes(),
            new MarketRoutes(host, auctions).routes(),
            new FeedRoutes(host).routes(),
            new TradingRoutes(host).routes(),
            new BlotterRoutes(host).routes(),
            new LabRoutes().routes())
        .flatMap(List::stream)
        .toList();
  }
}
