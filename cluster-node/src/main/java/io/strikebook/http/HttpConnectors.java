package io.strikebook.http;

import io.javalin.config.JettyConfig;
import io.strikebook.config.Endpoint;
import io.strikebook.config.Tls;
import org.eclipse.jetty.http.UriCompliance;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.NetworkConnectionLimit;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.jspecify.annotations.Nullable;

/** The listening socket, with or without TLS, and the limits on what connects to it. */
final class HttpConnectors {
  static final int MAX_CONNECTIONS = 1_024;
  static final int MAX_HEADER_BYTES = 8 * 1024;

  private static final long IDLE_MILLIS = 30_000;

  /** How soon idle connections make way while all are taken. */
  private static final long IDLE_AT_LIMIT_MILLIS = 3_000;

  /** More than the requests that may wait, so that a probe always finds a thread. */
  private static final int MAX_THREADS = RequestFilter.MAX_REQUESTS + 48;

  private static final int MIN_THREADS = 4;

  private HttpConnectors() {}

  static void configure(JettyConfig jetty, Endpoint endpoint) {
    QueuedThreadPool threads = new QueuedThreadPool(MAX_THREADS, MIN_THREADS);
    threads.setName("http");
    jetty.threadPool = threads;
    SslContextFactory.Server tls = endpoint.tls() == null ? null : tls(endpoint.tls());
    jetty.addConnector((server, http) -> connector(server, http, endpoint, tls));
  }

  private static ServerConnector connector(
      Server server,
      HttpConfiguration http,
      Endpoint endpoint,
      SslContextFactory.@Nullable Server tls) {
    http.setSendServerVersion(false);
    http.setRequestHeaderSize(MAX_HEADER_BYTES);
    // A client order id in a path may hold any character, and no path ever names a file.
    http.setUriCompliance(
        UriCompliance.LEGACY.with("ids", UriCompliance.Violation.SUSPICIOUS_PATH_CHARACTERS));
    // Jetty would otherwise take a header for an earlier one that differs only in letter case.
    http.setHeaderCacheCaseSensitive(true);
    if (tls != null) {
      // There is one certificate, so nothing is gained by refusing a call by address.
      SecureRequestCustomizer secure = new SecureRequestCustomizer();
      secure.setSniHostCheck(false);
      http.addCustomizer(secure);
    }
    ServerConnector connector = new ServerConnector(server, tls, new HttpConnectionFactory(http));
    connector.setHost(endpoint.bind());
    connector.setPort(endpoint.port());
    connector.setIdleTimeout(IDLE_MILLIS);
    connector.setAcceptQueueSize(MAX_CONNECTIONS);
    NetworkConnectionLimit limit = new NetworkConnectionLimit(MAX_CONNECTIONS, connector);
    limit.setEndPointIdleTimeout(IDLE_AT_LIMIT_MILLIS);
    server.addBean(limit);
    return connector;
  }

  private static SslContextFactory.Server tls(Tls stores) {
    SslContextFactory.Server tls = new SslContextFactory.Server();
    tls.setSslContext(stores.context());
    tls.setNeedClientAuth(stores.trustStore() != null);
    return tls;
  }
}
