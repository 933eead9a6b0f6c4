package io.strikebook.flow;

import static org.assertj.core.api.Assertions.assertThat;

import io.strikebook.model.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The model is worth comparing with only if it gives the answers that the scenarios list. */
class ModelTest {
  private static final Path FOLDER = Path.of("..", "scenarios");

  /** The top folder, and the cases of the rules that the random flow meets least often. */
  private static final String MODELLED = "([^/]+|.*/(a6|b14|o6|p6|r2|r1-[fvw]|o7-u|w-e).*)\\.scn";

  static List<Path> scenarios() throws IOException {
    try (Stream<Path> files = Files.walk(FOLDER)) {
      return files
          .filter(file -> FOLDER.relativize(file).toString().matches(MODELLED))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("scenarios")
  void givesTheAnswersOf(Path file) throws IOException {
    Model model = new Model();
    String text = Files.readString(file).replaceAll("#.*", "");
    for (String block : text.split("\n(?!\\s*>)", -1)) {
      List<String> lines =
          block.lines().map(String::strip).filter(line -> !line.isEmpty()).toList();
      if (!lines.isEmpty()) {
        List<String> listed = lines.stream().skip(1).map(line -> line.substring(2)).toList();
        List<String> given = new ArrayList<>(model.run(lines.get(0)));
        given.removeIf(line -> line.contains(" leg ") && !block.contains(" leg "));
        assertThat(Answers.comparable(given))
            .as(lines.get(0))
            .isEqualTo(Answers.comparable(listed));
      }
    }
  }
}
