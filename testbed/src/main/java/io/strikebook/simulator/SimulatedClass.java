package io.strikebook.simulator;

import static java.util.Objects.requireNonNull;

import io.strikebook.protocol.Leg;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.Side;
import io.strikebook.settings.ClassSettings;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * One run's class: four series, a few strategies that share them, and values that wander. It is
 * small so that orders meet.
 */
final class SimulatedClass {
  static final String ROOT = "XYZ";
  static final LocalDate FIRST_DAY = LocalDate.of(2027, 6, 17);

  private static final String A = "XYZ270618C00009000";
  private static final String B = "XYZ270716C00010000";
  private static final String C = "XYZ270716C00011000";
  private static final String D = "XYZ270716P00010000";

  /** The first expires at the second close. */
  static final List<String> SERIES = List.of(A, B, C, D);

  /** The first three are written as a ring, which deadlocks holds taken in the order written. */
  private static final List<List<Leg>> OPTION_STRATEGIES =
      List.of(
          List.of(new Leg(A, 1), new Leg(B, -1)),
          List.of(new Leg(B, 1), new Leg(C, -1)),
          List.of(new Leg(C, 1), new Leg(A, -1)),
          List.of(new Leg(B, 2), new Leg(A, -1)),
          List.of(new Leg(D, 1), new Leg(B, 1)),
          List.of(new Leg(A, 1), new Leg(B, 1)),
          List.of(new Leg(C, 1), new Leg(B, -2), new Leg(A, 1)),
          List.of(new Leg(D, -1), new Leg(C, 1), new Leg(B, -1), new Leg(A, 1)));

  private static final List<List<Leg>> STOCK_STRATEGIES =
      List.of(
          List.of(new Leg(ROOT, 100), new Leg(B, -1)),
          List.of(new Leg(A, 3), new Leg(ROOT, 47)),
          List.of(new Leg(ROOT, 100), new Leg(D, 1), new Leg(B, -1)));

  final List<List<Leg>> strategies = new ArrayList<>();
  final long tick;

  private final SeededRandom random;
  private final String edition;
  private final Map<String, Long> values =
      new HashMap<>(Map.of(A, 22_000L, B, 15_000L, C, 10_000L, D, 8_000L, ROOT, 100_000L));

  SimulatedClass(SeededRandom random) {
    this.random = random;
    this.tick = Price.CENT * random.pick(1, 5);
    this.edition =
        random.pick(List.of("edgx-2023", "edgx-2023", "cboe-2025", "edgx-2022", "edgx-2020"));
    boolean ring = random.percent(30);
    for (int i = 0; i < 3; i++) {
      strategies.add(ring ? OPTION_STRATEGIES.get(i) : random.pick(OPTION_STRATEGIES));
    }
    for (int i = random.pick(0, 1, 2, 3); i > 0; i--) {
      strategies.add(random.pick(STOCK_STRATEGIES));
    }
  }

  ClassSettings drawSettings() {
    Map<String, String> settings = new HashMap<>();
    settings.put("edition", edition);
    settings.put("tick", Price.format(tick));
    settings.put("allocation", random.pick(List.of("pro-rata", "price-time")));
    settings.put("customer-priority", random.percent(70) ? "on" : "off");
    settings.put("drill-buffer", random.pick(List.of("0.02", "0.05", "0.10")));
    settings.put("drill-period", random.pick(40, 150, 400) + "ms");
    settings.put("coa", random.percent(80) ? "on" : "off");
    settings.put("auction-period", random.pick(100, 100, 250) + "ms");
    settings.put("stock-buffer", random.pick(List.of("0", "0.01")));
    settings.put("wide-threshold", Price.format(4 * tick));
    settings.put("wide-adjustment", Price.format(tick));
    settings.put("open-width", Price.format(random.pick(2, 50) * tick));
    settings.put("force-open-after", random.pick(List.of("50ms", "200ms")));
    return ClassSettings.parse(settings);
  }

  /** So many ticks more aggressive than a series' value, and at least one tick. */
  long price(String series, Side side, int ticks) {
    return Math.max(tick, value(series) + tick * ticks * side.sign());
  }

  /** So many ticks for each contract more aggressive than a strategy's value, in whole cents. */
  long netPrice(List<Leg> legs, Side side, double ticks) {
    long net = 0;
    long contracts = 0;
    for (Leg leg : legs) {
      net += leg.ratio() * value(leg.instrument()) / (leg.isStock() ? 100 : 1);
      contracts += leg.isStock() ? 0 : Math.abs(leg.ratio());
    }
    long price = net + side.sign() * Math.round(ticks * (double) (contracts * tick));
    return Math.floorDiv(price, Price.CENT) * Price.CENT;
  }

  long value(String instrument) {
    return requireNonNull(values.get(instrument));
  }

  void moveValue(String instrument) {
    long step = instrument.equals(ROOT) ? Price.CENT : tick;
    values.put(instrument, Math.max(4 * step, value(instrument) + step * random.pick(-1, 0, 0, 1)));
  }
}
