package io.strikebook.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScenarioRunnerTest {
  private static final String LISTING =
      """
      class XYZ tick=0.05
      series C XYZ 2027-06-18 call 10
      series P XYZ 2027-06-18 put 10
      strategy V +1 C +1 P
      quote Q1 C 1@0.90 1@1.00
      """;
  private static final String TWO_TRADES = LISTING + "quote Q2 C - 1@1.05\norder B buy 3 C 1.05\n";

  private final ScenarioRunner runner = new ScenarioRunner();

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          ordr B buy 1 C 1.00 | 'ordr' is not a statement; the nearest is order
          order B buy 1 C | the price is missing; write order ID
          order B bid 1 C 1.00 | 'bid' is neither buy nor sell
          order B buy 1.5 C 1.00 | '1.5' is not a quantity
          order B buy 1 CC 1.00 | no series or strategy is named 'CC'; the nearest is C
          order B buy 1 XYZ 1.00 | 'XYZ' is a class, not a series or strategy
          order B buy 1 C 1,00 | '1,00' is not a price
          order B buy 1 C 1.00001 | more than four decimals
          order B buy 1 C 1.00 tiff=ioc | no option 'tiff'; the nearest is tif
          order B buy 1 C 1.00 tif = ioc | 'tif' is not NAME=VALUE
          order B buy 1 C 1.00 tif=gtd | 'gtd' is not a time in force
          order B buy 1 C 1.00 tif=gtd:2027-02-30 | '2027-02-30' is not a date
          order B buy 1 C 1.00 tif=ioc TIF=day | 'tif' is given twice
          order B buy 1 V 1.00 aon=no | 'aon=no' takes no value
          aim G I buy 1 C 1.00 | 'C' is a series, not a strategy
          quote Q C 1.00 - | '1.00' is not a side of a quote
          cancel B now | 'now' is one word too many; write cancel ID
          class ABC drill-period=4s | drill-period=4s: use whole milliseconds
          class TOOLONG | 'TOOLONG' is not a root
          class xyz | this class is already listed as 'XYZ'
          series C XYZ 2027-06-18 call 15 | 'C' already names a series
          series D XYZ 2027-06-18 call 10 | this series is already listed as 'C'
          away C 0 1.00 | the bid 0.00 is outside
          bands XYZ 55 45 | the lower band 55.00 is above
          wait 5 | '5' is not a time in whole milliseconds
          wait 0.5ms | '0.5ms' is not a time in whole milliseconds
          wait 999999999999999s | would pass its limit of 1000000000000 ms
          """)
  void aLineThatCannotBeReadNamesItsNumberAndCause(String statement, String cause) {
    ScenarioException problem = problemOf(runner, LISTING + "\n" + statement + "\nshow C\n");
    assertThat(problem.line()).isEqualTo(7);
    assertThat(problem.problem()).contains(cause);
  }

  @Test
  void binaryFilesAndEndlessLinesAreRefused() {
    assertThat(problemOf(runner, "PK\3\4").problem()).contains("U+0003", "text file");
    assertThat(problemOf(runner, "#".repeat(20_000)).problem()).contains("longer than 16384");
  }

  @Test
  void keywordsTakeAnyCaseAndWordsAnySpace() throws IOException {
    String scenario =
        LISTING
            + "ORDER\tb1\u00A0BUY 2 C Market TIF=IOC Capacity=c# why\r\n"
            + ">0  TRADE C 1@1.00 BUY=b1 Sell=Q1 # a note\r\n> 0 Cancel b1 1 IOC\r\nWAIT 1.5 S\nShow C\n"
            + "> 1500 book C 1@0.90 -";
    assertThat(check(scenario)).isEmpty();
  }

  @Test
  void answersMayBeWrittenInAnyOrderButForOneInstrumentsTrades() throws IOException {
    String first = "0 trade C 1@1.00 buy=B sell=Q1";
    String second = "0 trade C 1@1.05 buy=B sell=Q2";
    assertThat(check(TWO_TRADES + written("0 rest B 1@1.05", first, second))).isEmpty();
    assertThat(check(TWO_TRADES + written(second, first, "0 rest B 1@1.05")))
        .containsExactly(
            new Difference(
                7, "order B buy 3 C 1.05", List.of(second, first), List.of(first, second), 2));
  }

  @Test
  void anAnswerCountsOnceAndOnlyUnderItsOwnStatement() throws IOException {
    String book = "0 book C 1@0.90 1@1.00";
    assertThat(check(LISTING + "show C\nshow C\n" + written(book, book)))
        .containsExactly(
            new Difference(6, "show C", List.of(), List.of(book), 1),
            new Difference(7, "show C", List.of(book), List.of(), 0));
    assertThatThrownBy(() -> check(written(book) + LISTING)).hasMessageContaining("line 1");
  }

  @Test
  void legsCountOnlyWhereSomeAreWritten() throws IOException {
    String scenario =
        LISTING
            + "quote Q P 1@0.90 1@1.00\norder S sell 1 V 1.90 coa=off\n> 0 rest S 1@1.90\n"
            + "order B buy 1 V 1.90 coa=off\n> 0 trade V 1@1.90 buy=B sell=S\n";
    assertThat(check(scenario)).isEmpty();
    assertThat(check(scenario + written("0 leg C 1@0.95 buy=B sell=S")))
        .flatExtracting(Difference::unexpected)
        .containsExactly("0 leg P 1@0.95 buy=B sell=S");
  }

  @Test
  void aCheckKeepsOnlyTheFirstThousandSurprises() throws IOException {
    Difference ofWait = check(LISTING + "order M buy 2 C market\nwait 5000s\n").get(1);
    assertThat(ofWait.unexpected()).hasSize(1_000);
    assertThat(ofWait.unexpectedCount()).isEqualTo(5_000);
  }

  @Test
  void eachLimitStopsTheRunAtItsLine() {
    String scenario = LISTING + "order M buy 2 C market\nwait 3s\nshow C\n";
    assertThat(runner.limitedTo(8, 3_000, 6).replay(scenario)).hasSize(6);
    assertThat(problemOf(runner.limitedTo(7, 3_000, 6), scenario))
        .hasMessageContainingAll("line 8", "7 statements");
    assertThat(problemOf(runner.limitedTo(8, 2_999, 6), scenario))
        .hasMessageContainingAll("line 7", "2999 ms");
    assertThat(problemOf(runner.limitedTo(8, 3_000, 4), scenario))
        .hasMessageContainingAll("line 7", "4 answers");
  }

  @Test
  void timersDueTogetherFireInTheOrderSetButSeriesFirst() {
    String scenario =
        """
        class XYZ edition=edgx-2020 drill-periods=1 coa=off
        series C XYZ 2027-06-18 call 10
        series P XYZ 2027-06-18 put 10
        strategy V +1 C +1 P
        away C 0.90 1.00
        away P 0.90 1.00
        order COMPLEX buy 1 V market
        order PUT buy 1 P 1.40
        order CALL buy 1 C 1.40
        wait 1s
        """;
    assertThat(runner.replay(scenario))
        .filteredOn(answer -> answer.millis() == 1_000)
        .extracting(Outcome::text)
        .containsExactly(
            "cancel PUT 1 drill-through",
            "cancel CALL 1 drill-through",
            "cancel COMPLEX 1 drill-through");
  }

  @Test
  void anEditionOverridesTheScenariosOwn() {
    String scenario = LISTING.replace("tick", "EDITION=edgx-2023 tick") + "order M buy 2 C market";
    assertThat(runner.under("edgx-2022").replay(scenario))
        .last()
        .hasToString("0 cancel M 1 drill-through");
  }

  @Test
  void aComparisonKeepsTheEditionsInStepThroughAWait() throws IOException {
    List<Comparison> all = new ArrayList<>();
    runner.compare(new StringReader(LISTING + "order B buy 2 C 1.45\nwait 4s\nwait 1ms"), all::add);
    assertThat(all.subList(5, all.size()))
        .extracting(each -> each.line() + (each.differs() ? " differs" : " alike"))
        .containsExactly("6 alike", "7 alike", "7 alike", "7 differs", "7 differs", "8 alike");
    assertThat(all.get(8).answers())
        .hasToString(
            "{bzx-2020=[3000 cancel B 1 drill-through], edgx-2020=[3000 cancel B 1 drill-through],"
                + " edgx-2022=[3000 rest B 1@1.40 drill=1.40], edgx-2023=[3000 rest B 1@1.40 drill=1.40], cboe-2025=[3000 rest B 1@1.40 drill=1.40]}");
  }

  private static ScenarioException problemOf(ScenarioRunner runner, String scenario) {
    return catchThrowableOfType(ScenarioException.class, () -> runner.replay(scenario));
  }

  private static String written(String... answers) {
    return "> " + String.join("\n> ", answers) + "\n";
  }

  private List<Difference> check(String scenario) throws IOException {
    List<Difference> differences = new ArrayList<>();
    runner.check(new StringReader(scenario), differences::add);
    return differences;
  }
}
