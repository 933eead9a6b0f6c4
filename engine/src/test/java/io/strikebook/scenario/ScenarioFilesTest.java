package io.strikebook.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import io.strikebook.text.SavedText;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs every file under {@code scenarios/}. */
class ScenarioFilesTest {
  static final Path FOLDER = Path.of("..", "scenarios");

  static List<Path> files() throws IOException {
    try (Stream<Path> all = Files.walk(FOLDER)) {
      return all.filter(file -> file.toString().endsWith(".scn")).sorted().toList();
    }
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("files")
  void theVenueGivesTheAnswersWritten(Path file) throws IOException {
    List<Difference> differences = new ArrayList<>();
    try (Reader text = SavedText.open(file)) {
      new ScenarioRunner().check(text, differences::add);
    }
    assertThat(differences).as("%s", file).isEmpty();
  }
}
