package io.strikebook.settings;

import java.util.Map;
import java.util.Objects;

/**
 * The rulebook's settings for one option class.
 *
 * @param forceOpenAfterMillis rule O6; 0 for never
 * @param underlying rule O7; empty for the class's root
 * @param closeMinute rule O7, in minutes after midnight in New York; 0 for the schedule's close
 */
public record ClassSettings(
    Edition edition,
    Grid tick,
    boolean proRata,
    boolean customerPriority,
    Buffer drillBuffer,
    int drillPeriodMillis,
    int drillPeriods,
    Buffer fatFinger,
    Buffer marketWidth,
    Buffer openWidth,
    Grid complexTick,
    Buffer complexDrillBuffer,
    Buffer complexFatFinger,
    boolean coa,
    int auctionPeriodMillis,
    long stockBuffer,
    long valueAllowance,
    Buffer wideThreshold,
    Buffer wideAdjustment,
    int forceOpenAfterMillis,
    String underlying,
    int closeMinute) {

  /** Gives the settings that format 1 did not store their defaults. */
  public ClassSettings {
    wideThreshold = Objects.requireNonNullElse(wideThreshold, SettingsReader.WIDE_THRESHOLD);
    wideAdjustment = Objects.requireNonNullElse(wideAdjustment, SettingsReader.WIDE_ADJUSTMENT);
    underlying = Objects.requireNonNullElse(underlying, "");
  }

  /** An upper bound on the size of the settings when encoded. */
  public static final int MAX_BYTES = 12 * 1024;

  /** The settings of a class that names none. */
  public static final ClassSettings DEFAULTS = parse(Map.of());

  /**
   * Reads settings by the rulebook's names, in any letter case; those left out get its defaults.
   *
   * @throws IllegalArgumentException naming the setting that is unknown or out of range
   */
  public static ClassSettings parse(Map<String, String> settings) {
    return new SettingsReader(settings).read();
  }

  /** Rule O7: the stock of the class that has these settings and this root. */
  public String underlyingOf(String root) {
    return underlying.isEmpty() ? root : underlying;
  }

  /** Whether the class's edition has this provision. */
  public boolean has(Provision provision) {
    return edition.has(provision);
  }
}
