package io.strikebook.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExplanationTest {
  /** The rules that may come first in the explanation of each kind of answer, or of each reason. */
  private static final Map<String, String> RULES =
      Map.ofEntries(
          Map.entry("trade", "B3|B5|B10|B13|W2|W3|D1|D3|D6|D7|O3|C6|C7|C9|C10|K4|A4|A5"),
          Map.entry("leg", "C5|K3|K4"),
          Map.entry("rest", "B5|B7|B11|B12|W2|W3|P2|D1|D2|D3|D6|D7|C8|C9|C10|C11|A3|A5"),
          Map.entry("elect", "S1"),
          Map.entry("trip", "R2"),
          Map.entry("book", "B2"),
          Map.entry("auction-start", "A2|A5"),
          Map.entry("auction-end", "A1|A3|A4"),
          Map.entry("user", "B7|R3"),
          Map.entry("ioc", "B9"),
          Map.entry("fok", "B9"),
          Map.entry("expired", "O1"),
          Map.entry("drill-through", "B12|D2|D5|C10"),
          Map.entry("fat-finger", "P1|P7|C4"),
          Map.entry("self-trade", "B10"),
          Map.entry("post-only", "B11"),
          Map.entry("min-quantity", "B14"),
          Map.entry("halt", "A3"));

  @Test
  void everyAnswerStartsWithARuleThatCouldGiveIt() throws IOException {
    for (Path file : ScenarioFilesTest.files()) {
      for (Outcome answer : explained(file)) {
        String[] words = answer.text().split(" ", -1);
        String key = words[0].matches("cancel|reject") ? words[words.length - 1] : words[0];
        assertThat(answer.explanation())
            .as("%s:%d %s", file, answer.line(), answer)
            .matches("(" + RULES.getOrDefault(key, "[BPDWSOCKAR]\\d*") + ")[:,] .+");
      }
    }
  }

  @ParameterizedTest(name = "{0}: {1}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          drill-edgx-2023 | 1000 rest IN 60@1.20 drill=1.20 | D3: period 1 ended; 1.10 + 0.10
          drill-away-market | 1600 rest M 2@7.45 drill=8.40 | D3: period 1 ended; 7.50 + 0.90; B5: 8.40 would lock or cross the away offer 7.50, so it shows one tick behind
          drill-away-market | 2100 trade C 1@8.00 buy=M sell=S | D7: the new NBO 8.00 becomes the drill-through price, and a period starts
          book/b4-pro-rata-buy | 0 trade C 9@1.10 buy=IN sell=R2 | B3: best price first, up to its limit; B4: pro rata, 14 x 30/50, rounded
          book/b4-pro-rata-buy | 0 trade C 2@1.10 buy=IN sell=K | B3: best price first, up to its limit; B3: Priority Customers fill first, by time
          checks/p2-no-bid | 0 rest X 2@0.05 | P2: with no NBB and an NBO of 0.50, it becomes a limit order at one tick; D2: an ordinary order at its limit
          stops/s2-receipt-and-reference-sell | 0 rest T3 1@2.90 drill=2.90 | D1: the elected stops' reference (S2) 3.00 - 0.10 gives the drill-through price 2.90
          complex/c9-drill-through-reversed | 0 rest LIMIT 1@-1.25 drill=-1.25 | C9: SNBB -1.20 - 0.05 gives the drill-through price -1.25
          auctions/a3d-same-side-leg-reversed | 0 auction-end G same-side-leg | A3: (d) a leg order would take the same side of the SBBO through -1.00
          """)
  void theFiguresAreThoseOfTheAnswer(String scenario, String answer, String explanation)
      throws IOException {
    assertThat(explained(ScenarioFilesTest.FOLDER.resolve(scenario + ".scn")))
        .filteredOn(outcome -> outcome.toString().equals(answer))
        .extracting(Outcome::explanation)
        .containsExactly(explanation);
  }

  private static List<Outcome> explained(Path file) throws IOException {
    return new ScenarioRunner().explaining().replay(Files.readString(file));
  }
}
