package io.strikebook.http;

import com.fasterxml.jackson.databind.JsonNode;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.strikebook.http.access.Caller;
import io.strikebook.http.access.Tokens;
import io.strikebook.http.api.Api;
import io.strikebook.http.api.ApiCall;
import io.strikebook.http.api.Route;
import io.strikebook.http.json.Problem;
import io.strikebook.metrics.Metrics;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.eclipse.jetty.http.HttpStatus;

/**
 * The one way into every route: the token, the role, readiness and the limits on requests under
 * way, all before a byte of the body is read.
 */
final class RequestFilter {
  static final int MAX_REQUESTS = 128;
  static final int MAX_REQUESTS_PER_TOKEN = 32;

  private final BooleanSupplier ready;
  private final Tokens tokens;
  private final Metrics metrics;
  private final Semaphore permits = new Semaphore(MAX_REQUESTS);
  private final Map<Caller, Semaphore> permitsByCaller = new ConcurrentHashMap<>();

  RequestFilter(BooleanSupplier ready, Tokens tokens, Metrics metrics) {
    this.ready = ready;
    this.tokens = tokens;
    this.metrics = metrics;
  }

  void install(RoutesConfig router, List<Route> routes) {
    for (Route route : routes) {
      router.addHttpHandler(
          HandlerType.findOrCreate(route.method()),
          Api.PREFIX + route.path(),
          context -> serve(route, context));
    }
  }

  static void requireReady(boolean ready) {
    if (!ready) {
      throw Problem.unavailable("this node cannot take orders now; try again, or try another");
    }
  }

  private void serve(Route route, Context context) {
    long startNanos = System.nanoTime();
    try {
      Caller caller = tokens.fromHeader(context.header("Authorization"), context.ip());
      caller.require(route.roles());
      requireReady(ready.getAsBoolean());
      context.json(withinLimits(caller, () -> route.handler().apply(new ApiCall(context, caller))));
    } catch (RuntimeException e) {
      ProblemHandler.answer(e, context);
    }
    metrics.served(
        route.method() + " " + route.path(), context.statusCode(), System.nanoTime() - startNanos);
  }

  private JsonNode withinLimits(Caller caller, Supplier<JsonNode> work) {
    Semaphore own =
        permitsByCaller.computeIfAbsent(caller, key -> new Semaphore(MAX_REQUESTS_PER_TOKEN));
    return within(
        own,
        MAX_REQUESTS_PER_TOKEN + " requests of this token",
        () -> within(permits, MAX_REQUESTS + " requests", work));
  }

  private static JsonNode within(Semaphore permits, String limit, Supplier<JsonNode> work) {
    if (!permits.tryAcquire()) {
      throw new Problem(
          HttpStatus.TOO_MANY_REQUESTS_429, limit + " are under way on this node; wait for one");
    }
    try {
      return work.get();
    } finally {
      permits.release();
    }
  }
}
