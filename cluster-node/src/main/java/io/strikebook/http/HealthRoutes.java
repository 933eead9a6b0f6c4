package io.strikebook.http;

import io.javalin.config.JavalinConfig;
import io.javalin.config.RoutesConfig;
import io.strikebook.config.Endpoint;
import io.strikebook.http.json.Json;
import io.strikebook.metrics.Metrics;
import java.util.function.BooleanSupplier;

/**
 * The routes for probes and scrapes. The HTTP port serves them, and so does the monitoring port,
 * which has no TLS, because a kubelet cannot show a client certificate.
 */
record HealthRoutes(BooleanSupplier ready, Metrics metrics) {
  void install(RoutesConfig routes) {
    routes.get("/health/live", context -> context.json(Json.object().put("status", "live")));
    routes.get(
        "/health/ready",
        context -> {
          RequestFilter.requireReady(ready.getAsBoolean());
          context.json(Json.object().put("status", "ready"));
        });
    routes.get(
        "/metrics",
        context ->
            context
                .contentType("text/plain; version=0.0.4; charset=utf-8")
                .result(metrics.scrape()));
  }

  /** Sets up a server that has these routes and no others. */
  void serveAlone(JavalinConfig javalin, Endpoint endpoint) {
    HttpConnectors.configure(javalin.jetty, endpoint);
    ProblemHandler.install(javalin);
    install(javalin.routes);
  }
}
