package io.strikebook.cli;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.strikebook.exit.CommandException;
import io.strikebook.exit.ExitStatus;
import io.strikebook.scenario.Difference;
import io.strikebook.scenario.ScenarioRunner;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "check",
    description = "Check that scenarios get the answers written in them.",
    footer = {"", "Example:", "  strikebook check scenarios"})
final class CheckCommand implements Callable<Integer> {
  @Parameters(
      arity = "1..*",
      paramLabel = "PATH",
      description = "A scenario, a folder to search for .scn files, or - for standard input.")
  private List<Path> paths = List.of();

  @Option(
      names = "--json",
      description = "Print each difference, then the totals, as a JSON object on its own line.")
  private boolean json;

  private final StreamedOutput out = new StreamedOutput();
  private final Set<Path> differing = new HashSet<>();

  @Override
  public Integer call() {
    Set<Path> files = new LinkedHashSet<>();
    paths.forEach(path -> files.addAll(scenariosAt(path)));
    for (Path file : files) {
      if (!ScenarioSource.read(
          file, out, text -> new ScenarioRunner().check(text, found -> report(file, found)))) {
        return ExitStatus.BAD_INPUT;
      }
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

  private void report(Path file, Difference difference) {
    String name = ScenarioSource.name(file);
    boolean first = differing.add(file);
    if (json) {
      out.line(json(name, difference));
      return;
    }
    if (first) {
      out.line("--- " + name + " (written)");
      out.line("+++ " + name + " (the venue's answers)");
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
