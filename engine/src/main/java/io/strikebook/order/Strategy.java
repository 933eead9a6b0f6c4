package io.strikebook.order;

import static java.util.Objects.requireNonNull;

import io.strikebook.protocol.Leg;
import io.strikebook.protocol.OccSymbol;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Rule C1: a set of legs in canonical form. Options come first, by symbol, and the stock last; the
 * first ratio is positive.
 */
public record Strategy(List<Leg> legs) {
  private static final Comparator<Leg> ORDER =
      Comparator.comparing(Leg::isStock).thenComparing(Leg::instrument);

  /** The canonical form of one or more legs as a member wrote them. */
  public static Strategy of(List<Leg> written) {
    int sign = isReversed(written) ? -1 : 1;
    return new Strategy(
        written.stream()
            .sorted(ORDER)
            .map(leg -> new Leg(leg.instrument(), sign * leg.ratio()))
            .toList());
  }

  /** Whether buying these legs is selling their canonical form. */
  public static boolean isReversed(List<Leg> written) {
    return Collections.min(written, ORDER).ratio() < 0;
  }

  /** Reads a {@link #key}. */
  public static Strategy parse(String key) {
    List<Leg> legs = new ArrayList<>();
    for (String leg : key.split(",", -1)) {
      int times = leg.indexOf('x');
      legs.add(new Leg(leg.substring(times + 1), Integer.parseInt(leg, 0, times, 10)));
    }
    return new Strategy(List.copyOf(legs));
  }

  /** The id of its book: {@code 1xXYZ270618C00010000,-100xXYZ}. */
  public String key() {
    return legs.stream()
        .map(leg -> leg.ratio() + "x" + leg.instrument())
        .collect(Collectors.joining(","));
  }

  public String root() {
    return OccSymbol.parse(legs.get(0).instrument()).root();
  }

  public boolean hasStock() {
    return legs.get(legs.size() - 1).isStock();
  }

  /** How many of the legs are options. */
  public int optionLegs() {
    return legs.size() - (hasStock() ? 1 : 0);
  }

  /** Rule K4: what a unit costs at a price for each leg, with shares per 100, cut toward zero. */
  public static long netPrice(List<Leg> legs, Map<String, Long> prices) {
    long hundredths = 0;
    for (Leg leg : legs) {
      hundredths +=
          leg.ratio() * requireNonNull(prices.get(leg.instrument())) * (leg.isStock() ? 1 : 100);
    }
    return hundredths / 100;
  }
}
