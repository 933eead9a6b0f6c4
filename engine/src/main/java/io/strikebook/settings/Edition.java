package io.strikebook.settings;

import static io.strikebook.settings.Provision.BETTER_NBBO_RESTARTS;
import static io.strikebook.settings.Provision.CLOSE_ORDERS_SHARE_REFERENCE;
import static io.strikebook.settings.Provision.COMPLEX_ORDERS;
import static io.strikebook.settings.Provision.ELECTED_STOPS_SHARE_REFERENCE;
import static io.strikebook.settings.Provision.EQUAL_LIMIT_STAYS;
import static io.strikebook.settings.Provision.LATER_ORDERS_JOIN;
import static io.strikebook.settings.Provision.LIMIT_ON_CLOSE_SKIPS_FAT_FINGER;
import static io.strikebook.settings.Provision.LIMIT_STATE_PROTECTION;
import static io.strikebook.settings.Provision.MARKET_ORDERS_ITERATE;
import static io.strikebook.settings.Provision.QUOTE_FAT_FINGER;
import static io.strikebook.settings.Provision.STOPS_AND_CLOSE_SKIP_WIDTH;
import static io.strikebook.settings.Provision.UNLIMITED_DRILL_PERIODS;
import static io.strikebook.settings.Provision.WIDE_MARKET_PROTECTION;
import static java.util.Objects.requireNonNull;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One state of the rules. Each edition is the one before it, with the settings' defaults that it
 * changes and the provisions that it adds. Code asks what an edition {@link #has}, and never
 * compares editions.
 */
@SuppressWarnings("ImmutableEnumChecker") // Only the constructor changes the collections.
public enum Edition {
  BZX_2020(
      null,
      Map.of(
          "allocation",
          "price-time",
          "customer-priority",
          "off",
          "stock-buffer",
          "0",
          "force-open-after",
          "off")),
  EDGX_2020(BZX_2020, Map.of("allocation", "pro-rata", "customer-priority", "on"), COMPLEX_ORDERS),
  EDGX_2022(EDGX_2020, Map.of(), UNLIMITED_DRILL_PERIODS, LIMIT_ON_CLOSE_SKIPS_FAT_FINGER),
  EDGX_2023(
      EDGX_2022,
      Map.of(),
      MARKET_ORDERS_ITERATE,
      EQUAL_LIMIT_STAYS,
      LATER_ORDERS_JOIN,
      BETTER_NBBO_RESTARTS,
      STOPS_AND_CLOSE_SKIP_WIDTH,
      ELECTED_STOPS_SHARE_REFERENCE),
  CBOE_2025(
      EDGX_2023,
      Map.of("stock-buffer", "0.25", "force-open-after", "30s"),
      WIDE_MARKET_PROTECTION,
      LIMIT_STATE_PROTECTION,
      QUOTE_FAT_FINGER,
      CLOSE_ORDERS_SHARE_REFERENCE);

  private final Map<String, String> defaults = new HashMap<>();
  private final Set<Provision> provisions = EnumSet.noneOf(Provision.class);

  Edition(@Nullable Edition before, Map<String, String> changedDefaults, Provision... added) {
    if (before != null) {
      defaults.putAll(before.defaults);
      provisions.addAll(before.provisions);
    }
    defaults.putAll(changedDefaults);
    provisions.addAll(List.of(added));
  }

  public boolean has(Provision provision) {
    return provisions.contains(provision);
  }

  /** The default of a setting that differs between editions. */
  String defaultOf(String setting) {
    return requireNonNull(defaults.get(setting));
  }

  /** The rulebook's spelling, such as {@code edgx-2023}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
