package io.strikebook.marketdata;

import static org.assertj.core.api.Assertions.assertThat;

import io.strikebook.book.BookFact;
import io.strikebook.host.Journal;
import io.strikebook.host.StoredRow;
import io.strikebook.link.Step;
import io.strikebook.machine.Address;
import io.strikebook.machine.Fact;
import io.strikebook.order.OrderRef;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class TradeTapeTest {
  private static final Address BOOK = Address.series("XYZ270618C00010000");
  private static final long ROWS = 100_000;

  private long rowsRead;

  /** Every hundredth row holds a trade. */
  private final TradeTape tape =
      new TradeTape(
          new Journal() {
            @Override
            public List<StoredRow> read(Address machine, long first, int limit) {
              rowsRead += limit;
              return LongStream.range(first, first + limit).mapToObj(TradeTapeTest::row).toList();
            }

            @Override
            public long lastNumber(Address machine) {
              return ROWS;
            }

            @Override
            public List<Address> machines() {
              return List.of(BOOK);
            }
          });

  @Test
  void readsNoFurtherBackThanItMustAndLeavesOutLaterTrades() {
    assertThat(tape.read(BOOK, 996, 999))
        .map(TradeTape.Print::number)
        .containsExactly(997L, 998L, 999L);
    assertThat(rowsRead).isLessThan(500);
  }

  @Test
  void givesUpAtItsLimit() {
    assertThat(tape.read(BOOK, 0, 1_000)).hasSize(TradeTape.MAX_ROWS / 100);
    assertThat(rowsRead).isEqualTo(TradeTape.MAX_ROWS);
  }

  private static StoredRow row(long number) {
    OrderRef order = new OrderRef("FIRM1", 1);
    Fact fact =
        number % 100 == 0
            ? new BookFact.Traded(
                number / 100, 1, 1, order, order, BookFact.Traded.Kind.OPENING, List.of())
            : new BookFact.OpenChanged(true);
    return new StoredRow(
        number, List.of(new Step(0, 1, List.of(fact), List.of(), List.of(), List.of())));
  }
}
