package io.strikebook.settings;

import java.util.Locale;

/** One state of the rules, as a filing left them. Code asks it questions and never compares it. */
public enum Edition {
  BZX_2020,
  EDGX_2020,
  EDGX_2022,
  EDGX_2023;

  /** Rule C1. */
  public boolean takesComplexOrders() {
    return this != BZX_2020;
  }

  /** Rule B3: whether a class is pro rata with customer priority unless its settings say not. */
  boolean defaultsToProRata() {
    return this != BZX_2020;
  }

  /** Rule D5. */
  public boolean limitsDrillPeriods() {
    return this == BZX_2020 || this == EDGX_2020;
  }

  /** Rules P1 and C4. */
  public boolean limitOnCloseSkipsFatFinger() {
    return !limitsDrillPeriods();
  }

  /** Rule D2. */
  public boolean marketOrdersIterate() {
    return this == EDGX_2023;
  }

  /** Rule D2, for simple orders. */
  public boolean equalLimitStaysInDrillThrough() {
    return this == EDGX_2023;
  }

  /** Rule D6. */
  public boolean laterOrdersJoin() {
    return this == EDGX_2023;
  }

  /** Rule D7. */
  public boolean betterNbboRestarts() {
    return this == EDGX_2023;
  }

  /** Rule P5. */
  public boolean stopsAndCloseSkipWidth() {
    return this == EDGX_2023;
  }

  /** Rule S2: whether all stops elected together share a reference, or only those of one price. */
  public boolean allElectedShareReference() {
    return this == EDGX_2023;
  }

  /** The rulebook's spelling, such as {@code edgx-2023}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
