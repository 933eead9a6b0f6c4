package io.strikebook.http;

import io.javalin.config.JavalinConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.strikebook.http.api.Api;
import io.strikebook.http.json.Problem;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.handler.ErrorHandler;
import org.eclipse.jetty.util.Callback;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns every failure into a problem document, whether a route, Javalin or Jetty met it. */
final class ProblemHandler {
  private static final Logger LOG = LoggerFactory.getLogger(ProblemHandler.class);

  private ProblemHandler() {}

  static void install(JavalinConfig javalin) {
    javalin.http.prefer405over404 = true;
    javalin.routes.exception(Exception.class, ProblemHandler::answer);
    javalin.routes.exception(HttpResponseException.class, ProblemHandler::answer);
    javalin.jetty.modifyServer(server -> server.setErrorHandler(ProblemHandler::answerForJetty));
  }

  static void answer(Exception failure, Context context) {
    Problem problem = problemOf(failure);
    switch (problem.status()) {
      case HttpStatus.UNAUTHORIZED_401 -> context.header("WWW-Authenticate", "Bearer");
      case HttpStatus.TOO_MANY_REQUESTS_429, HttpStatus.SERVICE_UNAVAILABLE_503 ->
          context.header("Retry-After", "1");
      default -> {}
    }
    context.status(problem.status()).json(problem.document()).contentType(Problem.MEDIA_TYPE);
  }

  private static Problem problemOf(Exception failure) {
    if (failure instanceof Problem problem) {
      return problem;
    }
    if (failure instanceof HttpResponseException unrouted) {
      return new Problem(
          unrouted.getStatus(),
          "no route has this method and path; " + Api.PREFIX + "/openapi.json lists them");
    }
    LOG.error("a request failed", failure);
    return new Problem(
        HttpStatus.INTERNAL_SERVER_ERROR_500, "the request met a fault; the node's log has it");
  }

  private static boolean answerForJetty(Request request, Response response, Callback done) {
    Object cause = request.getAttribute(ErrorHandler.ERROR_MESSAGE);
    Problem problem = new Problem(response.getStatus(), "the request cannot be read: " + cause);
    response.getHeaders().put(HttpHeader.CONTENT_TYPE, Problem.MEDIA_TYPE);
    Content.Sink.write(response, true, problem.document().toString(), done);
    return true;
  }
}
