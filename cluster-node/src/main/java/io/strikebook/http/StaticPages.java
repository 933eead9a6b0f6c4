package io.strikebook.http;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.javalin.config.JavalinConfig;
import io.javalin.http.Context;
import io.strikebook.http.api.Api;
import io.strikebook.http.json.Problem;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jetty.http.HttpStatus;

/** What needs no token, the console's files and the OpenAPI document, and the browser's rules. */
final class StaticPages {
  private static final Pattern FILE = Pattern.compile("(?:[a-z-]+/)?[a-z-]+\\.(html|css|js|svg)");
  private static final Map<String, String> MEDIA_TYPES =
      Map.of(
          "html", "text/html; charset=utf-8",
          "css", "text/css; charset=utf-8",
          "js", "text/javascript; charset=utf-8",
          "svg", "image/svg+xml");

  /** Only our own files run, and they may speak only to this host's other nodes. */
  private static final String POLICY =
      "default-src 'self'; connect-src 'self' http://HOST:* https://HOST:* ws://HOST:* wss://HOST:*;"
          + " base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
          + " require-trusted-types-for 'script'";

  private StaticPages() {}

  static void install(JavalinConfig javalin) {
    javalin.routes.before(StaticPages::setHeaders);
    javalin.routes.options(Api.PREFIX + "/*", StaticPages::allowOtherNodesConsoles);
    javalin.routes.get(
        Api.PREFIX + "/openapi.json",
        context -> context.json(new YAMLMapper().readTree(resource("/openapi.yaml"))));
    javalin.routes.get("/", context -> serve("index.html", context));
    javalin.routes.get("/console/<file>", context -> serve(context.pathParam("file"), context));
  }

  private static void setHeaders(Context context) {
    context.header("X-Content-Type-Options", "nosniff").header("Cache-Control", "no-store");
    if (context.path().startsWith(Api.PREFIX)) {
      // No cookie is ever set, so another origin's page can do only what its own token allows.
      context.header("Access-Control-Allow-Origin", "*");
    }
  }

  private static void allowOtherNodesConsoles(Context context) {
    context
        .status(HttpStatus.NO_CONTENT_204)
        .header("Access-Control-Allow-Methods", "GET, POST, PUT, DELETE")
        .header("Access-Control-Allow-Headers", "Authorization, Content-Type")
        .header("Access-Control-Max-Age", "600");
  }

  private static void serve(String name, Context context) throws IOException {
    Matcher file = FILE.matcher(name);
    if (!file.matches()) {
      throw noSuchFile();
    }
    String host = context.req().getServerName();
    context
        .result(resource("/console/" + name))
        .contentType(requireNonNull(MEDIA_TYPES.get(file.group(1))))
        .header("Referrer-Policy", "no-referrer")
        .header(
            "Content-Security-Policy",
            POLICY.replace("HOST", host.matches("[\\w.-]+") ? host : "localhost"));
  }

  private static byte[] resource(String path) throws IOException {
    try (InputStream in = StaticPages.class.getResourceAsStream(path)) {
      if (in == null) {
        throw noSuchFile();
      }
      return in.readAllBytes();
    }
  }

  private static Problem noSuchFile() {
    return Problem.notFound("the console has no such file");
  }
}
