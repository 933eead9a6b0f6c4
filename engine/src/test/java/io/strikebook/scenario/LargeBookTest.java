package io.strikebook.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import io.strikebook.protocol.Price;
import io.strikebook.protocol.Side;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Books and runs too large to write as files. */
class LargeBookTest {
  private static final String LISTING =
      """
      class XYZ tick=0.01 drill-buffer=off fat-finger=off market-width=off
      series C XYZ 2027-06-18 call 10
      """;

  private final StringBuilder scenario = new StringBuilder(LISTING);
  private final List<String> expected = new ArrayList<>();

  @ParameterizedTest
  @EnumSource
  void oneOrderSweepsFiveThousand(Side side) {
    for (int i = 0; i < 5_000; i++) {
      order("R" + i, side.opposite(), 2, "1.00");
      expected.add(trade(side, "R" + i, 2, "1.00"));
    }
    order("IN", side, 10_001, "1.00");
    expected.add("rest IN 1@1.00");
    assertThat(answersToLastStatement()).isEqualTo(expected);
  }

  @ParameterizedTest
  @EnumSource
  void aThousandLevelsTradeBestFirstWhateverOrderTheyCameIn(Side side) {
    List<Integer> levels = new ArrayList<>(IntStream.range(0, 1_000).boxed().toList());
    levels.forEach(level -> expected.add(trade(side, "R" + level, 1, priceOf(side, level))));
    Collections.shuffle(levels, new Random(1));
    levels.forEach(level -> order("R" + level, side.opposite(), 1, priceOf(side, level)));
    order("IN", side, 1_000, "market");
    assertThat(answersToLastStatement()).isEqualTo(expected);
  }

  /** Rule B10 would share the price again after each of them. */
  @ParameterizedTest
  @ValueSource(strings = {"pro-rata", "price-time"})
  void oneOrderCancelsTenThousandOfItsOwnFirm(String allocation) {
    scenario.insert("class XYZ".length(), " allocation=" + allocation);
    for (int i = 0; i < 10_000; i++) {
      order("R" + i, Side.SELL, 1, "1.00 firm=ONE prevent=newest");
      expected.add("cancel R" + i + " 1 self-trade");
    }
    order("OTHER", Side.SELL, 1, "1.00");
    order("IN", Side.BUY, 1, "1.00 firm=ONE prevent=oldest");
    expected.add(trade(Side.BUY, "OTHER", 1, "1.00"));

    assertThat(answersToLastStatement()).isEqualTo(expected);
  }

  /** Its reports are more than a link's window holds. */
  @ParameterizedTest
  @EnumSource
  void anOpeningPairsTwentyThousandOrders(Side side) {
    scenario.append("halt C\naway C 0.90 1.10\n");
    for (int i = 0; i < 20_000; i++) {
      order("R" + i, side.opposite(), 1, "1.00");
      expected.add(trade(side, "R" + i, 1, "1.00"));
    }
    order("IN", side, 20_000, "market");
    scenario.append("resume C\n");
    assertThat(answersToLastStatement()).isEqualTo(expected);
  }

  @ParameterizedTest
  @EnumSource
  void twoThousandStopsElectOneAnother(Side side) {
    for (int level = 0; level < 2_000; level++) {
      order("R" + level, side.opposite(), 1, priceOf(side, level + 1));
      scenario.append(
          "order IN%d %s 1 C market stop=%s\n".formatted(level, side, priceOf(side, level)));
      expected.add("elect IN" + level);
      expected.add(
          trade(side, "R" + level, 1, priceOf(side, level + 1)).replace("IN", "IN" + level));
    }
    scenario.append("sale C ").append(priceOf(side, 0)).append('\n');
    assertThat(answersToLastStatement()).isEqualTo(expected);
  }

  private void order(String id, Side side, int quantity, String price) {
    scenario.append("order " + id + " " + side + " " + quantity + " C " + price + "\n");
  }

  private List<String> answersToLastStatement() {
    String text = scenario.toString();
    long last = text.lines().count();
    return new ScenarioRunner()
        .replay(text).stream().filter(answer -> answer.line() == last).map(Outcome::text).toList();
  }

  private static String priceOf(Side taker, int level) {
    return Price.format(50 * Price.DOLLAR + taker.sign() * Price.CENT * level);
  }

  private static String trade(Side taker, String resting, int quantity, String price) {
    return "trade C "
        + quantity
        + "@"
        + price
        + (taker == Side.BUY ? " buy=IN sell=" + resting : " buy=" + resting + " sell=IN");
  }
}
