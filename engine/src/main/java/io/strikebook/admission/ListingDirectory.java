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

  /** Whether this is the root of a listed class, or the underlying of one. */
  default boolean isListedName(String name) {
    return settings(name) != null;
  }

  /** Rule O7: the stock of a class. Any other name is its own. */
  default String underlyingOf(String root) {
    ClassSettings settings = settings(root);
    return settings == null ? root : settings.underlyingOf(root);
  }

  /** Whether a scope takes in a class: it is the root, the underlying, or empty for all. */
  default boolean isWithin(String root, String scope) {
    return scope.isEmpty() || scope.equals(root) || scope.equals(underlyingOf(root));
  }
}
