package io.strikebook.distribution;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.strikebook.cli.Main;
import io.strikebook.config.VenueFile;
import io.strikebook.fixture.TestHost;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/** The archive, unpacked by an ordinary user on a path with a space. */
class ArchiveIT {
  private static final long NOBODY = 65_534;
  private static final String SERIES = "ABC351221C00010000";

  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  private static Path folder;

  private static Path home;
  private static Path unpacked;
  private static String strikebook;

  @BeforeAll
  static void unpack() throws IOException {
    home = TestHost.folder(TestHost.folder(folder, "rwxr-xr-x").resolve("my files"), "rwxrwxrwx");
    Program.run(asUser("tar", "-xzf", "-").redirectInput(Checkout.ARCHIVE.toFile()));
    unpacked = home.resolve("strikebook-" + Checkout.VERSION);
    strikebook = unpacked.resolve("bin/strikebook").toString();
  }

  @Test
  void itRunsTheDemoForAProjectWithoutAkkaAndForTheTutorial(@TempDir Path elsewhere)
      throws Exception {
    MemberProject project = MemberProject.build(elsewhere);
    assertThat(project.classPath())
        .map(jar -> jar.replaceAll(".*/|-[0-9].*", ""))
        .containsExactlyInAnyOrder(
            "strikebook-protocol", "quickfixj-core", "mina-core", "slf4j-api", "jspecify");

    try (RunningDemo demo = new RunningDemo(asUser(strikebook), home.resolve("data"))) {
      VenueFile venue = demo.awaitOpen();
      RunningDemo.operator(venue).list("ABC", Map.of(), List.of(SERIES));
      VenueFile.Member user = venue.members().get(venue.members().size() - 1);
      String port = Integer.toString(venue.nodes().get(0).fixPort());

      assertThat(project.run(port, user.id(), user.secret(), SERIES, "1.05"))
          .containsPattern("sell-[0-9]+ FILLED 10 at 1.05")
          .containsPattern("buy-[0-9]+ FILLED 10 at 1.05");
      servesEveryMetricThatAnAlertOrAPanelNames(venue.nodes().get(0));
      followsTheTutorial();
    }
  }

  private static void followsTheTutorial() throws IOException {
    TestHost.tool("curl");
    TestHost.tool("jq");
    Tutorial tutorial = Tutorial.read();
    ProcessBuilder shell =
        asUser(TestHost.tool("bash"), "-eu", "-o", "pipefail", "-c", tutorial.script());
    shell.environment().put("NO_PROXY", "127.0.0.1");
    // curl reports each try that it repeats.
    assertThat(Program.run(shell).replaceAll("(?m)^curl: .*\\R", "")).isEqualTo(tutorial.output());
  }

  private static void servesEveryMetricThatAnAlertOrAPanelNames(VenueFile.Node node)
      throws IOException {
    URI page = URI.create("http://127.0.0.1:" + node.httpPort() + "/metrics");
    try (InputStream in = page.toURL().openStream()) {
      String metrics = new String(in.readAllBytes(), UTF_8);

      assertThat(Queries.selectors())
          .contains("strikebook_ready", "process_cpu_usage", "jvm_memory_used_bytes{area=\"heap\"}")
          .allMatch(selector -> Queries.picksFrom(metrics, selector));
      assertThat(List.of("strikebook_read", "jvm_memory_used_bytes{area=\"stack\"}"))
          .noneMatch(selector -> Queries.picksFrom(metrics, selector));
    }
  }

  @Test
  void aLinkToTheCommandGivesTheVersion() throws IOException {
    Path link = home.resolve("link");
    Files.createSymbolicLink(link, home.relativize(Path.of(strikebook)));

    assertThat(Program.run(asUser(link.toString(), "--version")))
        .isEqualTo("strikebook " + Checkout.VERSION + "\n");
  }

  @Test
  void theHelpListsEveryCommandAndEachHasAnExample() throws IOException {
    String help = Program.run(asUser(strikebook, "--help"));

    assertThat(help).contains("Examples:");
    assertThat(Main.commandLine().getSubcommands())
        .containsKeys("demo", "audit")
        .allSatisfy((name, command) -> assertThat(help).contains("\n  " + name + " "))
        .allSatisfy(
            (name, command) ->
                assertThat(name.equals("help") ? help : command.getUsageMessage())
                    .containsPattern("\n  +(.*\\()?strikebook " + name));
  }

  @Test
  void bashCompletesCommandsAndFlags() throws IOException {
    String script =
        """
        source <("$1" completion)
        compopt() { :; } # It works only under a terminal's line editor.
        function=$(complete -p strikebook | sed 's/.*-F \\([^ ]*\\).*/\\1/')
        for COMP_LINE in 'strikebook dem' 'strikebook up --trade'; do
          COMP_WORDS=($COMP_LINE)
          COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
          $function
          echo "${COMPREPLY[*]}"
        done
        """;

    assertThat(Program.run(asUser(TestHost.tool("bash"), "-c", script, "bash", strikebook)))
        .isEqualTo("demo\n--trade-date\n");
  }

  @Test
  void everyLibraryIsListedWithItsLicence() throws IOException {
    List<String> listed =
        Pattern.compile("(?m)^ +\\(.+\\) .*\\([^ :]+:([^ :]+):([^ :]+) - ")
            .matcher(Files.readString(unpacked.resolve("THIRD-PARTY.txt")))
            .results()
            .map(library -> library.group(1) + "-" + library.group(2))
            .toList();

    try (Stream<Path> jars = Files.list(unpacked.resolve("lib"))) {
      assertThat(
              jars.map(jar -> jar.getFileName().toString().replaceFirst("(-native)?\\.jar$", "")))
          .filteredOn(name -> !name.startsWith("strikebook-") && !name.endsWith(".jsa"))
          .isNotEmpty()
          .hasSameElementsAs(listed);
    }
  }

  private static ProcessBuilder asUser(String... command) {
    List<String> all = new ArrayList<>(TestHost.insteadOfRoot(NOBODY));
    all.addAll(List.of(command));
    ProcessBuilder builder = new ProcessBuilder(all).directory(home.toFile());
    builder.environment().putAll(Map.of("HOME", home.toString(), "JAVA_HOME", TestHost.JAVA_HOME));
    return builder;
  }
}
