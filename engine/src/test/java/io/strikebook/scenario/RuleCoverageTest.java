package io.strikebook.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Whoever holds a rule's id from the rulebook can find its scenario and its code. */
class RuleCoverageTest {
  private static final Pattern DEFINITION = Pattern.compile("(?m)^- \\*\\*([BPDWSOCKAR]\\d+)\\b");
  private static final Pattern ID = Pattern.compile("\\b([BPDWSOCKAR]\\d{1,2})\\b");
  private static final Pattern JAVADOC = Pattern.compile("(?s)(/\\*\\*.*?\\*/)");

  @Test
  void everyRuleIsNamedInTheHeadingOfAScenario() throws IOException {
    Set<String> named = new TreeSet<>();
    for (Path file : ScenarioFilesTest.files()) {
      named.addAll(found(ID, Files.readAllLines(file).get(0)));
    }
    assertThat(named).containsExactlyInAnyOrderElementsOf(rules());
  }

  @Test
  void everyRuleIsNamedInTheJavadocOfTheEngine() throws IOException {
    Set<String> named = new TreeSet<>();
    try (Stream<Path> all = Files.walk(Path.of("src", "main", "java"))) {
      for (Path file : all.filter(Files::isRegularFile).toList()) {
        found(JAVADOC, Files.readString(file)).forEach(text -> named.addAll(found(ID, text)));
      }
    }
    assertThat(named).containsAll(rules());
  }

  private static List<String> rules() throws IOException {
    List<String> rules = found(DEFINITION, Files.readString(Path.of("..", "docs", "rules.md")));
    assertThat(rules).contains("B1", "C13", "A5").doesNotHaveDuplicates();
    return rules;
  }

  private static List<String> found(Pattern pattern, String text) {
    return pattern.matcher(text).results().map(match -> match.group(1)).toList();
  }
}
