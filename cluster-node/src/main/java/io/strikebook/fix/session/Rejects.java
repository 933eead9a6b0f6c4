package io.strikebook.fix.session;

import io.strikebook.fix.codec.FixFields;
import io.strikebook.fix.codec.Tag;
import quickfix.FieldException;
import quickfix.field.BusinessRejectReason;
import quickfix.field.SessionRejectReason;

/** The answers to a message that the venue cannot act on. */
final class Rejects {
  private Rejects() {}

  static void reject(MessageSender sender, FixFields message, FieldException fault) {
    int sequence = message.number(Tag.MSG_SEQ_NUM);
    String type = message.type();
    sender.send(
        "3",
        out -> {
          out.number(Tag.REF_SEQ_NUM, sequence).text(Tag.TEXT, String.valueOf(fault.getMessage()));
          if (fault.isFieldSpecified()) {
            out.number(Tag.REF_TAG_ID, fault.getField());
          }
          out.text(Tag.REF_MSG_TYPE, type)
              .number(Tag.SESSION_REJECT_REASON, fault.getSessionRejectReason());
        });
  }

  /** A type that FIX has gets a BusinessMessageReject, and any other a Reject. */
  static void rejectType(MessageSender sender, FixFields message) {
    String type = message.type();
    if (!MessageChecks.isMessageType(type)) {
      String text = "invalid: FIX 4.4 has no such message type";
      reject(
          sender,
          message,
          new FieldException(SessionRejectReason.INVALID_MSGTYPE, text, Tag.MSG_TYPE));
      return;
    }
    int sequence = message.number(Tag.MSG_SEQ_NUM);
    sender.send(
        "j",
        out ->
            out.number(Tag.REF_SEQ_NUM, sequence)
                .text(Tag.TEXT, "Unsupported Message Type")
                .text(Tag.REF_MSG_TYPE, type)
                .number(Tag.BUSINESS_REJECT_REASON, BusinessRejectReason.UNSUPPORTED_MESSAGE_TYPE));
  }
}
