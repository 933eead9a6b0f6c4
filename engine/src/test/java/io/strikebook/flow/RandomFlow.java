package io.strikebook.flow;

import io.strikebook.flow.Chain.Option;
import io.strikebook.flow.Chain.Spread;
import io.strikebook.model.Model;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;

/**
 * Writes a random scenario from a seed. It runs the model as it goes, to know which auction can be
 * answered, and ends before any statement whose answers the rules leave open.
 */
final class RandomFlow {
  private static final int STATEMENTS = 150;

  /** An order that can be replaced, and a source of new limits for it. */
  private record Sent(String id, String limit, Supplier<String> otherLimit) {}

  private final Dice dice;
  private final Chain chain;
  private final SimpleStatements simple;
  private final ComplexStatements complex;
  private final int interruptionPercent;
  private final int riskPercent;
  private final boolean limitsValue;
  private final Model model = new Model();
  private final List<Sent> sent = new ArrayList<>();
  private final Deque<String> planned = new ArrayDeque<>();
  private final List<String> resumptions = new ArrayList<>();

  /** The words of the running auction's {@code auction-start} line, or none. */
  private List<String> auction = List.of();

  private String initiator = "NOBODY";
  private int ids;

  private RandomFlow(long seed, Mix mix) {
    dice = new Dice(seed);
    chain = new Chain(dice, mix);
    simple = new SimpleStatements(dice, chain);
    complex = new ComplexStatements(dice, chain, simple);
    interruptionPercent = dice.number(0, 2, 4, 8);
    riskPercent = dice.number(0, 0, 0, 6);
    limitsValue = mix == Mix.SIMPLE;
    planned.addAll(chain.declarations);
    if (dice.chance(85)) {
      chain.options.forEach(option -> planned.add(simple.quote(option)));
      if (mix == Mix.STOCK || mix == Mix.SHARED_LEGS) {
        planned.add("stock XYZ 19.97 20.03");
      }
    }
  }

  static List<String> scenario(long seed, Mix mix) {
    RandomFlow flow = new RandomFlow(seed, mix);
    List<String> statements = new ArrayList<>();
    while (statements.size() < STATEMENTS) {
      String statement = flow.planned.isEmpty() ? flow.next() : flow.planned.remove();
      flow.model.run(statement).forEach(flow::observe);
      if (flow.model.isUndetermined() && mix != Mix.SHARED_LEGS) {
        break;
      }
      statements.add(statement);
    }
    return statements;
  }

  private void observe(String answer) {
    if (answer.contains(" auction-start ")) {
      auction = List.of(answer.split("[ @]", -1));
    } else if (answer.contains(" auction-end ")) {
      auction = List.of();
    }
  }

  private String next() {
    if (!resumptions.isEmpty() && dice.chance(15)) {
      return resumptions.remove(0);
    }
    if (dice.chance(riskPercent)) {
      return riskControl();
    }
    if (chain.spreads.isEmpty() && dice.chance(3)) {
      return complex.stock();
    }
    if (dice.chance(interruptionPercent)) {
      return interruption();
    }
    if (!auction.isEmpty() && dice.chance(40)) {
      int cents = new BigDecimal(auction.get(6)).movePointRight(2).intValueExact();
      return complex.respond(
          newId(), auction.get(2), initiator, auction.get(4).equals("buy") ? 1 : -1, cents);
    }
    if (dice.chance(12)) {
      return "wait " + dice.word("1ms 7ms 50ms 100ms 100ms 250ms 500ms 999ms 1s 1s 3s");
    }
    if (!chain.spreads.isEmpty() && dice.chance(25)) {
      // Keeps the clocks of different books from coming due together.
      planned.add("wait " + dice.between(1, 9) + "ms");
    }
    if (!sent.isEmpty() && dice.chance(14)) {
      return amendment(sent.get(Math.max(0, sent.size() - dice.between(1, 8))));
    }
    return !chain.spreads.isEmpty() && dice.chance(50) ? aboutStrategy() : aboutSeries();
  }

  private String aboutSeries() {
    Option option = dice.pick(chain.options);
    int roll = dice.between(1, 100);
    if (roll <= (chain.spreads.isEmpty() ? 60 : 40)) {
      return remember(
          simple.order(newId(), option), () -> simple.limit(option, dice.number(1, -1)));
    } else if (roll <= 76) {
      return simple.quote(option);
    } else if (roll <= 94) {
      return simple.away(option);
    }
    return roll <= 96 ? simple.sale(option) : "show " + option.name();
  }

  private String aboutStrategy() {
    Spread spread = dice.pick(chain.spreads);
    boolean stock = spread.legs().contains(Chain.STOCK);
    if (dice.chance(4)) {
      return "show " + spread.name();
    } else if (dice.chance(1)) {
      return "respond " + newId() + " NOBODY 1 1.00";
    } else if (stock && dice.chance(auction.isEmpty() ? 15 : 50)) {
      return complex.stock();
    }
    Spread named = !chain.malformed.isEmpty() && dice.chance(2) ? chain.malformed.get(0) : spread;
    if (dice.chance(stock ? 8 : 1)) {
      return complex.qcc(newId(), newId(), named);
    } else if (dice.chance(25)) {
      String agency = newId();
      initiator = newId();
      return complex.aim(agency, initiator, named);
    }
    return remember(complex.order(newId(), named), () -> complex.limit(named, dice.number(1, -1)));
  }

  private String remember(String order, Supplier<String> otherLimit) {
    List<String> words = List.of(order.split(" ", -1));
    sent.add(new Sent(words.get(1), words.get(5), otherLimit));
    return order;
  }

  private String amendment(Sent order) {
    if (dice.chance(40)) {
      return "cancel " + (dice.chance(30) ? recentId() : order.id);
    }
    String limit = dice.chance(40) ? order.limit : order.otherLimit.get();
    String id = !auction.isEmpty() && dice.chance(20) ? auction.get(2) : order.id;
    return "replace %s %d %s".formatted(id, simple.quantity(), dice.chance(8) ? "market" : limit);
  }

  /** The model knows no prices of a complex fill's option legs, and so not its value. */
  private String riskControl() {
    String member = dice.word("F1 F2 Q1 Q2 Q3") + " ";
    String scope = dice.maybe(40, "underlying=", "XYZ");
    if (dice.chance(60)) {
      String measure =
          dice.word(
              "contracts=5 contracts=20 fills=1 fills=3 percent=50 percent=120"
                  + (limitsValue ? " value=500 value=3000" : ""));
      return "risk-limit " + member + measure + dice.maybe(60, "window=", "100ms 1s 3s") + scope;
    }
    if (dice.chance(70)) {
      return "risk-reset " + member.strip() + scope + dice.maybe(30, "operator");
    }
    return "mass-cancel "
        + member.strip()
        + scope
        + dice.maybe(50, "quotes")
        + dice.maybe(50, "lock-out")
        + dice.maybe(30, "operator");
  }

  private String interruption() {
    if (dice.chance(12)) {
      return "force-open "
          + (dice.chance(50) ? dice.word("XYZ XYZW") : dice.pick(chain.options).name());
    }
    if (chain.options.size() == 2 && dice.chance(10)) {
      return chain.listSeries(true);
    }
    if (dice.chance(40)) {
      List<String> names = new ArrayList<>(List.of("XYZ", "XYZW"));
      chain.options.forEach(option -> names.add(option.name()));
      chain.spreads.forEach(spread -> names.add(spread.name()));
      String name = dice.pick(names);
      resumptions.add("resume " + name);
      return dice.word("halt halt halt resume") + " " + name;
    }
    String statement =
        dice.pick(List.of("closing", "closing", "close", "close", "open", "open gth"));
    if (statement.equals("closing") && dice.chance(10)) {
      resumptions.add("wait 149s");
    }
    if (statement.equals("close")) {
      resumptions.addAll(
          dice.pick(
              List.of(
                  List.of("open"),
                  List.of("open gth", "open"),
                  List.of("open gth", "close", "open"))));
    }
    return statement;
  }

  /** Now and then it is one that was used before. */
  private String newId() {
    return dice.chance(2) ? recentId() : "O" + ++ids;
  }

  private String recentId() {
    return "O" + Math.max(1, ids - dice.between(0, 5));
  }
}
