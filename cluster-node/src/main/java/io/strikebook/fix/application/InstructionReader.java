package io.strikebook.fix.application;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.fix.codec.FixFields;
import io.strikebook.fix.codec.Tag;
import io.strikebook.member.MemberRequest;
import io.strikebook.member.MemberRequest.Target;
import io.strikebook.member.Product;
import io.strikebook.order.Refusal;
import io.strikebook.protocol.Reason;
import io.strikebook.protocol.Side;
import java.util.ArrayList;
import java.util.List;
import quickfix.FieldException;
import quickfix.UnsupportedMessageType;
import quickfix.field.SessionRejectReason;

/** Turns one application message into an instruction for its member's machine. */
public final class InstructionReader {
  private final String member;
  private final FixFields message;
  private final ValueReader values = new ValueReader();

  private InstructionReader(String member, FixFields message) {
    this.member = member;
    this.message = message;
  }

  /**
   * Reads a message. One with a bad value becomes {@link MemberRequest.Malformed}, so that its
   * refusal is stored and numbered like any report.
   *
   * @throws FieldException if a tag is missing or repeated, or a group is miscounted
   */
  public static MemberRequest read(String member, FixFields message) throws UnsupportedMessageType {
    InstructionReader reader = new InstructionReader(member, message);
    MemberRequest instruction = reader.instruction();
    Refusal fault = reader.values.fault();
    if (fault != null) {
      return new MemberRequest.Malformed(instruction, fault);
    }
    boolean resent =
        message.first(Tag.POSS_DUP_FLAG).equals("Y") || message.first(Tag.POSS_RESEND).equals("Y");
    return resent ? new MemberRequest.Resent(instruction) : instruction;
  }

  /** Whether messages of this type may use the credit that is kept for cancels. */
  public static boolean cancels(String type) {
    return type.equals("F") || type.equals("q") || type.equals("Z");
  }

  private MemberRequest instruction() throws UnsupportedMessageType {
    OrderReader orders = new OrderReader(message, values);
    return switch (message.type()) {
      case "D" -> orders.simple();
      case "F" ->
          new MemberRequest.Cancel(message.required(Tag.CL_ORD_ID), target(Tag.ORIG_CL_ORD_ID));
      case "G" -> orders.replace(target(Tag.ORIG_CL_ORD_ID), false);
      case "H" -> inquiry();
      case "q" -> massCancel();
      case "i" -> massQuote();
      case "Z" -> quoteCancel();
      case "AB" -> orders.complex();
      case "AC" -> orders.replace(target(Tag.ORIG_CL_ORD_ID), true);
      case "As" -> orders.cross();
      default -> throw new UnsupportedMessageType();
    };
  }

  /** By the member's id; without one, by the venue's, which names only this member's orders. */
  private Target target(int idTag) {
    if (message.has(idTag) || !message.has(Tag.ORDER_ID)) {
      return Target.of(message.required(idTag));
    }
    String order = message.required(Tag.ORDER_ID);
    String number = order.startsWith(member + "-") ? order.substring(member.length() + 1) : "";
    return new Target("", number.matches("\\d{1,18}") ? Long.parseLong(number) : 0);
  }

  private MemberRequest inquiry() {
    return new MemberRequest.Inquiry(
        message.optional(Tag.ORD_STATUS_REQ_ID),
        target(Tag.CL_ORD_ID),
        values.series(message, message.optional(Tag.SYMBOL)),
        message.has(Tag.SIDE) ? values.side(message, Tag.SIDE) : Side.BUY);
  }

  private MemberRequest massCancel() {
    String id = message.required(Tag.CL_ORD_ID);
    String type = message.required(Tag.MASS_CANCEL_REQUEST_TYPE);
    String scope =
        switch (type) {
          case "1" -> values.series(message).symbol();
          case "2" -> underlying(message);
          case "7" -> "";
          default ->
              values.bad(
                  Tag.MASS_CANCEL_REQUEST_TYPE,
                  type,
                  "1 for a series, 2 for a class or 7 for all",
                  "");
        };
    if (scope.isEmpty() && !type.equals("7")) {
      values.refuse(Reason.INVALID, "the symbol is blank");
    }
    return new MemberRequest.MassCancel(
        id, scope, message.has(Tag.SIDE) ? values.side(message, Tag.SIDE) : null);
  }

  private MemberRequest massQuote() {
    String id = message.required(Tag.QUOTE_ID);
    List<MemberRequest.Quote> quotes = new ArrayList<>();
    for (FixFields set : message.group(Tag.NO_QUOTE_SETS, Tag.QUOTE_SET_ID, Tag.NO_QUOTE_ENTRIES)) {
      String root = set.before(Tag.NO_QUOTE_ENTRIES).first(Tag.UNDERLYING_SYMBOL);
      for (FixFields entry :
          set.group(
              Tag.NO_QUOTE_ENTRIES,
              Tag.QUOTE_ENTRY_ID,
              Tag.SYMBOL,
              Tag.BID_PX,
              Tag.OFFER_PX,
              Tag.BID_SIZE,
              Tag.OFFER_SIZE)) {
        quotes.add(quote(entry, root));
      }
    }
    return new MemberRequest.MassQuote(id, atMostTheLimit(quotes));
  }

  private MemberRequest.Quote quote(FixFields entry, String root) {
    Product product =
        entry.has(Tag.SYMBOL) || root.isEmpty() ? values.series(entry) : values.series(entry, root);
    long bid = quotePrice(entry, Tag.BID_PX, Tag.BID_SIZE);
    long offer = quotePrice(entry, Tag.OFFER_PX, Tag.OFFER_SIZE);
    return new MemberRequest.Quote(
        entry.required(Tag.QUOTE_ENTRY_ID),
        product,
        bid,
        bid == NONE ? 0 : values.quantity(entry, Tag.BID_SIZE),
        offer,
        offer == NONE ? 0 : values.quantity(entry, Tag.OFFER_SIZE));
  }

  /** A side is left out by leaving out its price, or by a size of 0. */
  private long quotePrice(FixFields entry, int priceTag, int sizeTag) {
    return entry.has(sizeTag) && values.quantity(entry, sizeTag) == 0
        ? NONE
        : values.price(entry, priceTag);
  }

  private MemberRequest quoteCancel() {
    String id = message.required(Tag.QUOTE_ID);
    String type = message.required(Tag.QUOTE_CANCEL_TYPE);
    List<String> scopes = new ArrayList<>();
    if (type.equals("1") || type.equals("3")) {
      List<FixFields> entries =
          message.has(Tag.NO_QUOTE_ENTRIES)
              ? message.group(Tag.NO_QUOTE_ENTRIES, Tag.SYMBOL, Tag.UNDERLYING_SYMBOL)
              : List.of();
      for (FixFields entry : entries.isEmpty() ? List.of(message) : entries) {
        scopes.add(type.equals("1") ? values.series(entry).symbol() : underlying(entry));
      }
    } else if (!type.equals("4")) {
      values.bad(Tag.QUOTE_CANCEL_TYPE, type, "1 for series, 3 for classes or 4 for all", "");
    }
    if (scopes.contains("")) {
      throw new FieldException(
          SessionRejectReason.VALUE_IS_INCORRECT, "invalid: a symbol is blank", Tag.SYMBOL);
    }
    return new MemberRequest.QuoteCancel(id, atMostTheLimit(scopes));
  }

  private static String underlying(FixFields fields) {
    return ValueReader.rootOf(
        ValueReader.compact(
            fields.required(
                fields.has(Tag.UNDERLYING_SYMBOL) ? Tag.UNDERLYING_SYMBOL : Tag.SYMBOL)));
  }

  private <T> List<T> atMostTheLimit(List<T> entries) {
    if (entries.size() <= MemberRequest.MAX_QUOTES) {
      return entries;
    }
    values.refuse(
        Reason.INVALID,
        "a message has at most "
            + MemberRequest.MAX_QUOTES
            + " quote entries, not "
            + entries.size());
    return List.of();
  }
}
