package io.strikebook.admission;

import io.strikebook.machine.Address;
import io.strikebook.order.Refusal;
import io.strikebook.protocol.Leg;
import io.strikebook.protocol.Reason;
import io.strikebook.settings.ClassSettings;
import io.strikebook.settings.Provision;
import java.math.BigInteger;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Rule C1: which sets of legs make a strategy. */
public final class StrategyShape {
  public static final int MAX_LEGS = 16;
  public static final int MAX_OPTION_RATIO = 999;
  public static final int MAX_SHARES = 999_999;

  private static final int MAX_RATIO_SPREAD = 3;
  private static final int MAX_CONTRACTS_PER_100_SHARES = 8;

  private StrategyShape() {}

  /** Why these legs are no strategy here, if they are not. */
  public static @Nullable Refusal check(ListingDirectory directory, List<Leg> legs) {
    ClassSettings settings = legs.isEmpty() ? null : directory.settings(rootOf(legs));
    if (settings != null && !settings.has(Provision.COMPLEX_ORDERS)) {
      return new Refusal(
          Reason.UNSUPPORTED,
          "C1",
          "a class under " + settings.edition() + " takes no complex orders");
    }
    if (legs.size() < 2 || legs.size() > MAX_LEGS) {
      return Admission.invalid(
          "C1", "a strategy has 2 to " + MAX_LEGS + " legs, not " + legs.size());
    }
    for (Leg leg : legs) {
      String name = leg.instrument();
      if (leg.isStock()
          ? !directory.isListedName(name)
          : directory.settingsOfSeries(name) == null) {
        return Admission.invalid("C1", "the leg " + name + " is not listed")
            .about(Refusal.Subject.INSTRUMENT);
      }
    }
    String fault = faultInLegs(directory, legs);
    fault = fault != null ? fault : faultInRatios(legs);
    return fault == null ? null : Admission.invalid("C1", fault);
  }

  /** The class of some legs: the root of the first option, whether or not it is a real symbol. */
  public static String rootOf(List<Leg> legs) {
    for (Leg leg : legs) {
      if (!leg.isStock()) {
        return Address.rootOf(leg.instrument());
      }
    }
    return legs.get(0).instrument();
  }

  private static @Nullable String faultInLegs(ListingDirectory directory, List<Leg> legs) {
    String root = rootOf(legs);
    String stock = directory.underlyingOf(root);
    Set<String> seen = new HashSet<>();
    for (Leg leg : legs) {
      String name = leg.instrument();
      if (leg.isStock() ? !name.equals(stock) : !Address.rootOf(name).equals(root)) {
        return "the leg "
            + name
            + " is not of the class "
            + root
            + (leg.isStock() && !stock.equals(root) ? ", whose stock is " + stock : "");
      }
      if (!seen.add(name)) {
        return "the leg " + name + " is repeated";
      }
      int most = leg.isStock() ? MAX_SHARES : MAX_OPTION_RATIO;
      if (leg.ratio() == 0 || Math.abs((long) leg.ratio()) > most) {
        return "the leg " + name + " needs a ratio from 1 to " + most;
      }
    }
    return null;
  }

  private static @Nullable String faultInRatios(List<Leg> legs) {
    BigInteger divisor = BigInteger.ZERO;
    long smallest = Long.MAX_VALUE;
    long largest = 0;
    long shares = 0;
    for (Leg leg : legs) {
      long ratio = Math.abs(leg.ratio());
      divisor = divisor.gcd(BigInteger.valueOf(ratio));
      if (leg.isStock()) {
        shares = ratio;
      } else {
        smallest = Math.min(smallest, ratio);
        largest = Math.max(largest, ratio);
      }
    }
    if (!divisor.equals(BigInteger.ONE)) {
      return "the ratios are not in lowest terms; divide them by " + divisor;
    }
    if (largest > MAX_RATIO_SPREAD * smallest) {
      return "the ratio " + largest + " is more than three times the ratio " + smallest;
    }
    if (shares > 0 && smallest * 100 > MAX_CONTRACTS_PER_100_SHARES * shares) {
      return "the ratio "
          + smallest
          + " to "
          + shares
          + " shares is more than "
          + MAX_CONTRACTS_PER_100_SHARES
          + " contracts per 100";
    }
    return null;
  }
}
