package io.strikebook.cli;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.strikebook.cli.options.VenueOptions;
import io.strikebook.exit.CommandException;
import io.strikebook.exit.ExitStatus;
import io.strikebook.http.client.ApiException;
import io.strikebook.live.LiveCheck;
import io.strikebook.scenario.Difference;
import io.strikebook.scenario.ScenarioRunner;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.CharBuffer;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "check",
    description = "Check that scenarios get the answers written in them.",
    sortOptions = false,
    footer = {
      "",
      "With a venue's address, it also runs them there, in new classes that stay listed.",
      "Examples:",
      "  strikebook check scenarios",
      "  strikebook check scenarios --data data"
    })
final class CheckCommand implements Callable<Integer> {
  /** What the two sides of a diff are called. */
  private record Sides(String expected, String given) {}

  private static final Sides WRITTEN = new Sides("written", "the venue's answers");
  private static final Sides LIVE = new Sides("in memory", "the running venue");
  private static final int MOST_LIVE_CHARACTERS = 1_000_000;

  @Parameters(
      arity = "1..*",
      paramLabel = "PATH",
      description = "A scenario, a folder to search for .scn files, or - for standard input.")
  private List<Path> paths = List.of();

  @Option(
      names = "--json",
      description = "Print each difference, then the totals, as a JSON object on its own line.")
  private boolean json;

  @Mixin private final VenueOptions venue = new VenueOptions();

  @Option(
      names = "--exclusive",
      description = "Let them close that venue's sessions, and use its members' risk controls.")
  private boolean exclusive;

  private final StreamedOutput out = new StreamedOutput();
  private final Set<Path> differing = new HashSet<>();

  private final Map<Path, String> texts = new LinkedHashMap<>();
  private final List<LiveCheck.Result> liveResults = new ArrayList<>();

  @Override
  public Integer call() throws InterruptedException {
    if (exclusive && !venue.namesVenue()) {
      throw CommandException.badInput("--exclusive needs a running venue; name it with --data");
    }
    Set<Path> files = new LinkedHashSet<>();
    paths.forEach(path -> files.addAll(scenariosAt(path)));
    for (Path file : files) {
      if (!ScenarioSource.read(file, out, text -> check(file, text))) {
        return ExitStatus.BAD_INPUT;
      }
    }
    if (venue.namesVenue()) {
      checkLive();
    }
    int passed = files.size() - differing.size();
    out.line(
        json
            ? StreamedOutput.object()
                .put("kind", "summary")
                .put("passed", passed)
                .put("failed", differing.size())
            : passed + " passed, " + differing.size() + " failed");
    out.flush();
    return differing.isEmpty() ? ExitStatus.SUCCESS : ExitStatus.FAILED;
  }

  private void check(Path file, Reader source) throws IOException {
    Reader text = source;
    if (venue.namesVenue()) {
      CharBuffer whole = CharBuffer.allocate(MOST_LIVE_CHARACTERS + 1);
      while (source.read(whole) >= 0) {
        if (!whole.hasRemaining()) {
          throw CommandException.badInput(
              file + " is too long for a running venue; the limit is 1,000,000 characters");
        }
      }
      String kept = whole.flip().toString();
      texts.put(file, kept);
      text = new StringReader(kept);
    }
    new ScenarioRunner().check(text, found -> report(file, found, WRITTEN));
  }

  /** Runs the scenarios that have passed so far on the venue. */
  private void checkLive() throws InterruptedException {
    texts.keySet().removeAll(differing);
    try {
      LiveCheck.run(
          venue.access(),
          venue.operatorToken(),
          exclusive,
          texts,
          (file, result) -> {
            liveResults.add(result);
            if (result.difference() != null) {
              report(file, result.difference(), LIVE);
              out.flush();
            }
          });
    } catch (IOException | ApiException e) {
      throw CommandException.failed(String.valueOf(e.getMessage()));
    }
    long agreed = liveResults.stream().mapToLong(LiveCheck.Result::agreed).sum();
    long trades = liveResults.stream().mapToLong(LiveCheck.Result::trades).sum();
    long leftOut = liveResults.stream().mapToLong(LiveCheck.Result::leftOut).sum();
    out.line(
        json
            ? StreamedOutput.object()
                .put("kind", "live")
                .put("agreed", agreed)
                .put("trades", trades)
                .put("leftOut", leftOut)
            : "the running venue agreed on %d statements with %d trades; %d statements were not run there"
                .formatted(agreed, trades, leftOut));
  }

  private void report(Path file, Difference difference, Sides sides) {
    String name = ScenarioSource.name(file);
    boolean first = differing.add(file);
    if (json) {
      out.line(json(name, difference));
      return;
    }
    if (first) {
      out.line("--- " + name + " (" + sides.expected() + ")");
      out.line("+++ " + name + " (" + sides.given() + ")");
    }
    out.line(name + ":" + difference.line() + ": " + difference.statement());
    difference.missing().forEach(answer -> out.line("- " + answer));
    difference.unexpected().forEach(answer -> out.line("+ " + answer));
    long unlisted = difference.unexpectedCount() - difference.unexpected().size();
    if (unlisted > 0) {
      out.line("+ ... and " + unlisted + " more");
    }
  }

  private static ObjectNode json(String file, Difference difference) {
    ObjectNode json =
        StreamedOutput.object()
            .put("kind", "difference")
            .put("file", file)
            .put("line", difference.line())
            .put("statement", difference.statement());
    difference.missing().forEach(json.putArray("missing")::add);
    difference.unexpected().forEach(json.putArray("unexpected")::add);
    return json.put("unexpectedCount", difference.unexpectedCount());
  }

  /** A folder with no scenario is an error, so that a check cannot pass by checking nothing. */
  private static List<Path> scenariosAt(Path path) {
    if (path.equals(ScenarioSource.STANDARD_INPUT) || !Files.isDirectory(path)) {
      return List.of(path);
    }
    try (Stream<Path> all = Files.walk(path, FileVisitOption.FOLLOW_LINKS)) {
      List<Path> found = all.filter(CheckCommand::isScenario).sorted().toList();
      if (found.isEmpty()) {
        throw CommandException.badInput(
            "the folder " + path + " holds no .scn file; check the path");
      }
      return found;
    } catch (IOException e) {
      throw ScenarioSource.unreadable(path, e);
    } catch (UncheckedIOException e) {
      throw ScenarioSource.unreadable(path, requireNonNull(e.getCause()));
    }
  }

  /** Names that start with a dot are editors' locks and macOS's resource forks. */
  private static boolean isScenario(Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    return name.endsWith(".scn") && !name.startsWith(".") && !Files.isDirectory(file);
  }
}
