package io.strikebook.replay;

import static io.strikebook.protocol.Price.NONE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.strikebook.http.client.FeedRow;
import io.strikebook.protocol.OccSymbol;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.Right;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.GZIPInputStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;

/** A day's quotes of one stock and its options, minute by minute. */
record QuoteDay(List<List<Row>> minutes) {
  record Row(String symbol, long bid, long ask) {
    boolean isStock() {
      return OccSymbol.isRoot(symbol);
    }

    boolean lacksASide() {
      return bid == NONE || ask == NONE;
    }

    boolean isLockedOrCrossed() {
      return !lacksASide() && bid >= ask;
    }

    FeedRow forFeed() {
      return isStock() ? FeedRow.stock(symbol, bid, ask) : FeedRow.away(symbol, bid, ask);
    }
  }

  /** Reads a gzipped CSV file with the columns time, symbol, bid and ask. */
  static QuoteDay read(Path file) throws IOException {
    Map<String, List<Row>> minutes = new LinkedHashMap<>();
    try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
      for (CSVRecord line :
          CSVFormat.DEFAULT.builder().setHeader().get().parse(new InputStreamReader(in, UTF_8))) {
        minutes
            .computeIfAbsent(line.get("time"), time -> new ArrayList<>())
            .add(new Row(line.get("symbol"), price(line.get("bid")), price(line.get("ask"))));
      }
    }
    return new QuoteDay(List.copyOf(minutes.values()));
  }

  /** Half an hour of twelve calls. One quote in five lacks a side, or is locked or crossed. */
  static QuoteDay generated(LocalDate date) {
    Random random = new Random(1);
    long dime = 10 * Price.CENT;
    List<List<Row>> minutes = new ArrayList<>();
    long stock = 100 * Price.DOLLAR;
    for (int minute = 0; minute < 30; minute++) {
      stock += dime * random.nextInt(-3, 4);
      List<Row> rows = new ArrayList<>(List.of(new Row("XYZ", stock, stock + dime)));
      for (int i = 0; i < 12; i++) {
        long strike = (90 + i) * Price.DOLLAR;
        String symbol = new OccSymbol("XYZ", date.plusWeeks(i % 2), Right.CALL, strike).padded();
        long bid = Math.max(0, stock - strike) + 5 * dime;
        rows.add(
            switch (random.nextInt(25)) {
              case 0 -> new Row(symbol, NONE, bid);
              case 1 -> new Row(symbol, bid, NONE);
              case 2 -> new Row(symbol, NONE, NONE);
              case 3 -> new Row(symbol, bid, bid);
              case 4 -> new Row(symbol, bid, bid - dime);
              default -> new Row(symbol, bid, bid + 4 * dime);
            });
      }
      minutes.add(rows);
    }
    return new QuoteDay(minutes);
  }

  List<Row> rows() {
    return minutes.stream().flatMap(List::stream).toList();
  }

  private static long price(String cell) {
    return cell.isEmpty() ? NONE : Price.parse(cell);
  }
}
