package io.strikebook.model;

import static io.strikebook.model.Money.DOLLAR;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Section R. It keeps every fill, and adds them up anew each time. */
final class ModelRisk {
  private record Limit(String member, String scope, String measure, String window) {}

  private record Lockout(String member, String scope, boolean byOperator) {}

  private record Traded(
      String member, OptionClass rules, long millis, LocalDate day, Map<String, Long> amounts) {}

  private final Exchange exchange;
  private final Map<Limit, Long> amounts = new LinkedHashMap<>();
  private final Map<Limit, List<Traded>> counted = new HashMap<>();
  private final Set<Lockout> lockouts = new HashSet<>();
  private final List<Traded> unheard = new ArrayList<>();

  ModelRisk(Exchange exchange) {
    this.exchange = exchange;
  }

  /** R1. */
  void addLimit(ModelStatement s) {
    String[] measure = s.word(2).split("=", -1);
    Limit limit =
        new Limit(s.word(1), s.option("underlying", ""), measure[0], s.option("window", "day"));
    amounts.put(limit, Money.parse(measure[1]));
    counted.putIfAbsent(limit, new ArrayList<>());
  }

  /** Notes a fill that is about to be made. Only a simple order's value is known here. */
  void note(ModelBook book, ModelOrder order, long quantity, long price) {
    long contracts = quantity;
    if (book instanceof ComplexBook strategy) {
      contracts *= strategy.ratios.values().stream().mapToLong(Math::abs).sum();
    }
    double size = order.open + order.filled;
    double percent =
        Math.ceil(100 * DOLLAR * (order.filled + quantity) / size)
            - Math.ceil(100 * DOLLAR * order.filled / size);
    unheard.add(
        new Traded(
            order.member(),
            book.rules,
            exchange.nowMillis,
            exchange.today,
            Map.of(
                "contracts",
                contracts * DOLLAR,
                "value",
                book instanceof Series ? 100 * quantity * price : 0,
                "fills",
                DOLLAR,
                "percent",
                order.quote ? (long) percent : 0)));
  }

  /** R2: the members hear of their fills. Says whether a limit was reached. */
  boolean trip() {
    List<Lockout> tripped = new ArrayList<>();
    for (Traded fill : unheard) {
      amounts.forEach(
          (limit, amount) -> {
            if (limit.member.equals(fill.member) && covers(limit.scope, fill.rules)) {
              counted.get(limit).add(fill);
              Lockout lockout = new Lockout(limit.member, limit.scope, false);
              if (total(limit, fill.day) >= amount && lockouts.add(lockout)) {
                tripped.add(lockout);
              }
            }
          });
    }
    unheard.clear();
    for (Lockout lockout : tripped) {
      exchange.say("trip", lockout.member, lockout.scope.isEmpty() ? "all" : lockout.scope);
      cancel(lockout.member, lockout.scope, true, "risk");
    }
    return !tripped.isEmpty();
  }

  /** R3. */
  void massCancel(ModelStatement s) {
    String scope = s.option("underlying", "");
    cancel(s.word(1), scope, s.has("quotes"), s.has("operator") ? "risk" : "user");
    if (s.has("lock-out")) {
      lockouts.add(new Lockout(s.word(1), scope, s.has("operator")));
    }
  }

  /** R2. Its scope is all, or an underlying by its own name. */
  void reset(ModelStatement s) {
    String member = s.word(1);
    String scope = s.option("underlying", "");
    Predicate<String> isReset = each -> scope.isEmpty() || each.equals(scope);
    boolean lifted =
        lockouts.removeIf(
            each ->
                each.member.equals(member)
                    && isReset.test(each.scope)
                    && (s.has("operator") || !each.byOperator));
    if (!lifted
        && lockouts.stream()
            .anyMatch(
                each ->
                    each.member.equals(member)
                        && (each.scope.isEmpty() || isReset.test(each.scope)))) {
      exchange.say("reject", member, "risk");
      return;
    }
    counted.forEach(
        (limit, fills) ->
            fills.removeIf(any -> limit.member.equals(member) && isReset.test(limit.scope)));
  }

  Optional<String> refusal(String member, ModelBook book) {
    return lockouts.stream()
        .filter(each -> each.member.equals(member) && covers(each.scope, book.rules))
        .map(each -> "risk")
        .findAny();
  }

  private long total(Limit limit, LocalDate day) {
    return counted.get(limit).stream()
        .filter(
            fill ->
                limit.window.equals("day")
                    ? fill.day.equals(day)
                    : exchange.nowMillis - fill.millis < OptionClass.millis(limit.window))
        .mapToLong(fill -> fill.amounts.get(limit.measure))
        .sum();
  }

  /**
   * The rules leave open in which order the cancels arrive, and when one that met an auction does.
   */
  private void cancel(String member, String scope, boolean quotes, String reason) {
    for (ModelBook book : exchange.books().filter(each -> covers(scope, each.rules)).toList()) {
      List<ModelOrder> own =
          book.byTime(order -> order.member().equals(member) && (quotes || !order.quote));
      exchange.undetermined |=
          own.stream().anyMatch(order -> order.place == ModelOrder.Place.AUCTIONED)
              || (!own.isEmpty() && isLocked(book))
              || (own.size() > 1 && book.orders.stream().anyMatch(ModelOrder::isPostOnly));
      own.forEach(order -> book.cancel(order, reason));
    }
  }

  private static boolean isLocked(ModelBook book) {
    long offer = book.bestPrice(Money.SELL);
    return offer != Money.NONE && book.bestPrice(Money.BUY) >= offer;
  }

  private static boolean covers(String scope, OptionClass rules) {
    return scope.isEmpty() || scope.equals(rules.root) || scope.equals(rules.underlying);
  }
}
