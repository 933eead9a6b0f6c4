package io.strikebook.scenario;

import static java.util.Objects.requireNonNull;

import io.strikebook.admission.ListingDirectory;
import io.strikebook.protocol.OccSymbol;
import io.strikebook.settings.ClassSettings;
import io.strikebook.statement.Instrument;
import io.strikebook.statement.Statement;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a scenario has listed, and the first name that it gave each instrument. */
final class ScenarioDirectory implements ListingDirectory {
  private final Map<String, ClassSettings> classes = new HashMap<>();
  private final Map<String, Statement.ListSeries> series = new HashMap<>();
  private final Map<String, Instrument> firstNames = new HashMap<>();
  private LocalDate tradeDate;

  ScenarioDirectory(LocalDate tradeDate) {
    this.tradeDate = tradeDate;
  }

  void list(Instrument stock, ClassSettings settings) {
    classes.put(stock.root(), settings);
    String underlying = stock.address().id();
    if (underlying.equals(stock.root())) {
      firstNames.put(underlying, stock);
    } else {
      name(new Instrument(underlying, underlying, stock.address(), List.of()));
    }
  }

  void list(Statement.ListSeries listing) {
    series.put(listing.series().address().id(), listing);
    name(listing.series());
  }

  void name(Instrument instrument) {
    firstNames.putIfAbsent(instrument.address().id(), instrument);
  }

  /** The instrument with this root, symbol or strategy's key, as it was first declared. */
  Instrument named(String id) {
    return requireNonNull(firstNames.get(id), id);
  }

  void startDay(LocalDate date) {
    tradeDate = date;
  }

  @Override
  public LocalDate tradeDate() {
    return tradeDate;
  }

  @Override
  public boolean isListedName(String name) {
    return classes.containsKey(name) || (OccSymbol.isRoot(name) && firstNames.containsKey(name));
  }

  @Override
  public @Nullable ClassSettings settings(String root) {
    return classes.get(root);
  }

  /** Rule O1: a series is listed until the close on its expiry date. */
  @Override
  public @Nullable ClassSettings settingsOfSeries(String symbol) {
    Statement.ListSeries listing = series.get(symbol);
    return listing == null || listing.expiry().isBefore(tradeDate)
        ? null
        : classes.get(listing.series().root());
  }
}
