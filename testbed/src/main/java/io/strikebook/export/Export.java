package io.strikebook.export;

import static java.util.Objects.requireNonNull;

import io.strikebook.audit.StoredRows;
import io.strikebook.host.Journal;
import io.strikebook.host.StoredRow;
import io.strikebook.link.Step;
import io.strikebook.machine.Address;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * What can be exported. Rows come machine by machine, and memory holds one's live orders at most.
 */
public enum Export {
  ORDERS,
  TRADES;

  /**
   * Writes the rows that each machine has stored when its turn comes.
   *
   * @param listener hears how many machines are done, and how many there are
   * @return how many rows were written
   */
  public long write(
      Journal journal, ExportFormat format, Appendable out, BiConsumer<Integer, Integer> listener)
      throws IOException {
    Output output =
        new Output(format, this == ORDERS ? OrderTable.COLUMNS : TradeTable.COLUMNS, out);
    format.head(output.columns, out);
    List<Address> machines =
        journal.machines().stream()
            .filter(this::reads)
            .sorted(Comparator.comparing(Address::toString))
            .toList();
    try {
      for (int i = 0; i < machines.size(); i++) {
        Address machine = machines.get(i);
        read(
            journal,
            machine,
            this == ORDERS
                ? new OrderTable(machine.id(), output)
                : new TradeTable(machine, output));
        listener.accept(i + 1, machines.size());
      }
    } catch (UncheckedIOException e) {
      throw requireNonNull(e.getCause());
    }
    return output.rows;
  }

  private boolean reads(Address machine) {
    return this == ORDERS
        ? machine.kind() == Address.Kind.MEMBER
        : machine.kind() == Address.Kind.SERIES || machine.kind() == Address.Kind.STRATEGY;
  }

  private static void read(Journal journal, Address machine, ExportTable table) {
    long last = journal.lastNumber(machine);
    Iterator<StoredRow> rows = StoredRows.of(journal, machine);
    for (long number = 0; number < last && rows.hasNext(); ) {
      StoredRow stored = rows.next();
      number = stored.number();
      for (Step step : stored.steps()) {
        step.facts().forEach(fact -> table.take(step.timeMillis(), fact));
      }
    }
    table.finish();
  }

  private static final class Output implements ExportTable.Rows {
    final ExportFormat format;
    final List<String> columns;
    final Appendable out;
    long rows;

    Output(ExportFormat format, List<String> columns, Appendable out) {
      this.format = format;
      this.columns = columns;
      this.out = out;
    }

    @Override
    public void add(@Nullable Object... cells) {
      try {
        format.row(columns, Arrays.asList(cells), out);
        rows++;
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
