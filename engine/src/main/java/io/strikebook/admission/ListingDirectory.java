package io.strikebook.admission;

import io.strikebook.settings.ClassSettings;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** What is listed, as the member's node last heard it from the venue and class machines. */
public interface ListingDirectory {
  /** The present trading day. */
  LocalDate tradeDate();

  /** The settings of a listed class. */
  @Nullable ClassSettings settings(String root);

  /** The settings of a listed series' class, by its OCC symbol without padding. */
  @Nullable ClassSettings settingsOfSeries(String symbol);
}
