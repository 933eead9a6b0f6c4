package io.strikebook.fix.application;

import io.strikebook.admission.StrategyShape;
import io.strikebook.book.BookView;
import io.strikebook.fix.codec.FixFields;
import io.strikebook.fix.codec.Tag;
import io.strikebook.host.Catalog;
import io.strikebook.member.Product;
import io.strikebook.order.Refusal;
import io.strikebook.protocol.Reason;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Reads what a MarketDataRequest asks for. */
final class MarketDataReader {
  private final FixFields message;
  private final ValueReader values;
  private final Catalog catalog;

  MarketDataReader(FixFields message, ValueReader values, Catalog catalog) {
    this.message = message;
    this.values = values;
    this.catalog = catalog;
  }

  /** The MDReqRejReason(281) of a refusal; empty if FIX has none for it. */
  static String rejectReason(Refusal refusal, int tag) {
    if (refusal.reason() == Reason.DUPLICATE || refusal.reason() == Reason.MEMBER_LIMIT) {
      return refusal.reason() == Reason.DUPLICATE ? "1" : "2";
    }
    return switch (tag) {
      case Tag.SUBSCRIPTION_REQUEST_TYPE -> "4";
      case Tag.MARKET_DEPTH -> "5";
      case Tag.MD_UPDATE_TYPE -> "6";
      case Tag.AGGREGATED_BOOK -> "7";
      case Tag.MD_ENTRY_TYPE -> "8";
      default -> refusal.subject() == Refusal.Subject.INSTRUMENT ? "0" : "";
    };
  }

  MarketDataWriter.Wanted wanted() {
    message.required(Tag.MARKET_DEPTH);
    int depth = message.number(Tag.MARKET_DEPTH);
    if (depth < 0 || depth > BookView.MAX_DEPTH) {
      depth =
          values.bad(
              Tag.MARKET_DEPTH,
              message.first(Tag.MARKET_DEPTH),
              "1 to " + BookView.MAX_DEPTH + " levels, or 0 for the most",
              1);
    }
    Set<String> types = new HashSet<>();
    for (FixFields entry : message.group(Tag.NO_MD_ENTRY_TYPES, Tag.MD_ENTRY_TYPE)) {
      String type = entry.first(Tag.MD_ENTRY_TYPE);
      types.add(
          type.matches("[012]")
              ? type
              : values.bad(
                  Tag.MD_ENTRY_TYPE, type, "0 for bids, 1 for offers or 2 for trades", ""));
    }
    if (types.isEmpty()) {
      values.bad(Tag.NO_MD_ENTRY_TYPES, "0", "at least 1", "");
    }
    return new MarketDataWriter.Wanted(
        depth == 0 ? BookView.MAX_DEPTH : depth,
        types.contains("0"),
        types.contains("1"),
        types.contains("2"));
  }

  boolean isIncremental() {
    String type = message.optional(Tag.MD_UPDATE_TYPE);
    return switch (type) {
      case "", "0" -> false;
      case "1" -> true;
      default ->
          values.bad(
              Tag.MD_UPDATE_TYPE, type, "0 for full refreshes or 1 for incremental ones", false);
    };
  }

  /** Up to so many listed series and strategies. A root stands for the series of its class. */
  List<Product> products(int most) {
    InstrumentReader instruments = new InstrumentReader(values);
    Set<Product> products = new LinkedHashSet<>();
    for (FixFields entry : message.group(Tag.NO_RELATED_SYM, Tag.SYMBOL, Tag.SECURITY_ID)) {
      if (products.size() >= most) {
        break;
      } else if (entry.number(Tag.NO_LEGS) > 0 || entry.has(Tag.LEG_SYMBOL)) {
        products.add(strategy(instruments.strategy(entry, instruments.legs(entry))));
      } else {
        Product named = instruments.seriesOrRoot(entry);
        series(named.symbol()).stream()
            .limit(most)
            .map(symbol -> symbol.equals(named.symbol()) ? named : Product.series(symbol))
            .forEach(products::add);
      }
    }
    if (products.isEmpty()) {
      values.bad(Tag.NO_RELATED_SYM, "0", "at least 1", "");
    }
    return List.copyOf(products);
  }

  private Product strategy(Product product) {
    Refusal refusal = values.fault() != null ? null : StrategyShape.check(catalog, product.legs());
    if (refusal != null) {
      values.refuse(Tag.NO_LEGS, refusal);
    }
    return product;
  }

  private List<String> series(String symbolOrRoot) {
    List<String> series =
        catalog.settingsOfSeries(symbolOrRoot) != null
            ? List.of(symbolOrRoot)
            : catalog.series(symbolOrRoot);
    if (series.isEmpty()) {
      Refusal refusal = new Refusal(Reason.INVALID, "B1", symbolOrRoot + " is not listed");
      values.refuse(Tag.SYMBOL, refusal.about(Refusal.Subject.INSTRUMENT));
    }
    return series;
  }
}
