package io.strikebook.marketdata;

import io.strikebook.book.BookFact;
import io.strikebook.host.Journal;
import io.strikebook.host.StoredRow;
import io.strikebook.link.Step;
import io.strikebook.machine.Address;
import io.strikebook.machine.Fact;
import java.util.List;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads a book's trades from its journal, without their orders, so that any node has them all. */
public final class TradeTape {
  /** The most trades in one read. */
  public static final int MAX_TRADES = 1_000;

  /** How far back a read looks. */
  static final int MAX_ROWS = 20_000;

  private static final int FIRST_PAGE_ROWS = 8;
  private static final int MAX_PAGE_ROWS = 128;

  /**
   * One trade.
   *
   * @param kind none for a complex order that traded against its legs' books
   */
  public record Print(
      long number,
      long timeMillis,
      long price,
      long quantity,
      BookFact.Traded.@Nullable Kind kind) {}

  private final Journal journal;

  public TradeTape(Journal journal) {
    this.journal = journal;
  }

  /** The trades after one number, up to another, in order, as far back as a read looks. */
  public List<Print> read(Address book, long after, long last) {
    if (after >= last) {
      return List.of();
    }
    TreeMap<Long, Print> prints = new TreeMap<>();
    long end = journal.lastNumber(book) + 1;
    long oldest = Math.max(1, end - MAX_ROWS);
    int rows = FIRST_PAGE_ROWS;
    while (end > oldest && !prints.containsKey(after + 1)) {
      long first = Math.max(oldest, end - rows);
      for (StoredRow stored : journal.read(book, first, (int) (end - first))) {
        for (Step step : stored.steps()) {
          for (Fact fact : step.facts()) {
            Print print = printOf(fact, step.timeMillis());
            if (print != null && print.number() > after && print.number() <= last) {
              prints.put(print.number(), print);
            }
          }
        }
      }
      end = first;
      rows = Math.min(MAX_PAGE_ROWS, 2 * rows);
    }
    return List.copyOf(prints.values());
  }

  private static @Nullable Print printOf(Fact fact, long timeMillis) {
    if (fact instanceof BookFact.Traded trade) {
      return new Print(trade.number(), timeMillis, trade.price(), trade.quantity(), trade.kind());
    }
    if (fact instanceof BookFact.Legged legged) {
      return new Print(legged.number(), timeMillis, legged.price(), legged.quantity(), null);
    }
    return null;
  }
}
