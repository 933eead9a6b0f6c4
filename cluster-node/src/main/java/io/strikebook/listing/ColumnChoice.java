package io.strikebook.listing;

import static io.strikebook.listing.Column.ASK;
import static io.strikebook.listing.Column.BID;
import static io.strikebook.listing.Column.EXPIRY;
import static io.strikebook.listing.Column.RIGHT;
import static io.strikebook.listing.Column.ROOT;
import static io.strikebook.listing.Column.STRIKE;
import static io.strikebook.listing.Column.SYMBOL;
import static io.strikebook.listing.Column.UNDERLYING;

import io.strikebook.config.ListingFormat;
import io.strikebook.protocol.Right;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides what a table's columns mean, from the user's word, then their titles, then the cells of
 * its first rows.
 */
final class ColumnChoice {
  private static final int SAMPLE_ROWS = 200;
  private static final String NO_COLUMN = "none";

  /** The end of a title such as {@code bid_1545}, in a file with several times of one day. */
  private static final Pattern TIME_OF_DAY = Pattern.compile(".*([0-9]{4}|eod)");

  private final CsvTable table;
  private final ListingFormat format;
  private final Set<String> remarks;
  private final List<CsvTable.Row> sample = new ArrayList<>();
  private final Map<Column, List<Title>> found = new EnumMap<>(Column.class);

  private ColumnChoice(CsvTable table, ListingFormat format, Set<String> remarks) {
    this.table = table;
    this.format = format;
    this.remarks = remarks;
  }

  /** One set of columns, or the calls' and the puts'. Each choice worth telling adds a remark. */
  static List<ColumnSet> of(CsvTable table, ListingFormat format, Set<String> remarks) {
    return LineFault.at(table.line(), new ColumnChoice(table, format, remarks)::choose);
  }

  private List<ColumnSet> choose() {
    table.read(SAMPLE_ROWS, sample::add);
    if (sample.isEmpty()) {
      throw new IllegalArgumentException("no series follows the header");
    }
    List<Title> free = new ArrayList<>(table.titles());
    format.columns().keySet().forEach(meaning -> free.removeAll(stated(meaning)));
    for (Column column : Column.values()) {
      String meaning = (column == UNDERLYING ? ROOT : column).meaning(null);
      List<Title> titles =
          !format.columns().containsKey(meaning)
              ? candidates(column, free)
              : column == UNDERLYING ? List.of() : stated(meaning);
      found.put(column, titles);
      free.removeAll(titles);
    }
    List<ColumnSet> sets = sides();
    sets.forEach(set -> checkSeries(set, free));
    sets.forEach(set -> checkQuotes(set, free));
    return sets;
  }

  /** The column that the user gave a meaning, or none. */
  private List<Title> stated(String meaning) {
    String name = format.columns().getOrDefault(meaning, NO_COLUMN);
    if (name.equalsIgnoreCase(NO_COLUMN)) {
      return List.of();
    }
    List<Title> named =
        filter(
            table.titles(),
            title -> title.text().equalsIgnoreCase(name) || name.equals("" + (title.place() + 1)));
    if (named.size() != 1) {
      throw new IllegalArgumentException(
          "--column %s=%s names %s; give the title or the number of one of %s"
              .formatted(
                  meaning,
                  name,
                  named.isEmpty() ? "no column" : "several columns",
                  join(named.isEmpty() ? table.titles() : named)));
    }
    return named;
  }

  /** The columns that may have a meaning, leaving out those that have less claim to it. */
  private List<Title> candidates(Column column, List<Title> free) {
    if (column == SYMBOL) {
      // A description may name the stock in place of the root, so the other columns say more.
      boolean hasParts = !table.placesOf(STRIKE).isEmpty() && !table.placesOf(EXPIRY).isEmpty();
      return filter(
          free,
          title ->
              !(hasParts && title.bare().contains("desc"))
                  && cells(title).anyMatch(Symbols::isOption));
    }
    List<Title> titled =
        filter(
            free,
            title ->
                column.rank(title.bare()) == 0
                    || (title.names(column) && cells(title).anyMatch(column::suits)));
    if (titled.isEmpty() && column == RIGHT) {
      // A lone C or P under an unknown title is as likely to be an exchange's code.
      return filter(
          free, title -> cells(title).anyMatch(cell -> cell.length() > 1 && RIGHT.suits(cell)));
    }
    return best(titled, title -> column.rank(title.bare()));
  }

  private List<ColumnSet> sides() {
    boolean titled =
        format.columns().keySet().stream().anyMatch(meaning -> meaning.contains("-"))
            || Stream.of(BID, ASK)
                .flatMap(column -> found(column).stream())
                .anyMatch(title -> title.side() != null);
    List<Title> symbols = found(SYMBOL);
    boolean twoSymbols =
        symbols.stream().map(this::onlyRight).filter(Objects::nonNull).distinct().count() == 2;
    boolean twoQuotes =
        found(BID).size() == 2
            && found(ASK).size() == 2
            && found(BID).get(0).bare().equals(found(BID).get(1).bare());
    if (titled || (twoSymbols && found(BID).isEmpty())) {
      return Stream.of(Right.values()).map(this::titledSide).flatMap(Optional::stream).toList();
    }
    if (twoQuotes
        && (twoSymbols || found(RIGHT).size() == 2 || isStrikeBetween() || label() != null)) {
      Right left = leftSide();
      return List.of(half(0, left), half(1, left == Right.CALL ? Right.PUT : Right.CALL));
    }
    return List.of(set(null, this::found));
  }

  /** The columns of one right, in a table whose titles say which are whose. */
  private Optional<ColumnSet> titledSide(Right side) {
    ColumnSet set =
        set(
            side,
            column -> {
              if (!Column.PER_SIDE.contains(column)) {
                return filter(found(column), title -> title.side() == null || title.side() == side);
              }
              return format.columns().containsKey(column.meaning(side))
                  ? stated(column.meaning(side))
                  : filter(
                      found(column),
                      title -> side == (column == SYMBOL ? onlyRight(title) : title.side()));
            });
    return Optional.of(set).filter(unused -> Column.PER_SIDE.stream().anyMatch(set::has));
  }

  /** The first or the second of each column that the table has twice. */
  private ColumnSet half(int which, Right side) {
    return set(
        side,
        column ->
            found(column).size() == 2
                ? List.of(found(column).get(which))
                : filter(found(column), title -> column != SYMBOL || onlyRight(title) == side));
  }

  private boolean isStrikeBetween() {
    int left = Math.max(found(BID).get(0).place(), found(ASK).get(0).place());
    int right = Math.min(found(BID).get(1).place(), found(ASK).get(1).place());
    return found(STRIKE).stream().anyMatch(title -> left < title.place() && title.place() < right);
  }

  /** Whose the left half is, where the titles of both halves are the same. */
  private Right leftSide() {
    for (Column column : List.of(SYMBOL, RIGHT)) {
      Right right = found(column).size() == 2 ? onlyRight(found(column).get(0)) : null;
      if (right != null) {
        return right;
      }
    }
    Right label = label();
    if (label != null) {
      return label;
    }
    if (leftAsksRise()) {
      throw new IllegalArgumentException(
          "no title says which half has the calls, and the prices on the left rise with the strike,"
              + " as puts' do; number the columns with --column call-bid=N, and likewise call-ask,"
              + " put-bid and put-ask");
    }
    remarks.add("no title says which half has the calls; they are taken to be on the left");
    return Right.CALL;
  }

  /** The first right that is named in a line such as {@code Calls,,,,Puts} above the header. */
  private @Nullable Right label() {
    for (List<String> cells : table.cellsAbove()) {
      List<Right> labels =
          cells.stream().flatMap(c -> Symbols.right(c).stream()).distinct().toList();
      if (labels.size() == 2) {
        return labels.get(0);
      }
    }
    return null;
  }

  private boolean leftAsksRise() {
    Title strike = found(STRIKE).get(0);
    Title ask = found(ASK).get(0);
    Amounts amounts =
        new Amounts(
            Stream.concat(cells(strike), cells(ask)), table.delimiter(), format.decimalMark());
    List<CsvTable.Row> priced =
        sample.stream()
            .filter(row -> Stream.of(strike, ask).map(row::get).allMatch(Amounts::isAmount))
            .toList();
    int trend = 0;
    for (int i = 1; i < priced.size(); i++) {
      int product = 1;
      for (Title title : List.of(strike, ask)) {
        product *=
            Long.compare(
                amounts.stockPrice(priced.get(i).get(title)),
                amounts.stockPrice(priced.get(i - 1).get(title)));
      }
      trend += product;
    }
    return trend > 0;
  }

  /** The right of all the symbols or rights in a column, if they have but one. */
  private @Nullable Right onlyRight(Title title) {
    List<Right> rights =
        cells(title)
            .flatMap(cell -> Symbols.rightOfOption(cell).or(() -> Symbols.right(cell)).stream())
            .distinct()
            .toList();
    return rights.size() == 1 ? rights.get(0) : null;
  }

  private ColumnSet set(@Nullable Right side, Function<Column, List<Title>> candidates) {
    Map<Column, List<Title>> titles = new EnumMap<>(Column.class);
    for (Column column : Column.values()) {
      List<Title> all = candidates.apply(column);
      if (column == SYMBOL) {
        all = best(all, title -> cells(title).anyMatch(Symbols::isOcc) ? 0 : 1);
        all = best(all, title -> title.names(SYMBOL) ? SYMBOL.rank(title.bare()) : 2);
      } else if (column == Column.DATE) {
        all = best(all, title -> title.bare().startsWith("trade") ? 1 : 0);
      } else if (all.size() > 1 && all.stream().allMatch(ColumnChoice::hasTimeOfDay)) {
        all = atOneTime(column, all);
      }
      if (!all.isEmpty()) {
        titles.put(column, column.isAdvisory() ? all.subList(0, 1) : all);
      }
    }
    return new ColumnSet(side, titles);
  }

  /** Of the same column at several times, that of the user's bid or ask, or else the day's end. */
  private List<Title> atOneTime(Column column, List<Title> all) {
    Optional<String> stated =
        Stream.of(BID, ASK)
            .flatMap(quote -> stated(quote.meaning(null)).stream())
            .filter(ColumnChoice::hasTimeOfDay)
            .map(title -> TIME_OF_DAY.matcher(title.bare()).replaceFirst("$1"))
            .findFirst();
    List<Title> chosen = best(all, title -> title.bare().endsWith(stated.orElse("eod")) ? 0 : 1);
    if (column == BID && stated.isEmpty() && chosen.size() == 1) {
      remarks.add(
          "the quotes are those of the day's end; --column bid=%s takes the others"
              .formatted(filter(all, title -> !chosen.contains(title)).get(0).text()));
    }
    return chosen;
  }

  private static boolean hasTimeOfDay(Title title) {
    return TIME_OF_DAY.matcher(title.bare()).matches();
  }

  /** Refuses columns that cannot name a series. */
  private void checkSeries(ColumnSet set, List<Title> unused) {
    if (set.has(SYMBOL)) {
      return;
    }
    if (!set.has(STRIKE)) {
      for (Title title : filter(table.titles(), each -> each.names(SYMBOL))) {
        CsvTable.Row row = sample.get(0);
        throw new LineFault(
            row.line(),
            "'%s' in %s is not an OCC symbol such as GOOG160115C00750000, and no column has the strike; name one with --column strike=TITLE"
                .formatted(row.get(title), title));
      }
      throw missing("the strike or an option symbol; name one with --column strike=TITLE", unused);
    }
    if (!set.has(RIGHT) && set.side() == null && table.rightAbove().isEmpty()) {
      throw missing("the right, call or put; name one with --column right=TITLE", unused);
    }
    if (!set.has(ROOT) && !set.has(UNDERLYING) && format.root() == null) {
      throw new IllegalArgumentException(
          "no column has the root; give it with --root, as in --root SPY"
              + (set.has(EXPIRY) || format.expiry() != null
                  ? ""
                  : ", and the expiry with --expiry YYYY-MM-DD"));
    }
  }

  /** Refuses columns that would lose the file's quotes, or one side of them. */
  private void checkQuotes(ColumnSet set, List<Title> unused) {
    for (Column column : List.of(BID, ASK)) {
      Column other = column == BID ? ASK : BID;
      String meaning = column.meaning(set.side());
      if (set.has(column)
          || format.columns().containsKey(meaning)
          || format.columns().containsKey(column.meaning(null))) {
        continue;
      }
      String wayOut =
          "name it with --column %s=TITLE, or do without by --column %1$s=none".formatted(meaning);
      // Offers alone are a real market, unless another column may hide the bids.
      if (set.has(other) && (column == ASK || !unused.isEmpty())) {
        throw new IllegalArgumentException(
            "there is the %s, but no %s column; %s"
                .formatted(set.describe(other), meaning, wayOut));
      }
      List<Title> doubtful = filter(unused, Title::mentionsQuote);
      if (!doubtful.isEmpty() && !format.columns().containsKey(other.meaning(null))) {
        throw new IllegalArgumentException(
            "the %s may be in %s; %s".formatted(meaning, join(doubtful), wayOut));
      }
    }
  }

  private static IllegalArgumentException missing(String what, List<Title> unused) {
    return new IllegalArgumentException(
        "no column has " + what + (unused.isEmpty() ? "" : ", from " + join(unused)));
  }

  private List<Title> found(Column column) {
    return found.getOrDefault(column, List.of());
  }

  private Stream<String> cells(Title title) {
    return sample.stream().map(row -> row.get(title));
  }

  private static List<Title> best(List<Title> titles, ToIntFunction<Title> rank) {
    int best = titles.stream().mapToInt(rank).min().orElse(0);
    return filter(titles, title -> rank.applyAsInt(title) == best);
  }

  private static List<Title> filter(List<Title> titles, Predicate<Title> test) {
    return titles.stream().filter(test).toList();
  }

  private static String join(List<Title> titles) {
    return titles.stream().map(Title::toString).collect(Collectors.joining(", "));
  }
}
