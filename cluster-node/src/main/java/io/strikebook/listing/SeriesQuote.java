package io.strikebook.listing;

import io.strikebook.protocol.OccSymbol;
import io.strikebook.session.SeriesListing;

/** A series and its quote as one row gives them. A missing side is {@code NONE}. */
record SeriesQuote(SeriesCells row, OccSymbol symbol, long bid, long ask) {
  SeriesListing listing() {
    return new SeriesListing(symbol.toString(), bid, ask);
  }
}
