package io.strikebook.http;

import io.javalin.Javalin;
import io.javalin.compression.CompressionStrategy;
import io.javalin.config.JavalinConfig;
import io.javalin.util.JavalinBindException;
import io.strikebook.config.Endpoint;
import io.strikebook.config.GatewayConfig;
import io.strikebook.host.NodeHost;
import io.strikebook.host.Subscription;
import io.strikebook.http.access.Tokens;
import io.strikebook.http.api.Api;
import io.strikebook.http.stream.StreamServer;
import io.strikebook.machine.Notice;
import io.strikebook.marketdata.AuctionBoard;
import io.strikebook.marketdata.ChangePublisher;
import io.strikebook.metrics.ClusterRates;
import io.strikebook.metrics.ClusterScraper;
import io.strikebook.metrics.Metrics;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A node's HTTP port, and the market data and metrics that it serves. */
public final class HttpGateway implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(HttpGateway.class);
  private static final long TICK_MILLIS = 25;
  private static final long RATES_MILLIS = 1_000;

  private final ScheduledExecutorService streamThread =
      Executors.newSingleThreadScheduledExecutor(work -> new Thread(work, "market-data"));
  private final List<Subscription> subscriptions = new ArrayList<>();
  private final StreamServer stream;
  private final HealthRoutes monitoring;
  private final Javalin server;
  private final List<Javalin> started = new ArrayList<>();

  private HttpGateway(NodeHost host, GatewayConfig config) {
    Metrics metrics = new Metrics(host::isReady);
    ClusterRates clusterRates = new ClusterRates(host, metrics);
    ClusterScraper scraper = new ClusterScraper(host, metrics, this::onStreamThread);
    ChangePublisher changePublisher =
        new ChangePublisher(host::publish, () -> TimeUnit.NANOSECONDS.toMillis(System.nanoTime()));
    AuctionBoard auctions = new AuctionBoard();
    Tokens tokens = new Tokens(config);
    stream = new StreamServer(host, tokens, auctions, this::onStreamThread);
    metrics.gauge("stream.connections", "WebSockets that have logged in", stream::connections);
    subscriptions.add(host.observe(metrics));
    subscriptions.add(host.observe(changePublisher));
    Stream.<Consumer<Notice>>of(
            changePublisher::hear,
            auctions::hear,
            clusterRates::hear,
            scraper::hear,
            stream::onMessage)
        .forEach(listener -> subscriptions.add(host.subscribe(listener)));
    every(TICK_MILLIS, changePublisher::flush);
    every(TICK_MILLIS, stream::tick);
    every(RATES_MILLIS, clusterRates::beat);
    RequestFilter filter = new RequestFilter(host::isReady, tokens, metrics);
    monitoring = new HealthRoutes(host::isReady, metrics);
    server =
        Javalin.create(
            javalin -> {
              turnOffBanners(javalin);
              HttpConnectors.configure(javalin.jetty, config.http());
              ProblemHandler.install(javalin);
              filter.install(
                  javalin.routes,
                  Api.routes(host, auctions, clusterRates, scraper, config.members()));
              stream.install(javalin, Api.PREFIX + "/stream");
              monitoring.install(javalin.routes);
              StaticPages.install(javalin);
            });
  }

  /** Starts listening. Until the node is ready, the API answers 503. */
  public static HttpGateway start(NodeHost host, GatewayConfig config) {
    HttpGateway gateway = new HttpGateway(host, config);
    gateway.listen(gateway.server, config.http(), "HTTP", "--http-port");
    Endpoint endpoint = config.monitoring();
    if (endpoint != null) {
      Javalin alone =
          Javalin.create(
              javalin -> {
                turnOffBanners(javalin);
                gateway.monitoring.serveAlone(javalin, endpoint);
              });
      gateway.listen(alone, endpoint, "probes and scrapes", "monitoring.port");
    }
    return gateway;
  }

  @Override
  public void close() {
    subscriptions.forEach(Subscription::close);
    started.forEach(Javalin::stop);
    stream.close();
    streamThread.shutdownNow();
  }

  private void listen(Javalin javalin, Endpoint endpoint, String purpose, String setting) {
    try {
      started.add(javalin.start());
    } catch (RuntimeException e) {
      try (HttpGateway unused = this) {
        if (e instanceof JavalinBindException) {
          endpoint.requireFree(purpose, setting);
        }
        throw e;
      }
    }
  }

  private static void turnOffBanners(JavalinConfig javalin) {
    javalin.startup.showJavalinBanner = false;
    javalin.startup.showOldJavalinVersionWarning = false;
    javalin.startup.startupWatcherEnabled = false;
    javalin.http.compressionStrategy = CompressionStrategy.NONE;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // It never fails, and ends with the executor.
  private void every(long millis, Runnable work) {
    streamThread.scheduleWithFixedDelay(
        () -> runLogged(work), millis, millis, TimeUnit.MILLISECONDS);
  }

  private void onStreamThread(Runnable work) {
    try {
      streamThread.execute(() -> runLogged(work));
    } catch (RejectedExecutionException e) {
      LOG.debug("dropped market data, since the gateway has closed", e);
    }
  }

  private static void runLogged(Runnable work) {
    try {
      work.run();
    } catch (RuntimeException e) {
      LOG.error("market data failed", e);
    }
  }
}
