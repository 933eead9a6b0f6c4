package io.strikebook.fix.application;

import io.strikebook.fix.codec.FixFields;
import io.strikebook.fix.codec.Tag;
import io.strikebook.member.Booking;
import io.strikebook.member.Booking.Party;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the fields that reports repeat. A value that a strict engine would reject is refused. */
final class BookingReader {
  private final ValueReader values;
  private final boolean present;

  /** Reads nothing unless the message is known to have such a field. */
  BookingReader(ValueReader values, boolean present) {
    this.values = values;
    this.present = present;
  }

  /** All the fields of an order, a replace or a mass quote, or of one side of a cross. */
  @Nullable Booking order(FixFields fields, List<FixFields> legs) {
    if (!present) {
      return null;
    }
    StringBuilder legEffects = new StringBuilder();
    for (FixFields leg : legs) {
      String effect = effect(leg, Tag.LEG_POSITION_EFFECT);
      legEffects.append(effect.isEmpty() ? " " : effect);
    }
    return new Booking(
            id(fields, Tag.ACCOUNT),
            id(fields, Tag.CLEARING_ACCOUNT),
            effect(fields, Tag.POSITION_EFFECT),
            legEffects.toString().stripTrailing(),
            fields.has(Tag.NO_PARTY_IDS) || fields.has(Tag.PARTY_ID) ? parties(fields) : List.of(),
            id(fields, Tag.SECONDARY_CL_ORD_ID),
            cut(fields.optional(Tag.TEXT), Booking.MAX_TEXT_LENGTH),
            letters(fields, Tag.ORDER_CAPACITY, "[AGIPRW]", "A, G, I, P, R or W"),
            letters(
                fields,
                Tag.ORDER_RESTRICTIONS,
                "[1-9A]( [1-9A]){0,9}",
                "of 1 to 9 and A, with spaces between"),
            id(fields, Tag.SENDER_SUB_ID),
            id(fields, Tag.TARGET_SUB_ID))
        .orNull();
  }

  /**
   * The fields that the answer to any other request repeats. A long one is cut, so that it never
   * costs a cancel.
   *
   * @param byAccount whether the request is narrowed by its account
   */
  @Nullable Booking request(FixFields fields, boolean byAccount) {
    if (!present) {
      return null;
    }
    return new Booking(
            byAccount ? id(fields, Tag.ACCOUNT) : "",
            "",
            "",
            "",
            List.of(),
            cut(fields.first(Tag.SECONDARY_CL_ORD_ID), Booking.MAX_FIELD_LENGTH),
            "",
            "",
            "",
            cut(fields.first(Tag.SENDER_SUB_ID), Booking.MAX_FIELD_LENGTH),
            cut(fields.first(Tag.TARGET_SUB_ID), Booking.MAX_FIELD_LENGTH))
        .orNull();
  }

  private List<Party> parties(FixFields fields) {
    List<Party> parties =
        fields.group(Tag.NO_PARTY_IDS, Tag.PARTY_ID, Tag.PARTY_ID_SOURCE, Tag.PARTY_ROLE).stream()
            .map(this::party)
            .toList();
    if (parties.size() > Booking.MAX_PARTIES
        || Booking.charactersOf(parties) > Booking.MAX_PARTY_CHARACTERS) {
      return values.bad(
          Tag.NO_PARTY_IDS,
          fields.first(Tag.NO_PARTY_IDS),
          "at most "
              + Booking.MAX_PARTIES
              + " parties, with "
              + Booking.MAX_PARTY_CHARACTERS
              + " characters in all their ids",
          List.of());
    }
    return parties.stream().anyMatch(party -> party.id().isEmpty()) ? List.of() : parties;
  }

  private Party party(FixFields entry) {
    entry.required(Tag.PARTY_ID);
    String source = entry.optional(Tag.PARTY_ID_SOURCE);
    if (!source.isEmpty() && !Party.isSource(source)) {
      source =
          values.bad(Tag.PARTY_ID_SOURCE, source, "a source of FIX 4.4: 1 to 9, or A to I", "");
    }
    int role = entry.has(Tag.PARTY_ROLE) ? entry.number(Tag.PARTY_ROLE) : 0;
    if (entry.has(Tag.PARTY_ROLE) && !Party.isRole(role)) {
      role =
          values.bad(
              Tag.PARTY_ROLE,
              entry.first(Tag.PARTY_ROLE),
              "a role of FIX 4.4: 1 to 22, or 24 to 38",
              0);
    }
    List<FixFields> subs =
        entry.has(Tag.NO_PARTY_SUB_IDS) || entry.has(Tag.PARTY_SUB_ID)
            ? entry.group(Tag.NO_PARTY_SUB_IDS, Tag.PARTY_SUB_ID, Tag.PARTY_SUB_ID_TYPE)
            : List.of();
    if (subs.size() > Booking.MAX_SUB_IDS) {
      subs =
          values.bad(
              Tag.NO_PARTY_SUB_IDS,
              entry.first(Tag.NO_PARTY_SUB_IDS),
              "at most " + Booking.MAX_SUB_IDS,
              List.of());
    }
    return new Party(
        id(entry, Tag.PARTY_ID),
        source,
        role,
        subs.stream().map(this::subId).filter(sub -> !sub.id().isEmpty()).toList());
  }

  private Booking.SubId subId(FixFields entry) {
    entry.required(Tag.PARTY_SUB_ID);
    int type = entry.has(Tag.PARTY_SUB_ID_TYPE) ? entry.number(Tag.PARTY_SUB_ID_TYPE) : 0;
    return new Booking.SubId(
        id(entry, Tag.PARTY_SUB_ID),
        type >= 0
            ? type
            : values.bad(
                Tag.PARTY_SUB_ID_TYPE, entry.first(Tag.PARTY_SUB_ID_TYPE), "a whole number", 0));
  }

  private String id(FixFields fields, int tag) {
    String id = fields.optional(tag);
    return Booking.isPrintable(id, Booking.MAX_FIELD_LENGTH)
        ? id
        : values.bad(
            tag,
            id,
            "at most " + Booking.MAX_FIELD_LENGTH + " characters, with no control character",
            "");
  }

  /** Some venues take {@code N} for none, which FIX 4.4 does not have. */
  private String effect(FixFields fields, int tag) {
    String effect = fields.optional(tag);
    if (effect.length() <= 1 && Booking.POSITION_EFFECTS.contains(effect)) {
      return effect;
    }
    return effect.equals("N") ? "" : values.bad(tag, effect, "O to open or C to close", "");
  }

  private String letters(FixFields fields, int tag, String form, String allowed) {
    String text = fields.optional(tag);
    return text.isEmpty() || text.matches(form) ? text : values.bad(tag, text, allowed, "");
  }

  private static String cut(String text, int length) {
    return text.substring(0, Math.min(text.length(), length));
  }
}
