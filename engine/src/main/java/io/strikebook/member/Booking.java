package io.strikebook.member;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a member's back office books an order by. No rule reads it: it stays in the member's
 * machine, and every report repeats it. A text that was not given is empty, and an order that gave
 * none has no booking at all.
 *
 * @param positionEffect FIX's letter: {@code O} opens a position, and {@code C} closes one
 * @param legEffects that letter for each leg as written, with a space for a leg that has none
 * @param secondaryId a second id of the member's for the order
 * @param text the member's own note
 * @param orderCapacity OrderCapacity(528), as it was sent
 * @param orderRestrictions OrderRestrictions(529), as it was sent
 * @param senderSubId the desk or trader that sent the request
 * @param targetSubId whom that desk addressed it to
 */
public record Booking(
    String account,
    String clearingAccount,
    String positionEffect,
    String legEffects,
    List<Party> parties,
    String secondaryId,
    String text,
    String orderCapacity,
    String orderRestrictions,
    String senderSubId,
    String targetSubId) {
  /** The most characters in an account or an id. */
  public static final int MAX_FIELD_LENGTH = 64;

  /** The most characters in the note. */
  public static final int MAX_TEXT_LENGTH = 128;

  public static final int MAX_PARTIES = 8;

  /** The most sub-ids of one party. */
  public static final int MAX_SUB_IDS = 4;

  /** The most characters in the ids and sub-ids of all the parties together. */
  public static final int MAX_PARTY_CHARACTERS = 256;

  /** The letters of FIX 4.4's PositionEffect(77). */
  public static final String POSITION_EFFECTS = "OCRF";

  /** Stands for no booking where its fields are read. */
  public static final Booking EMPTY =
      new Booking("", "", "", "", List.of(), "", "", "", "", "", "");

  /**
   * A firm or person that has a part in the order.
   *
   * @param source the letter of PartyIDSource(447), or empty
   * @param role the number of PartyRole(452), or 0
   */
  public record Party(String id, String source, int role, List<SubId> subIds) {
    /** Whether FIX 4.4 has this source. A strict engine would reject a report with another. */
    public static boolean isSource(String source) {
      return source.length() == 1 && "123456789ABCDEFGHI".contains(source);
    }

    /** Whether FIX 4.4 has this role. */
    public static boolean isRole(long role) {
      return role >= 1 && role <= 38 && role != 23;
    }
  }

  /** A further name of a party, with the number of its PartySubIDType(803), or 0. */
  public record SubId(String id, int type) {}

  /** Whether a text has at most so many characters, all of which FIX can carry. */
  public static boolean isPrintable(String text, int most) {
    return text.length() <= most
        && text.chars().noneMatch(each -> each > 0xFF || Character.isISOControl(each));
  }

  /** The characters that count against {@link #MAX_PARTY_CHARACTERS}. */
  public static int charactersOf(List<Party> parties) {
    int characters = 0;
    for (Party party : parties) {
      characters += party.id().length();
      for (SubId sub : party.subIds()) {
        characters += sub.id().length();
      }
    }
    return characters;
  }

  public static Booking orEmpty(@Nullable Booking booking) {
    return booking == null ? EMPTY : booking;
  }

  /** The fields that a later request gives, and the earlier ones where it gives none. */
  public static @Nullable Booking merge(@Nullable Booking earlier, @Nullable Booking later) {
    if (earlier == null || later == null) {
      return later == null ? earlier : later;
    }
    return new Booking(
        latest(earlier.account, later.account),
        latest(earlier.clearingAccount, later.clearingAccount),
        latest(earlier.positionEffect, later.positionEffect),
        latest(earlier.legEffects, later.legEffects),
        later.parties.isEmpty() ? earlier.parties : later.parties,
        latest(earlier.secondaryId, later.secondaryId),
        latest(earlier.text, later.text),
        latest(earlier.orderCapacity, later.orderCapacity),
        latest(earlier.orderRestrictions, later.orderRestrictions),
        latest(earlier.senderSubId, later.senderSubId),
        latest(earlier.targetSubId, later.targetSubId));
  }

  /** None if no field is given, so that the order's reports do not grow. */
  public @Nullable Booking orNull() {
    return equals(EMPTY) ? null : this;
  }

  /** A leg's own position effect, or empty. */
  public String legEffect(int leg) {
    return leg < legEffects.length() ? legEffects.substring(leg, leg + 1).strip() : "";
  }

  /** An upper bound on the encoded size. */
  static int maxBytes(@Nullable Booking booking) {
    return booking == null ? 0 : 1_920;
  }

  private static String latest(String earlier, String later) {
    return later.isEmpty() ? earlier : later;
  }
}
