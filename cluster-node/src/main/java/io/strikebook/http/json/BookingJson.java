package io.strikebook.http.json;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.strikebook.member.Booking;
import io.strikebook.member.Booking.Party;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The fields that a member's back office books an order by, in requests and in reports. */
final class BookingJson {
  /** FIX's letter for each is its first. */
  private enum Effect {
    OPEN,
    CLOSE,
    ROLLED,
    FIFO;

    String letter() {
      return name().substring(0, 1);
    }
  }

  private BookingJson() {}

  /** None if the object has no such field. */
  static @Nullable Booking read(JsonFields body, String legEffects) {
    List<Party> parties =
        body.lookUp("parties")
            ? body.rows("parties", Booking.MAX_PARTIES, BookingJson::party)
            : List.of();
    if (Booking.charactersOf(parties) > Booking.MAX_PARTY_CHARACTERS) {
      throw body.fault(
          "parties", "may have " + Booking.MAX_PARTY_CHARACTERS + " characters in all their ids");
    }
    return new Booking(
            optional(body, "account", Booking.MAX_FIELD_LENGTH),
            optional(body, "clearingAccount", Booking.MAX_FIELD_LENGTH),
            effect(body).strip(),
            legEffects.stripTrailing(),
            parties,
            optional(body, "secondaryClientOrderId", Booking.MAX_FIELD_LENGTH),
            optional(body, "text", Booking.MAX_TEXT_LENGTH),
            "",
            "",
            "",
            "")
        .orNull();
  }

  /** A booking with only the account by which a mass cancel is narrowed, if there is one. */
  static @Nullable Booking account(JsonFields query) {
    String account = optional(query, "account", Booking.MAX_FIELD_LENGTH);
    return new Booking(account, "", "", "", List.of(), "", "", "", "", "", "").orNull();
  }

  /** The letter of an order's or a leg's position effect, or a space. */
  static String effect(JsonFields body) {
    return body.lookUp("positionEffect")
        ? body.choice("positionEffect", Effect.class).letter()
        : " ";
  }

  /** Adds the fields that are given. */
  static void put(ObjectNode shown, Booking booking, int legs) {
    putIfAny(shown, "account", booking.account());
    putIfAny(shown, "clearingAccount", booking.clearingAccount());
    putIfAny(shown, "positionEffect", effectWord(booking.positionEffect()));
    putIfAny(shown, "secondaryClientOrderId", booking.secondaryId());
    putIfAny(shown, "text", booking.text());
    putIfAny(shown, "senderSubId", booking.senderSubId());
    putIfAny(shown, "targetSubId", booking.targetSubId());
    if (!booking.legEffects().isEmpty()) {
      ArrayNode effects = shown.putArray("legPositionEffects");
      for (int i = 0; i < legs; i++) {
        effects.add(booking.legEffect(i).isEmpty() ? null : effectWord(booking.legEffect(i)));
      }
    }
    if (!booking.parties().isEmpty()) {
      shown.set("parties", Json.array(booking.parties(), BookingJson::show));
    }
  }

  /** A text that FIX can carry too, since every report also goes to the member's FIX session. */
  static String printable(JsonFields body, String name, int most) {
    String text = body.text(name);
    if (text.isEmpty() || !Booking.isPrintable(text, most)) {
      throw body.fault(name, "must be 1 to " + most + " printable characters of ISO 8859-1");
    }
    return text;
  }

  private static String optional(JsonFields body, String name, int most) {
    return body.lookUp(name) ? printable(body, name, most) : "";
  }

  private static Party party(JsonFields row) {
    String source = row.lookUp("source") ? row.text("source") : "D";
    if (!Party.isSource(source)) {
      throw row.fault("source", "must be a PartyIDSource of FIX 4.4: 1 to 9, or A to I");
    }
    if (!Party.isRole(row.whole("role"))) {
      throw row.fault("role", "must be a PartyRole of FIX 4.4: 1 to 22, or 24 to 38");
    }
    return new Party(
        printable(row, "id", Booking.MAX_FIELD_LENGTH),
        source,
        (int) row.whole("role"),
        row.lookUp("subIds")
            ? row.rows("subIds", Booking.MAX_SUB_IDS, BookingJson::subId)
            : List.of());
  }

  private static Booking.SubId subId(JsonFields row) {
    return new Booking.SubId(
        printable(row, "id", Booking.MAX_FIELD_LENGTH), (int) row.whole("type", 0, 999_999_999));
  }

  private static ObjectNode show(Party party) {
    ObjectNode shown = Json.object().put("id", party.id()).put("role", party.role());
    putIfAny(shown, "source", party.source());
    if (!party.subIds().isEmpty()) {
      shown.set(
          "subIds",
          Json.array(
              party.subIds(), sub -> Json.object().put("id", sub.id()).put("type", sub.type())));
    }
    return shown;
  }

  private static String effectWord(String letter) {
    return Stream.of(Effect.values())
        .filter(effect -> effect.letter().equals(letter))
        .map(Json::word)
        .findAny()
        .orElse("");
  }

  private static void putIfAny(ObjectNode shown, String name, String text) {
    if (!text.isEmpty()) {
      shown.put(name, text);
    }
  }
}
