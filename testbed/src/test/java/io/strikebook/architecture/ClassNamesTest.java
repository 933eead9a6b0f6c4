package io.strikebook.architecture;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A search for a class's name should find one file. */
class ClassNamesTest {
  private static final Path CHECKOUT = Path.of("..");

  @Test
  void noTwoTopLevelClassesShareAName() throws IOException {
    assertThat(classNames()).contains("SeriesMachine", "ClassNamesTest").doesNotHaveDuplicates();
  }

  @Test
  void everyClassThatTheArchitectureNamesExists() throws IOException {
    String page = Files.readString(CHECKOUT.resolve("docs/architecture.md"));
    List<String> named =
        Pattern.compile("`([A-Z][a-z]\\w+)`")
            .matcher(page)
            .results()
            .map(name -> name.group(1))
            .toList();
    List<String> classes = classNames();
    assertThat(named).isNotEmpty().filteredOn(name -> !classes.contains(name)).isEmpty();
  }

  private static List<String> classNames() throws IOException {
    List<String> names = new ArrayList<>();
    try (DirectoryStream<Path> modules =
        Files.newDirectoryStream(CHECKOUT, folder -> Files.isDirectory(folder.resolve("src")))) {
      for (Path module : modules) {
        try (Stream<Path> files = Files.walk(module.resolve("src"))) {
          files
              .map(file -> file.getFileName().toString())
              .filter(name -> name.matches("[A-Z].*\\.java"))
              .forEach(name -> names.add(name.replace(".java", "")));
        }
      }
    }
    return names;
  }
}
