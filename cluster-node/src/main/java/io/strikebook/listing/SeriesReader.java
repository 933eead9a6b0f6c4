package io.strikebook.listing;

import static io.strikebook.listing.Column.ASK;
import static io.strikebook.listing.Column.BID;
import static io.strikebook.listing.Column.EXPIRY;
import static io.strikebook.listing.Column.RIGHT;
import static io.strikebook.listing.Column.ROOT;
import static io.strikebook.listing.Column.STRIKE;
import static io.strikebook.listing.Column.SYMBOL;
import static io.strikebook.listing.Column.UNDERLYING;
import static io.strikebook.protocol.Price.NONE;

import io.strikebook.config.ListingFormat;
import io.strikebook.config.ListingFormat.DateOrder;
import io.strikebook.config.ListingFormat.StrikeUnit;
import io.strikebook.protocol.OccSymbol;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.Right;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns a row's cells into a series and its quote, and refuses cells that contradict each other.
 */
final class SeriesReader {
  private static final long THOUSAND = 1_000;
  private static final long STRIKE_LIMIT = 100_000 * Price.DOLLAR;

  /** Half a dollar, where strikes are in thousandths. */
  private static final long SCALED_STEP = 500 * Price.DOLLAR;

  private final ListingFormat format;
  private final Set<String> remarks;
  private final List<SeriesCells> rows;
  private final Amounts amounts;
  private final Dates expiries;

  /** Interactive Brokers writes -1 for no quote. From anyone else it is a fault. */
  private final boolean minusOneIsMissing;

  /** OptionMetrics and ThetaData give strikes in thousandths, which their users often divide. */
  private final boolean mayCountThousandths;

  private @Nullable StrikeUnit strikeUnit;

  SeriesReader(CsvTable table, List<SeriesCells> rows, ListingFormat format, Set<String> remarks) {
    this.format = format;
    this.remarks = remarks;
    this.rows = rows;
    this.strikeUnit = format.strikeUnit();
    this.amounts =
        new Amounts(
            rows.stream().flatMap(row -> Stream.of(STRIKE, BID, ASK).map(row::get)),
            table.delimiter(),
            format.decimalMark());
    this.expiries =
        new Dates(
            rows.stream().map(row -> row.get(EXPIRY)),
            format.dateOrder(),
            new Dates(rows.stream().map(SeriesCells::when), null, null).order());
    this.minusOneIsMissing = table.hasTitle("conid", "lasttradedateorcontractmonth");
    this.mayCountThousandths =
        table.hasTitle("cpflag", "secid", "symbolflag", "msofday")
            || (table.hasTitle("callput") && table.hasTitle("bestoffer"));
  }

  Amounts amounts() {
    return amounts;
  }

  /** The order of the expiries' dates, as their own numbers or the symbols beside them show it. */
  @Nullable DateOrder dateOrder(List<SeriesQuote> quotes) {
    return expiries.order() != null
        ? expiries.order()
        : quotes.stream()
            .filter(quote -> expiries.readings(quote.row().get(EXPIRY)).size() > 1)
            .flatMap(q -> Dates.orderOf(q.row().get(EXPIRY), q.symbol().expiry()).stream())
            .findFirst()
            .orElse(null);
  }

  SeriesQuote read(SeriesCells row) {
    return LineFault.at(
        row.line(), () -> new SeriesQuote(row, symbol(row), quote(row, BID), quote(row, ASK)));
  }

  private long quote(SeriesCells row, Column side) {
    String cell = row.get(side);
    return minusOneIsMissing && cell.matches("-1(\\.0*)?")
        ? NONE
        : amounts.quote(side.meaning(null), cell);
  }

  /** Beside the other parts, the symbol's column may hold just the root. */
  private OccSymbol symbol(SeriesCells row) {
    String cell = row.get(SYMBOL);
    if (row.columns().has(STRIKE) && (cell.isEmpty() || Symbols.isTicker(cell))) {
      return new OccSymbol(root(row), expiry(row), right(row), strike(row));
    }
    OccSymbol symbol = Symbols.option(cell, digits -> unitInSymbol(row, digits));
    for (Column part : List.of(ROOT, UNDERLYING, EXPIRY, RIGHT, STRIKE)) {
      if (contradicts(row, part, symbol)) {
        throw new IllegalArgumentException(
            "the %s is %s, but the %s is %s; correct it, or go by the symbol with --column %s=none"
                .formatted(
                    row.columns().describe(SYMBOL),
                    cell,
                    row.columns().describe(part),
                    row.get(part),
                    (part == UNDERLYING ? ROOT : part).meaning(null)));
      }
    }
    checkSide(row, SYMBOL, symbol.right());
    return symbol;
  }

  /** A cell that cannot be read says nothing against a symbol. */
  private boolean contradicts(SeriesCells row, Column part, OccSymbol symbol) {
    String cell = row.get(part);
    return switch (part) {
      case EXPIRY -> {
        List<LocalDate> dates = expiries.readings(cell);
        yield !dates.isEmpty() && dates.stream().noneMatch(date -> isSameExpiry(date, symbol));
      }
      case RIGHT -> Symbols.right(cell).filter(right -> right != symbol.right()).isPresent();
      case STRIKE -> Amounts.isAmount(cell) && !isSameStrike(cell, symbol);
      default -> {
        // SPXW is a root of SPX, and an adjusted class adds a digit.
        String root = !Amounts.isMissing(cell) && Symbols.isTicker(cell) ? Symbols.root(cell) : "";
        yield !symbol.root().contains(root) && !root.contains(symbol.root());
      }
    };
  }

  /** Until 2015 a monthly symbol had the Saturday after the last trading day. */
  private static boolean isSameExpiry(LocalDate date, OccSymbol symbol) {
    return lastTradingDay(date).equals(lastTradingDay(symbol.expiry()));
  }

  private static LocalDate lastTradingDay(LocalDate expiry) {
    return expiry.getDayOfWeek() == DayOfWeek.SATURDAY ? expiry.minusDays(1) : expiry;
  }

  /** The symbol settles the unit, and with it what the mark in {@code 1,250} means. */
  private boolean isSameStrike(String cell, OccSymbol symbol) {
    return amounts.readings(cell).stream()
        .anyMatch(strike -> strike == symbol.strike() || strike == symbol.strike() * THOUSAND);
  }

  private void checkSide(SeriesCells row, Column column, Right right) {
    Right side = row.columns().side();
    if (side != null && side != right) {
      throw new IllegalArgumentException(
          "the %s is %s, but its quote is among the %ss; correct it, or leave it out with --column %s=none"
              .formatted(
                  row.columns().describe(column),
                  row.get(column),
                  side.name().toLowerCase(Locale.ROOT),
                  column.meaning(null)));
    }
  }

  private String root(SeriesCells row) {
    return Stream.of(ROOT, SYMBOL, UNDERLYING)
        .map(row::get)
        .filter(cell -> !cell.isEmpty())
        .findFirst()
        .map(Symbols::root)
        .or(() -> Optional.ofNullable(format.root()))
        .orElseThrow(
            () -> new IllegalArgumentException("it has no symbol or root; give one with --root"));
  }

  private LocalDate expiry(SeriesCells row) {
    String cell = row.get(EXPIRY);
    if (!cell.isEmpty() && !Dates.isDayAndMonth(cell)) {
      return expiries.parse(row.columns().describe(EXPIRY), cell);
    }
    LocalDate group =
        row.heading().isEmpty() ? format.expiry() : expiries.parse("heading above", row.heading());
    if (group == null
        || !(cell.isEmpty() || expiries.readings(cell + " " + group.getYear()).contains(group))) {
      throw new IllegalArgumentException(
          cell.isEmpty()
              ? "it has no expiry; give one with --expiry YYYY-MM-DD, or --column expiry=TITLE"
              : "the %s is %s, which has no year; write it, or give one date with --expiry"
                  .formatted(row.columns().describe(EXPIRY), cell));
    }
    if (!row.heading().isEmpty()) {
      remarks.add("expiries are taken from the dates that head the groups of rows");
    }
    return group;
  }

  private Right right(SeriesCells row) {
    String cell = row.get(RIGHT);
    Right side = row.columns().side();
    if (side == null && !row.columns().has(RIGHT) && !row.rightHeading().isEmpty()) {
      remarks.add("rights are taken from the lines Calls and Puts that head the groups of rows");
      return Symbols.right(row.rightHeading()).orElseThrow();
    }
    if (side != null) {
      Symbols.right(cell).ifPresent(right -> checkSide(row, RIGHT, right));
      return side;
    }
    return Symbols.right(cell)
        .orElseThrow(() -> new IllegalArgumentException("the right '" + cell + "' is not C or P"));
  }

  private long strike(SeriesCells row) {
    long strike = amounts.parse("strike", row.get(STRIKE));
    if (strikeUnit == null) {
      strikeUnit = unitOfStrikes(row);
    }
    if (strikeUnit == StrikeUnit.DOLLARS && strike >= STRIKE_LIMIT) {
      throw new IllegalArgumentException(
          "the strike %s is above 99999.999; if it counts thousandths, say --strike-unit thousandths"
              .formatted(row.get(STRIKE)));
    }
    if (strikeUnit == StrikeUnit.THOUSANDTHS && strike % Price.DOLLAR != 0) {
      throw new IllegalArgumentException(
          "the strike " + row.get(STRIKE) + " is not a whole number of thousandths");
    }
    return strikeUnit == StrikeUnit.DOLLARS ? strike : strike / THOUSAND;
  }

  private StrikeUnit unitOfStrikes(SeriesCells first) {
    if (!mayCountThousandths) {
      return StrikeUnit.DOLLARS;
    }
    List<Long> strikes =
        rows.stream().flatMap(row -> amounts.readings(row.get(STRIKE)).stream()).toList();
    if (strikes.stream().anyMatch(strike -> strike >= STRIKE_LIMIT)) {
      remarks.add("the strikes are too large for dollars, and are read as thousandths");
      return StrikeUnit.THOUSANDTHS;
    }
    if (strikes.stream().filter(strike -> strike % SCALED_STEP == 0).count() * 2 > strikes.size()) {
      throw unitInDoubt(first.columns().describe(STRIKE), first.get(STRIKE));
    }
    return StrikeUnit.DOLLARS;
  }

  /** What the digits at the end of {@code SPY 270917C30000} count. */
  private StrikeUnit unitInSymbol(SeriesCells row, String digits) {
    long number = Price.parse(digits);
    if (format.strikeUnit() != null) {
      return format.strikeUnit();
    }
    if (number < SCALED_STEP) {
      return StrikeUnit.DOLLARS;
    }
    if (number >= STRIKE_LIMIT || amounts.readings(row.get(STRIKE)).contains(number / THOUSAND)) {
      return StrikeUnit.THOUSANDTHS;
    }
    if (!row.columns().has(STRIKE)) {
      throw unitInDoubt("strike of the " + row.columns().describe(SYMBOL), digits);
    }
    return mayCountThousandths ? StrikeUnit.THOUSANDTHS : StrikeUnit.DOLLARS;
  }

  private static IllegalArgumentException unitInDoubt(String name, String cell) {
    return new IllegalArgumentException(
        "the %s is %s, which may count dollars or thousandths; say which with --strike-unit"
            .formatted(name, cell));
  }
}
