package io.strikebook.cli;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScenarioCommandsTest {
  private static final String SCENARIO =
      """
      class XYZ tick=0.05 drill-buffer=0.90
      series C XYZ 2027-06-18 call 10
      quote Q C 1@5.00 1@7.00
      order M buy 2 C market
      > 0 trade C 1@7.00 buy=M sell=Q
      > 0 rest M 1@7.90 drill=7.90
      """;
  private static final String ANSWERS =
      "0 trade C 1@7.00 buy=M sell=Q\n0 rest M 1@7.90 drill=7.90\n";

  private record Result(int status, String out, String err) {}

  @TempDir Path folder;

  @Test
  void replayPrintsTheAnswersAloneAndIgnoresThoseWritten() throws IOException {
    assertThat(run("replay", file("a.scn", SCENARIO + "> 0 elect M")))
        .isEqualTo(new Result(0, ANSWERS, ""));
  }

  @Test
  void replayReadsStandardInputAsWindowsSavesIt() {
    byte[] saved =
        ("\uFEFF" + SCENARIO.replace("\n", "\r\n").replace(" M ", " Mü ")).getBytes(UTF_16LE);
    assertThat(run(saved, "replay", "-").out()).isEqualTo(ANSWERS.replace("M", "Mü"));
  }

  @Test
  void explainedAnswersCanBePastedUnderTheirStatement() throws IOException {
    String explained = run("replay", "--explain", file("a.scn", SCENARIO)).out();
    assertThat(explained).contains("# D1: NBO 7.00 + 0.90");
    String pasted = SCENARIO.replaceAll(">.*\n", "") + explained.replaceAll("(?m)^", "> ");
    assertThat(run("check", file("b.scn", pasted)))
        .isEqualTo(new Result(0, "1 passed, 0 failed\n", ""));
  }

  @Test
  void jsonNamesEachPartOfAnAnswer() throws IOException {
    assertThat(run("replay", "--json", file("a.scn", SCENARIO + "show C\ncancel M")).out())
        .isEqualTo(
            """
            {"line":4,"millis":0,"kind":"trade","instrument":"C","quantity":1,"price":"7.00","buy":"M","sell":"Q","text":"0 trade C 1@7.00 buy=M sell=Q"}
            {"line":4,"millis":0,"kind":"rest","id":"M","quantity":1,"price":"7.90","drill":"7.90","text":"0 rest M 1@7.90 drill=7.90"}
            {"line":7,"millis":0,"kind":"book","instrument":"C","bidQuantity":1,"bid":"7.90","text":"0 book C 1@7.90 -"}
            {"line":8,"millis":0,"kind":"cancel","id":"M","quantity":1,"reason":"user","text":"0 cancel M 1 user"}
            """);
    assertThat(run("replay", "--json", "../scenarios/c-aim-stock-limits.scn").out())
        .contains(
            "\"id\":\"G1\",\"auction\":\"c-aim\",\"side\":\"buy\",\"quantity\":10,\"price\":\"48.00\"");
  }

  @Test
  void aBadLineEndsEachCommandWithItsPlaceAndStatusTwo() throws IOException {
    String bad = file("bad.scn", SCENARIO + "ordr X\n");
    String error =
        bad + ":7: 'ordr' is not a statement; the nearest is order" + System.lineSeparator();
    assertThat(run("replay", bad)).isEqualTo(new Result(2, ANSWERS, error));
    assertThat(run("check", bad)).isEqualTo(new Result(2, "", error));
    assertThat(run("compare", bad))
        .extracting(Result::status, Result::err)
        .containsExactly(2, error);
  }

  @Test
  void checkSearchesFoldersAndShowsWhatDiffers() throws IOException {
    file("good.scn", SCENARIO);
    file("notes.txt", "not a scenario");
    String wrong = file("deep/WRONG.SCN", SCENARIO.replace("rest M 1", "rest M 2"));
    Result result = run("check", folder.toString());
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.out())
        .endsWith(
            wrong
                + ":4: order M buy 2 C market\n- 0 rest M 2@7.90 drill=7.90\n+ 0 rest M 1@7.90 drill=7.90\n1 passed, 1 failed\n");
    assertThat(
            new ObjectMapper()
                .readTree(run("check", "--json", wrong).out())
                .at("/missing/0")
                .asText())
        .isEqualTo("0 rest M 2@7.90 drill=7.90");
  }

  @Test
  void nothingToReadIsWrongUsage() {
    assertRefused(run("check", folder.toString()), "holds no .scn file");
    assertRefused(run("check", folder.resolve("gone.scn").toString()), "no such file");
    assertRefused(run("replay", folder.toString()), "is a folder");
    assertRefused(run("replay", "--edition", "edgx-2021", "-"), "--edition=edgx-2021: use one of");
  }

  @Test
  void compareMarksWhatSomeEditionLacks() throws IOException {
    String scenario = file("a.scn", SCENARIO.replace("1@5.00", "1@6.90"));
    assertThat(run("compare", "--differences", scenario).out().replaceAll(" +", " "))
        .isEqualTo(
            """
             bzx-2020 | edgx-2020 | edgx-2022 | edgx-2023 | cboe-2025
            4: order M buy 2 C market
             0 trade C 1@7.00 buy=M sell=Q | 0 trade C 1@7.00 buy=M sell=Q | 0 trade C 1@7.00 buy=M sell=Q | 0 trade C 1@7.00 buy=M sell=Q | 0 trade C 1@7.00 buy=M sell=Q
            * 0 cancel M 1 drill-through | * 0 cancel M 1 drill-through | * 0 cancel M 1 drill-through | * 0 rest M 1@7.90 drill=7.90 | * 0 rest M 1@7.90 drill=7.90
            The editions differ (*) under 1 statement.
            """);
    String json = run("compare", "--differences", "--explain", "--json", scenario).out();
    assertThat(new ObjectMapper().readTree(json).at("/answers/edgx-2022/1/explanation").asText())
        .startsWith("D2: under edgx-2022");
  }

  private static void assertRefused(Result result, String cause) {
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains(cause);
  }

  private String file(String name, String text) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text).toString();
  }

  private static Result run(String... arguments) {
    return run(new byte[0], arguments);
  }

  private static Result run(byte[] input, String... arguments) {
    InputStream realIn = System.in;
    PrintStream realOut = System.out;
    PrintStream realErr = System.err;
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    try {
      System.setIn(new ByteArrayInputStream(input));
      System.setOut(new PrintStream(out, true, UTF_8));
      System.setErr(new PrintStream(err, true, UTF_8));
      int status = Main.commandLine().execute(arguments);
      return new Result(status, out.toString(UTF_8), err.toString(UTF_8));
    } finally {
      System.setIn(realIn);
      System.setOut(realOut);
      System.setErr(realErr);
    }
  }
}
