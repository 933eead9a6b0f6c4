package io.strikebook.flow;

import static io.strikebook.flow.Chain.dollars;

import io.strikebook.flow.Chain.Option;

/** Random statements about series. */
final class SimpleStatements {
  private final Dice dice;
  private final Chain chain;
  private final int stopPercent;
  private final int allSessionsPercent;
  private final int preventPercent;
  private final int instructionPercent;

  SimpleStatements(Dice dice, Chain chain) {
    this.dice = dice;
    this.chain = chain;
    stopPercent = dice.number(0, 10, 30);
    allSessionsPercent = dice.number(10, 60);
    preventPercent = dice.number(0, 20, 70);
    instructionPercent = dice.number(0, 8, 20);
  }

  String order(String id, Option option) {
    int side = dice.number(1, -1);
    String price = dice.chance(14) ? "market" : limit(option, side);
    boolean stop = dice.chance(stopPercent);
    return "order %s %s %s %s %s".formatted(id, sideOf(side), quantity(), option.name(), price)
        + (stop ? " stop=" + price(option, side * dice.between(-2, 5)) : "")
        + instructions(stop ? "gtc gtc day" : "ioc ioc fok")
        + dice.maybe(instructionPercent, "post-only")
        + dice.maybe(2 * instructionPercent, "adjust=", "follow once once cancel")
        + dice.maybe(instructionPercent / 2, "sweep");
  }

  String limit(Option option, int side) {
    if (dice.chance(1) && chain.spreads.isEmpty()) {
      return dice.word("0 0.01 0.05 99999 100000");
    }
    if (dice.chance(2)) {
      return dollars(option.centre() + 1) + dice.word("0 5");
    }
    return price(option, side * (dice.chance(20) ? dice.between(4, 24) : dice.between(-6, 4)));
  }

  String quote(Option option) {
    int shift = dice.between(-2, 2);
    return "quote Q%d %s %s %s"
            .formatted(
                dice.between(1, 3),
                option.name(),
                dice.chance(12) ? "-" : size() + "@" + price(option, shift - dice.between(0, 4)),
                dice.chance(12) ? "-" : size() + "@" + price(option, shift + dice.between(1, 4)))
        + firmAndPrevention();
  }

  /** Now and then it is one-sided, locked, crossed or off the grid. */
  String away(Option option) {
    int shift = dice.between(-3, 3);
    return "away %s %s %s"
        .formatted(
            option.name(),
            dice.chance(20) ? "-" : awayPrice(option, shift - dice.between(-1, 9)),
            dice.chance(20) ? "-" : awayPrice(option, shift + dice.between(-1, 9)));
  }

  String sale(Option option) {
    return "sale " + option.name() + " " + price(option, dice.between(-6, 6));
  }

  /** The options that any order may have. {@code likely} are its likelier times in force. */
  String instructions(String likely) {
    String timeInForce = likely + " gtc gtc close close gtd:2027-01-0" + dice.word("4 5 6 8");
    String chosen = dice.maybe(35, "tif=", dice.chance(5) ? "ioc fok gtd:2027-01-01" : timeInForce);
    return chosen
        + dice.maybe(chosen.endsWith("ioc") ? 2 * instructionPercent : 1, "min=", "1 2 3 5 10")
        + firmAndPrevention()
        + dice.maybe(allSessionsPercent, "sessions=all")
        + capacity();
  }

  /** Few firms, so that they meet themselves. */
  String firmAndPrevention() {
    if (!dice.chance(preventPercent)) {
      return dice.maybe(30, "firm=", "F1 F2");
    }
    return " firm="
        + dice.word("F1 F1 F2")
        + " prevent="
        + dice.word("newest oldest both smallest decrement decrement")
        + (dice.chance(30) ? dice.word(":a :b") : "");
  }

  String capacity() {
    return dice.maybe(35, "capacity=", "C C C C C C C C U F B M N J");
  }

  int quantity() {
    return dice.chance(1) ? dice.number(0, 1_000_000) : size();
  }

  static String sideOf(int side) {
    return side > 0 ? "buy" : "sell";
  }

  private int size() {
    return dice.chance(70) ? dice.between(1, 10) : dice.number(10, 10, 20, 25, 50);
  }

  private String awayPrice(Option option, int steps) {
    return dice.chance(3) ? dollars(Math.max(1, option.centre() + steps)) : price(option, steps);
  }

  private String price(Option option, int steps) {
    int step = option.centre() >= 1000 ? 3 * chain.step : chain.step;
    return dollars(chain.onGrid(option.centre() + steps * step));
  }
}
