package io.strikebook.admission;

import static io.strikebook.admission.Admission.invalid;

import io.strikebook.order.Refusal;
import io.strikebook.order.Terms;
import io.strikebook.protocol.PriceAdjust;
import io.strikebook.protocol.SelfTradePrevention;
import io.strikebook.protocol.TimeInForce;
import org.jspecify.annotations.Nullable;

/** Rules B10 to B14: which orders may have which of those instructions. */
final class InstructionChecks {
  private InstructionChecks() {}

  static @Nullable Refusal order(Terms terms) {
    TimeInForce timeInForce = terms.timeInForce();
    boolean plainLimit = !terms.isMarket() && !terms.isStop() && timeInForce != TimeInForce.CLOSE;
    if (terms.postOnly() && (!plainLimit || timeInForce.isImmediate())) {
      return invalid(
          "B11", "a post-only order (tag 18 or 9303) must be a Day, GTC or GTD limit order");
    }
    if (terms.adjust() != PriceAdjust.FOLLOW && terms.isComplex()) {
      return invalid("B12", "only a simple order can choose its price adjustment (tag 9479)");
    }
    if (terms.sweep() && (!plainLimit || terms.isComplex())) {
      return invalid(
          "B13", "a sweep (tag 18) must be a simple limit order, and not a stop or at the close");
    }
    if (terms.minQuantity() != 0 && timeInForce != TimeInForce.IOC) {
      return invalid("B14", "only an IOC order can have a minimum quantity (tag 110)");
    }
    if (terms.minQuantity() < 0 || terms.minQuantity() > Admission.MAX_QUANTITY) {
      return invalid(
              "B14",
              "the minimum " + terms.minQuantity() + " is outside 1 to " + Admission.MAX_QUANTITY)
          .about(Refusal.Subject.QUANTITY);
    }
    return group(terms);
  }

  static @Nullable Refusal group(Terms terms) {
    SelfTradePrevention prevention = terms.selfTrade();
    return prevention == null || prevention.group().length() <= SelfTradePrevention.MAX_GROUP_LENGTH
        ? null
        : invalid(
            "B10",
            "a group's name has at most " + SelfTradePrevention.MAX_GROUP_LENGTH + " characters");
  }

  /** The two orders of a cross are one firm's, and are meant to trade with each other at once. */
  static @Nullable Refusal cross(Terms terms) {
    return terms.selfTrade() == null && !terms.postOnly() && terms.expiresMillis() == 0
        ? order(terms)
        : invalid(
            "B1",
            "an order of a cross cannot prevent self-trades, be post only or have an expiry time");
  }
}
