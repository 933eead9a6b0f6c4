package io.strikebook.flow;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A random class with its series and strategies, and prices close enough together to trade. */
final class Chain {
  /** A series, and the price in cents around which its flow gathers. */
  record Option(String name, int centre) {}

  /** A name for a strategy. The stock is a leg with the root's name, and its ratio is in shares. */
  record Spread(String name, List<Option> legs, List<Integer> ratios) {
    int centre() {
      return IntStream.range(0, legs.size())
          .map(i -> legs.get(i).centre * ratios.get(i) / (isStock(legs.get(i)) ? 100 : 1))
          .sum();
    }
  }

  static final Option STOCK = new Option("XYZ", 2000);

  /** Whether the series are of a class that is not named as its stock. */
  private final boolean weekly;

  final List<String> declarations = new ArrayList<>();
  final List<Option> options = new ArrayList<>();
  final List<Spread> spreads = new ArrayList<>();

  /** Strategies that rule C1 refuses. */
  final List<Spread> malformed = new ArrayList<>();

  /** The distance in cents between the prices that the flow uses. */
  final int step;

  final int complexTick;
  private final Dice dice;
  private final String tick;

  Chain(Dice dice, Mix mix) {
    this.dice = dice;
    boolean simple = mix == Mix.SIMPLE;
    tick = dice.word(simple ? "penny nickel 0.01 0.05 0.05 0.10" : "penny nickel 0.01 0.01 0.05");
    step = tick.equals("penny") || tick.equals("0.01") ? dice.number(1, 2, simple ? 5 : 1) : 5;
    complexTick = dice.number(1, 1, 1, 2, 5);
    String settings = simpleSettings(simple) + (simple ? "" : complexSettings());
    declarations.add("class XYZ" + settings);
    declarations.add("class XYZW underlying=XYZ" + settings);
    weekly = dice.chance(30);
    int count = simple ? dice.number(1, 1, 2) : dice.number(2, 2, 2, 2, 3, 3, 4, 5);
    if (mix == Mix.STOCK) {
      count = dice.number(1, 1, 2);
    } else if (mix == Mix.SHARED_LEGS) {
      count = 3;
    }
    for (int i = 0; i < count; i++) {
      declarations.add(listSeries(simple));
    }
    if (mix == Mix.SHARED_LEGS) {
      declare("V", options.subList(0, 2));
      declare("W", options.subList(1, 3));
      declare("X", options);
      declare("Y", List.of(STOCK, options.get(1)));
    } else if (mix == Mix.STOCK) {
      declare("V", Stream.concat(Stream.of(STOCK), options.stream()).toList());
    } else if (mix == Mix.COMPLEX) {
      declare("V", options);
      declareMalformed();
    }
  }

  static boolean isStock(Option leg) {
    return leg.equals(STOCK);
  }

  static String dollars(int cents) {
    return BigDecimal.valueOf(cents, 2).toPlainString();
  }

  /** The grid price at or below this one, and at least one tick. */
  int onGrid(int cents) {
    int size =
        switch (tick) {
          case "penny" -> cents < 300 ? 1 : 5;
          case "nickel" -> cents < 300 ? 5 : 10;
          default -> new BigDecimal(tick).movePointRight(2).intValueExact();
        };
    return Math.max(size, cents - cents % size);
  }

  private String simpleSettings(boolean simple) {
    String edition = dice.word("edgx-2020 edgx-2022 edgx-2023 edgx-2023 cboe-2025 cboe-2025");
    if (dice.chance(simple ? 20 : 2)) {
      edition = "bzx-2020";
    }
    return (edition.equals("edgx-2023")
            ? dice.maybe(50, "edition=", edition)
            : " edition=" + edition)
        + " tick="
        + tick
        + dice.maybe(40, "allocation=", "pro-rata price-time")
        + dice.maybe(30, "customer-priority=", "on off")
        + dice.maybe(60, "drill-buffer=", "0.02 0.05 0.05 0.07 0.10 0.25 off")
        + dice.maybe(40, "drill-period=", "50ms 250ms 500ms 3s")
        + (edition.endsWith("2020") ? dice.maybe(60, "drill-periods=", "1 2 4 5") : "")
        + dice.maybe(40, "fat-finger=", "0.20 0.50 2.00 off off")
        + dice.maybe(40, "market-width=", "0.10 0.30 1.00 off")
        + dice.maybe(75, "wide-threshold=", "0.05 0.10 0.20 0.30 off")
        + dice.maybe(60, "wide-adjustment=", "0 0.02 0.03 0.10")
        + dice.maybe(30, "force-open-after=", "100ms 1s 3s off")
        + dice.maybe(40, "open-width=", "0.10 0.25 0.45 2.00");
  }

  private String complexSettings() {
    return " complex-tick="
        + dollars(complexTick)
        + dice.maybe(50, "complex-drill-buffer=", "0.01 0.03 0.05 0.10 off")
        + dice.maybe(40, "complex-fat-finger=", "0.10 0.30 off")
        + dice.maybe(60, "coa=", "on off off")
        + dice.maybe(50, "auction-period=", "100ms 300ms 1s")
        + dice.maybe(30, "stock-buffer=", "0 0.01 0.05")
        + dice.maybe(40, "value-allowance=", "0 0.01 0.05 5.00");
  }

  /** Adds a series, and gives its statement. */
  String listSeries(boolean simple) {
    int index = options.size();
    int centre =
        simple
            ? dice.number(10, 25, 50, 100, 100, 200, 300, 300, 500, 1000, 2000, 5000, 10_000)
            : dice.number(10, 50, 100, 100, 200, 200, 300);
    Option option = new Option(String.valueOf((char) ('A' + index)), centre);
    options.add(option);
    String expiry =
        dice.chance(6) && index < 2 ? dice.word("2027-01-04 2027-01-05 2027-01-08") : "2027-06-18";
    return "series %s %s %s %s %d"
        .formatted(
            option.name,
            weekly ^ (simple && index > 0) ? "XYZW" : "XYZ",
            expiry,
            dice.word("call put"),
            10 + index);
  }

  /** Declares the strategy, and then its reverse with the legs in another order. */
  private void declare(String name, List<Option> legs) {
    List<Integer> ratios = new ArrayList<>();
    for (Option leg : legs) {
      int size = isStock(leg) ? dice.number(100, 100, 47, 50, 230) : dice.number(1, 1, 1, 2, 3);
      ratios.add(size * dice.number(1, -1));
    }
    Spread forward = new Spread(name, List.copyOf(legs), ratios);
    List<Option> turnedLegs = new ArrayList<>(legs);
    List<Integer> turnedRatios = new ArrayList<>(ratios.stream().map(ratio -> -ratio).toList());
    Collections.rotate(turnedLegs, 1);
    Collections.rotate(turnedRatios, 1);
    boolean lowestTerms =
        ratios.stream().map(BigInteger::valueOf).reduce(BigInteger.ZERO, BigInteger::gcd).intValue()
            == 1;
    if (lowestTerms) {
      declare(forward, spreads);
      declare(new Spread(name + "R", turnedLegs, turnedRatios), spreads);
    } else {
      declare(name, legs);
    }
  }

  private void declareMalformed() {
    Option first = options.get(0);
    List<Option> two = List.copyOf(options.subList(0, 2));
    declare(
        dice.pick(
            List.of(
                new Spread("BAD", two, List.of(2, -2)),
                new Spread("BAD", two, List.of(1, -4)),
                new Spread("BAD", List.of(first), List.of(1)),
                new Spread("BAD", List.of(first, first), List.of(1, -2)),
                new Spread("BAD", List.of(first, STOCK), List.of(1, -12)))),
        malformed);
  }

  private void declare(Spread spread, List<Spread> kind) {
    kind.add(spread);
    declarations.add(
        IntStream.range(0, spread.legs.size())
            .mapToObj(i -> "%+d %s".formatted(spread.ratios.get(i), spread.legs.get(i).name))
            .collect(joining(" ", "strategy " + spread.name + " ", "")));
  }
}
