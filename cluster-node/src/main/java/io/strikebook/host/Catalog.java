package io.strikebook.host;

import io.strikebook.admission.ListingDirectory;
import io.strikebook.session.TradingDay;
import java.util.List;

/** What is listed, as this node last heard it. Reading it never waits. */
public interface Catalog extends ListingDirectory {
  /** The trading day and its session. */
  TradingDay day();

  /** The listed roots, in order. */
  List<String> roots();

  /** A class's listed symbols, without padding and in order; none if it is not listed. */
  List<String> series(String root);
}
