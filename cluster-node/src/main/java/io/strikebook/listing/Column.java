package io.strikebook.listing;

import java.util.List;
import java.util.Locale;

/** The columns that a listing is read by, and what their titles may be. */
enum Column {
  SYMBOL("symbol", "occsymbol", "osisymbol", "optionsymbol", "contractsymbol"),
  ROOT("root", "rootsymbol", "optionroot"),
  EXPIRY("expiry", "expirydate", "expiration", "expirationdate"),
  RIGHT("right", "putcall", "callput", "optiontype"),
  STRIKE("strike", "strikeprice"),
  BID("bid", "bidprice"),
  ASK("ask", "askprice", "offer", "offerprice");

  /** With a root, these name a series. */
  static final List<Column> PARTS = List.of(EXPIRY, RIGHT, STRIKE);

  private final String titles;

  Column(String... titles) {
    this.titles = String.join("|", titles);
  }

  /** Whether a title names this column, whatever its case, punctuation and unit. */
  boolean isTitled(String title) {
    return title.toLowerCase(Locale.ROOT).replaceAll("\\([^()]*\\)|[^a-z0-9]", "").matches(titles);
  }
}
