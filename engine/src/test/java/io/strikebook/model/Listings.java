package io.strikebook.model;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The names that a scenario has declared, and rule C1. */
final class Listings {
  /**
   * What a name trades. {@code direction} is -1 if it has its book's legs reversed. A strategy that
   * C1 refuses has no book, and {@code refusal} says why.
   */
  record Instrument(Optional<ModelBook> book, int direction, String refusal, List<String> legs) {}

  private final Exchange exchange;
  private final Map<String, OptionClass> classes = new HashMap<>();
  private final Map<String, Instrument> instruments = new HashMap<>();

  Listings(Exchange exchange) {
    this.exchange = exchange;
  }

  boolean isRoot(String name) {
    return classes.containsKey(name);
  }

  OptionClass optionClass(String root) {
    return requireNonNull(classes.get(root), root);
  }

  Instrument instrument(String name) {
    return requireNonNull(instruments.get(name), name);
  }

  Series series(String name) {
    return (Series) instrument(name).book().orElseThrow();
  }

  void listClass(ModelStatement statement) {
    OptionClass listed = new OptionClass(statement);
    classesOn(listed.underlying).stream().findAny().ifPresent(listed::shareStockWith);
    classes.put(listed.root, listed);
  }

  List<OptionClass> classesOn(String stock) {
    return classes.values().stream().filter(each -> each.underlying.equals(stock)).toList();
  }

  void listSeries(ModelStatement statement) {
    Series series = new Series(exchange, optionClass(statement.word(2)), statement);
    exchange.series.add(series);
    instruments.put(series.name, new Instrument(Optional.of(series), 1, "", List.of()));
  }

  void declareStrategy(ModelStatement statement) {
    List<String> legs = new ArrayList<>();
    List<OptionClass> owners = new ArrayList<>();
    Map<Series, Long> ratios = new LinkedHashMap<>();
    long shares = 0;
    for (int i = 2; i < statement.words().size(); i += 2) {
      String leg = statement.word(i + 1);
      legs.add(leg);

      if (isRoot(leg)) {
        shares = statement.number(i);
      } else {
        owners.add(series(leg).rules);
        ratios.put(series(leg), statement.number(i));
      }
    }
    boolean distinct = legs.size() == ratios.size() + (shares == 0 ? 0 : 1);
    String name = statement.word(1);
    OptionClass rules = owners.get(0);
    if (rules.bzx || !distinct || Set.copyOf(owners).size() > 1 || !isConforming(ratios, shares)) {
      String refusal = rules.bzx ? "unsupported" : "invalid";
      instruments.put(name, new Instrument(Optional.empty(), 1, refusal, legs));
    } else {
      instruments.put(name, bookFor(new ComplexBook(exchange, rules, name, ratios, shares), legs));
    }
  }

  private Instrument bookFor(ComplexBook written, List<String> legs) {
    for (ComplexBook book : exchange.strategies) {
      for (int direction : List.of(1, -1)) {
        Map<Series, Long> turned = new HashMap<>(written.ratios);
        turned.replaceAll((leg, ratio) -> ratio * direction);
        if (book.ratios.equals(turned) && book.shares == written.shares * direction) {
          return new Instrument(Optional.of(book), direction, "", legs);
        }
      }
    }
    exchange.strategies.add(written);
    return new Instrument(Optional.of(written), 1, "", legs);
  }

  private static boolean isConforming(Map<Series, Long> ratios, long shares) {
    int count = ratios.size() + (shares == 0 ? 0 : 1);
    LongSummaryStatistics sizes = ratios.values().stream().mapToLong(Math::abs).summaryStatistics();
    BigInteger divisor =
        ratios.values().stream()
            .map(BigInteger::valueOf)
            .reduce(BigInteger.valueOf(shares), BigInteger::gcd);
    return count >= 2
        && count <= 16
        && divisor.equals(BigInteger.ONE)
        && sizes.getMax() <= 3 * sizes.getMin()
        && sizes.getMin() > 0
        && (shares == 0 || sizes.getMin() * 100 <= 8 * Math.abs(shares));
  }
}
