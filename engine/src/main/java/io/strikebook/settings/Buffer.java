package io.strikebook.settings;

import java.util.List;

/** An amount of money that a protection allows, which may depend on a price. */
public sealed interface Buffer {
  /** Hundredths of a percent in the whole. */
  long WHOLE = 10_000;

  /**
   * The amount at a price, where both count in {@code 1/scale} of a ten-thousandth.
   *
   * @param roundUp how to round a share that is no whole number
   */
  long at(long price, long scale, boolean roundUp);

  /** The amount at a price, rounded down. */
  default long at(long price) {
    return at(price, 1, false);
  }

  /** Whether the protection is switched off, so that there is no amount. */
  default boolean isOff() {
    return this instanceof Off;
  }

  /** No protection. */
  record Off() implements Buffer {
    @Override
    public long at(long price, long scale, boolean roundUp) {
      throw new IllegalStateException("the protection is off");
    }
  }

  /** One amount at every price. */
  record Fixed(long amount) implements Buffer {
    @Override
    public long at(long price, long scale, boolean roundUp) {
      return amount * scale;
    }
  }

  /** A share of the price, in hundredths of a percent, kept between two amounts. */
  record Share(long basisPoints, long least, long most) implements Buffer {
    @Override
    public long at(long price, long scale, boolean roundUp) {
      long rest = price % WHOLE * basisPoints + (roundUp ? WHOLE - 1 : 0);
      long share = price / WHOLE * basisPoints + rest / WHOLE;
      return Math.max(least * scale, Math.min(most * scale, share));
    }
  }

  /** An amount for each range of prices. */
  record Table(List<Tier> tiers, Buffer above) implements Buffer {
    @Override
    public long at(long price, long scale, boolean roundUp) {
      for (Tier tier : tiers) {
        if (price <= tier.upTo() * scale) {
          return tier.amount().at(price, scale, roundUp);
        }
      }
      return above.at(price, scale, roundUp);
    }
  }

  /** The amount for prices up to and including {@code upTo}. */
  record Tier(long upTo, Buffer amount) {}
}
