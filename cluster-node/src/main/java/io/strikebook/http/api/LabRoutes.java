package io.strikebook.http.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.strikebook.http.access.Role;
import io.strikebook.http.json.Json;
import io.strikebook.http.json.Problem;
import io.strikebook.scenario.Comparison;
import io.strikebook.scenario.Outcome;
import io.strikebook.scenario.ScenarioException;
import io.strikebook.scenario.ScenarioRunner;
import io.strikebook.settings.Edition;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.eclipse.jetty.http.HttpStatus;
import org.jspecify.annotations.Nullable;

/** The rule lab: runs a scenario under every edition, in memory and apart from the venue. */
final class LabRoutes {
  static final int MAX_CHARACTERS = 64 * 1024;
  static final int MAX_STATEMENTS = 1_000;
  static final long MAX_VIRTUAL_MILLIS = 10 * 60 * 1_000;
  static final int MAX_ANSWERS = 2_000;

  private static final String SUFFIX = ".scn";
  private static final String FOLDER = "scenarios";

  private final ScenarioRunner runner =
      new ScenarioRunner().explaining().limitedTo(MAX_STATEMENTS, MAX_VIRTUAL_MILLIS, MAX_ANSWERS);

  /** One run at a time, so that the lab never takes more than a core from the venue. */
  private final Semaphore runPermit = new Semaphore(1);

  private @Nullable Map<String, String> shipped;

  List<Route> routes() {
    return List.of(
        Route.get(
            "/lab/scenarios",
            call -> Json.object().set("scenarios", Json.strings(shipped().keySet()))),
        Route.get("/lab/scenarios/{name}", call -> call.path("name", this::scenario)),
        new Route("POST", "/lab/runs", Set.of(Role.values()), this::run));
  }

  private JsonNode scenario(String name) {
    String text = shipped().get(name);
    if (text == null) {
      throw new IllegalArgumentException("no scenario is called '" + name + "'");
    }
    return Json.object().put("name", name).put("text", text);
  }

  private JsonNode run(ApiCall call) {
    String text = call.body(body -> body.text("text"));
    if (text.length() > MAX_CHARACTERS) {
      throw new Problem(
          HttpStatus.PAYLOAD_TOO_LARGE_413,
          "a scenario here has at most " + MAX_CHARACTERS + " characters; compare takes any size");
    }
    if (!runPermit.tryAcquire()) {
      throw new Problem(HttpStatus.TOO_MANY_REQUESTS_429, "another scenario is running; try again");
    }
    ObjectNode result = Json.object();
    result.set(
        "editions", Json.strings(Stream.of(Edition.values()).map(Edition::toString).toList()));
    ArrayNode steps = result.putArray("steps");
    try {
      runner.compare(new StringReader(text), comparison -> steps.add(step(comparison)));
    } catch (ScenarioException e) {
      throw Problem.refused(String.valueOf(e.getMessage())).with("line", e.line());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      runPermit.release();
    }
    return result;
  }

  private static JsonNode step(Comparison comparison) {
    ObjectNode step =
        Json.object()
            .put("line", comparison.line())
            .put("statement", comparison.statement())
            .put("differs", comparison.differs());
    ObjectNode answers = step.putObject("answers");
    comparison
        .answers()
        .forEach(
            (edition, outcomes) -> answers.set(edition, Json.array(outcomes, LabRoutes::answer)));
    return step;
  }

  private static JsonNode answer(Outcome outcome) {
    return Json.object()
        .put("millis", outcome.millis())
        .put("text", outcome.text())
        .put("explanation", outcome.explanation());
  }

  /**
   * The project's own scenarios, which the build puts in the jar. A folder's name comes first, with
   * a dot.
   */
  private synchronized Map<String, String> shipped() {
    if (shipped == null) {
      try {
        Path code =
            Path.of(LabRoutes.class.getProtectionDomain().getCodeSource().getLocation().toURI());
        try (FileSystem jar = Files.isDirectory(code) ? null : FileSystems.newFileSystem(code)) {
          shipped = readAll(jar == null ? code.resolve(FOLDER) : jar.getPath(FOLDER));
        }
      } catch (IOException | URISyntaxException e) {
        throw new IllegalStateException("the shipped scenarios cannot be read", e);
      }
    }
    return shipped;
  }

  private static Map<String, String> readAll(Path folder) throws IOException {
    Map<String, String> texts = new TreeMap<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(each -> each.toString().endsWith(SUFFIX)).toList()) {
        StringJoiner name = new StringJoiner(".");
        folder.relativize(file).forEach(part -> name.add(part.toString().replace(SUFFIX, "")));
        texts.put(name.toString(), Files.readString(file));
      }
    }
    return texts;
  }
}
