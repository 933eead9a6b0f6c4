package io.strikebook.fix.application;

import static java.util.Objects.requireNonNullElse;

import io.strikebook.fix.codec.FixFields;
import io.strikebook.fix.codec.Tag;
import io.strikebook.member.MemberRequest;
import io.strikebook.member.MemberRequest.Target;
import io.strikebook.order.Refusal;
import io.strikebook.protocol.Reason;
import io.strikebook.protocol.Side;
import java.util.List;
import org.jspecify.annotations.Nullable;
import quickfix.FieldException;
import quickfix.UnsupportedMessageType;

/** Turns one application message into an instruction for its member's machine. */
public final class InstructionReader {
  private static final int MAX_RESET_CLASSES = 16;

  private final String member;
  private final FixFields message;
  private final ValueReader values = new ValueReader();
  private final InstrumentReader instruments = new InstrumentReader(values);
  private final BookingReader bookings;

  private InstructionReader(String member, FixFields message) {
    this.member = member;
    this.message = message;
    this.bookings = new BookingReader(values, FieldTable.check(message, values));
  }

  /**
   * Reads a message. One with a bad value becomes {@link MemberRequest.Malformed}, so that its
   * refusal is stored and numbered like any report.
   *
   * @throws FieldException if a tag is missing or repeated, or a group is miscounted
   */
  public static MemberRequest read(String member, FixFields message) throws UnsupportedMessageType {
    if (!FieldTable.TYPES.contains(message.type())) {
      throw new UnsupportedMessageType();
    }
    InstructionReader reader = new InstructionReader(member, message);
    MemberRequest instruction = reader.afterRiskReset(reader.instruction());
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
    OrderReader orders = new OrderReader(message, values, bookings);
    return switch (message.type()) {
      case "D" -> orders.simple();
      case "F" -> cancel();
      case "G" -> orders.replace(target(Tag.ORIG_CL_ORD_ID), false);
      case "H" -> inquiry();
      case "q" -> massCancel();
      case "AF" -> massStatus();
      case "i" -> new QuoteReader(message, values, bookings).massQuote();
      case "Z" -> new QuoteReader(message, values, bookings).cancel();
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

  private MemberRequest cancel() {
    return new MemberRequest.Cancel(
        message.required(Tag.CL_ORD_ID),
        target(Tag.ORIG_CL_ORD_ID),
        InstrumentReader.isNamed(message) ? instruments.series(message).symbol() : null,
        side(),
        bookings.request(message, false));
  }

  private MemberRequest inquiry() {
    return new MemberRequest.Inquiry(
        message.optional(Tag.ORD_STATUS_REQ_ID),
        target(Tag.CL_ORD_ID),
        instruments.series(message, message.optional(Tag.SYMBOL)),
        requireNonNullElse(side(), Side.BUY),
        bookings.request(message, false));
  }

  private MemberRequest massCancel() {
    return new MemberRequest.MassCancel(
        message.required(Tag.CL_ORD_ID),
        scope(Tag.MASS_CANCEL_REQUEST_TYPE),
        side(),
        bookings.request(message, true),
        isSet(Tag.MASS_CANCEL_QUOTES),
        isSet(Tag.MASS_CANCEL_LOCK_OUT),
        false);
  }

  private MemberRequest massStatus() {
    return new MemberRequest.MassStatus(
        message.required(Tag.MASS_STATUS_REQ_ID),
        scope(Tag.MASS_STATUS_REQ_TYPE),
        side(),
        bookings.request(message, true));
  }

  /** The series or root that a mass cancel or mass status is for; empty for all. */
  private String scope(int typeTag) {
    String type = message.required(typeTag);
    String scope =
        switch (type) {
          case "1" -> instruments.series(message).symbol();
          case "2" -> instruments.root(message);
          case "7" -> "";
          default -> values.bad(typeTag, type, "1 for a series, 2 for a class or 7 for all", "");
        };
    if (scope.isEmpty() && !type.equals("7")) {
      values.refuse(Reason.INVALID, "the symbol is blank");
    }
    return scope;
  }

  private boolean isSet(int tag) {
    String value = message.optional(tag);
    return switch (value) {
      case "Y", "1" -> true;
      case "N", "0", "" -> false;
      default -> values.bad(tag, value, "Y or N", false);
    };
  }

  /**
   * Rule R2: tag 7692 puts a reset before the request. Cboe has a letter for a trip and another for
   * a member's own lockout, and here either ends both.
   */
  private MemberRequest afterRiskReset(MemberRequest request) {
    String letters = message.first(Tag.RISK_RESET);
    if (letters.isEmpty()) {
      return request;
    }
    List<String> scopes = letters.matches(".*[FE].*") ? List.of("") : request.roots();
    if (!letters.matches("[SFTE]{1,4}") || scopes.isEmpty() || scopes.size() > MAX_RESET_CLASSES) {
      return values.bad(
          Tag.RISK_RESET,
          letters,
          "F for all, or S for the underlying of a new order, or of quotes in up to "
              + MAX_RESET_CLASSES
              + " classes",
          request);
    }
    MemberRequest reset = request;
    for (String scope : scopes) {
      reset = new MemberRequest.RiskReset(request.id(), scope, false, reset);
    }
    return reset;
  }

  private @Nullable Side side() {
    return message.has(Tag.SIDE) ? values.side(message, Tag.SIDE) : null;
  }
}
