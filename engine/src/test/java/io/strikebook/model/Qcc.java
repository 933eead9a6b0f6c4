package io.strikebook.model;

import static io.strikebook.model.Money.CENT;
import static io.strikebook.model.Money.HIGHEST;
import static io.strikebook.model.Money.STOCK_TICK;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * K4: a QCC with Stock. {@code legs} are the names in the order in which its prices are written.
 */
record Qcc(ComplexBook book, List<String> legs, ModelOrder first, ModelOrder second) {
  boolean isMalformed() {
    return book.shares == 0
        || prices().size() != legs.size()
        || prices().stream().anyMatch(price -> price <= 0 || price > HIGHEST)
        || book.ratios.values().stream().anyMatch(ratio -> Math.abs(ratio) * first.open < 1000);
  }

  /** Trades the pair, or gives the reason why not. */
  Optional<String> cross() {
    long stockPrice = priceOf(book.rules.underlying);
    Market limits = book.rules.stockLimits(first.isMarkedShort());
    if (stockPrice < limits.bid() || stockPrice > limits.offer()) {
      return Optional.of("stock-limits");
    }
    long net = book.shares * stockPrice / 100;
    for (Map.Entry<Series, Long> entry : book.ratios.entrySet()) {
      Series leg = entry.getKey();
      long price = priceOf(leg.name);
      Market nbbo = leg.nbbo().or(new Market(CENT, HIGHEST));
      Market customers = Synthetic.customers(leg);
      boolean atCustomer = price == customers.bid() || price == customers.offer();
      if (price % CENT != 0 || price < nbbo.bid() || price > nbbo.offer() || atCustomer) {
        return Optional.of("qcc-price");
      }
      net += entry.getValue() * price;
    }
    book.print(first.side, first.id, second.id, first.open, net - net % STOCK_TICK);
    book.printStock(first, second, first.open, stockPrice);
    return Optional.empty();
  }

  private long priceOf(String leg) {
    return prices().get(legs.indexOf(leg));
  }

  private List<Long> prices() {
    return Stream.of(first.instructions.word(6).split(",", -1)).map(Money::parse).toList();
  }
}
