package io.strikebook.fix.application;

import io.strikebook.fix.codec.MessageEncoder;
import io.strikebook.fix.codec.Tag;
import io.strikebook.member.Booking;
import io.strikebook.member.Booking.Party;
import io.strikebook.protocol.Capacity;
import java.util.ArrayList;
import java.util.List;

/**
 * Writes the fields of a request that a report repeats, in as far as the report's type has them.
 */
final class BookingWriter {
  /** The PartyRole(452) under which stock FIX 4.4 carries a ClearingAccount(440). */
  private static final int POSITION_ACCOUNT = 38;

  private final MessageEncoder out;
  private final Booking booking;

  BookingWriter(MessageEncoder out, Booking booking) {
    this.out = out;
    this.booking = booking;
  }

  /** These two are in the header, so they come before any other field of the report. */
  void subIds() {
    out.text(Tag.SENDER_SUB_ID, booking.targetSubId())
        .text(Tag.TARGET_SUB_ID, booking.senderSubId());
  }

  /**
   * All that an ExecutionReport repeats, but for the text and the legs' effects.
   *
   * @param leg the leg that it is about, or -1
   * @param fix42Tags whether the member can read 47 and 440, which FIX 4.4 no longer has
   */
  void execution(Capacity capacity, int leg, boolean fix42Tags) {
    String legEffect = leg < 0 ? "" : booking.legEffect(leg);
    out.text(Tag.ACCOUNT, booking.account())
        .text(Tag.POSITION_EFFECT, legEffect.isEmpty() ? booking.positionEffect() : legEffect)
        .text(Tag.SECONDARY_CL_ORD_ID, booking.secondaryId());
    out.text(
        Tag.ORDER_CAPACITY,
        booking.orderCapacity().isEmpty() ? orderCapacity(capacity) : booking.orderCapacity());
    out.text(
        Tag.ORDER_RESTRICTIONS,
        booking.orderRestrictions().isEmpty()
            ? restrictions(capacity)
            : booking.orderRestrictions());
    List<Party> parties = booking.parties();
    if (fix42Tags) {
      out.text(Tag.CLEARING_ACCOUNT, booking.clearingAccount());
    } else if (!booking.clearingAccount().isEmpty()) {
      parties = new ArrayList<>(parties);
      parties.add(new Party(booking.clearingAccount(), "D", POSITION_ACCOUNT, List.of()));
    }
    parties(parties);
  }

  private void parties(List<Party> parties) {
    numberIfAny(Tag.NO_PARTY_IDS, parties.size());
    for (Party party : parties) {
      out.text(Tag.PARTY_ID, party.id()).text(Tag.PARTY_ID_SOURCE, party.source());
      numberIfAny(Tag.PARTY_ROLE, party.role());
      numberIfAny(Tag.NO_PARTY_SUB_IDS, party.subIds().size());
      for (Booking.SubId sub : party.subIds()) {
        out.text(Tag.PARTY_SUB_ID, sub.id());
        numberIfAny(Tag.PARTY_SUB_ID_TYPE, sub.type());
      }
    }
  }

  private void numberIfAny(int tag, int value) {
    if (value != 0) {
      out.number(tag, value);
    }
  }

  private static String orderCapacity(Capacity capacity) {
    return switch (capacity) {
      case PRIORITY_CUSTOMER, PROFESSIONAL -> "A";
      case FIRM, JOINT_BACK_OFFICE, MARKET_MAKER -> "P";
      case BROKER_DEALER, AWAY_MARKET_MAKER -> "W";
    };
  }

  private static String restrictions(Capacity capacity) {
    return capacity == Capacity.MARKET_MAKER
        ? "5"
        : capacity == Capacity.AWAY_MARKET_MAKER ? "4" : "";
  }
}
