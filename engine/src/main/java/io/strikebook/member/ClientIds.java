package io.strikebook.member;

import io.strikebook.admission.StrategyShape;
import io.strikebook.order.Refusal;
import io.strikebook.protocol.Leg;
import io.strikebook.protocol.Reason;
import org.jspecify.annotations.Nullable;

/** The form of a member's ids, and the bounds on any text of its own that a report repeats. */
final class ClientIds {
  private static final int MAX_SYMBOL_LENGTH = 32;
  private static final int MAX_DETAIL_LENGTH = 300;

  private ClientIds() {}

  static boolean isWellFormed(String id) {
    for (int i = 0; i < id.length(); i++) {
      if (Character.isISOControl(id.charAt(i))) {
        return false;
      }
    }
    return !id.isEmpty() && id.length() <= MemberRequest.MAX_ID_LENGTH;
  }

  static @Nullable Refusal malformed(String id) {
    return isWellFormed(id)
        ? null
        : invalid(
            "an id has 1 to "
                + MemberRequest.MAX_ID_LENGTH
                + " characters, and no control character");
  }

  /** Rule B1. */
  static Refusal duplicate(String id) {
    return new Refusal(Reason.DUPLICATE, "B1", "the id " + id + " has been used; choose a new one");
  }

  static Refusal invalid(String detail) {
    return new Refusal(Reason.INVALID, "B1", detail);
  }

  /** One character more than an id may have, so that it cannot be taken for a well-formed one. */
  static String clip(String id) {
    return clip(id, MemberRequest.MAX_ID_LENGTH + 1);
  }

  static Refusal clip(Refusal refusal) {
    return new Refusal(
        refusal.reason(),
        refusal.rule(),
        clip(refusal.detail(), MAX_DETAIL_LENGTH),
        refusal.subject());
  }

  static Product clip(Product product) {
    return new Product(
        clip(product.symbol(), MAX_SYMBOL_LENGTH),
        product.legs().stream()
            .limit(StrategyShape.MAX_LEGS)
            .map(leg -> new Leg(clip(leg.instrument(), MAX_SYMBOL_LENGTH), leg.ratio()))
            .toList(),
        product.spelling());
  }

  private static String clip(String text, int length) {
    return text.length() <= length ? text : text.substring(0, length);
  }
}
