package io.strikebook.fix.session;

import io.strikebook.fix.codec.FixFields;
import io.strikebook.fix.codec.MessageEncoder;
import io.strikebook.fix.codec.Tag;
import quickfix.ConfigError;
import quickfix.DataDictionary;
import quickfix.FieldException;
import quickfix.field.SessionRejectReason;

/** The session's checks of a received message. A fault is thrown with its reason code and tag. */
final class MessageChecks {
  static final String WRONG_VERSION = "BeginString(8) must be " + MessageEncoder.BEGIN_STRING;

  private final String member;
  private final long toleranceMillis;
  private final SessionTime time;

  /** How much of a message's age may be the venue's doing, because it has slowed the member. */
  private long unreadMillis;

  MessageChecks(String member, long toleranceMillis, SessionTime time) {
    this.member = member;
    this.toleranceMillis = toleranceMillis;
    this.time = time;
  }

  static String tooLow(int expected, int received) {
    return "MsgSeqNum too low, expecting " + expected + " but received " + received;
  }

  /** Whether FIX 4.4 defines this MsgType(35), or leaves it to its users. */
  static boolean isMessageType(String type) {
    return type.startsWith("U") || Fix44.DICTIONARY.isMsgType(type);
  }

  /** Notes that the venue has left the member's messages unread for so long. */
  void allowForUnread(long millis) {
    unreadMillis += millis;
  }

  /** Checks, as a message arrives, for the faults that end a session. */
  void requireSenderAndTime(FixFields message) {
    requireCompId(message, Tag.SENDER_COMP_ID, member);
    requireCompId(message, Tag.TARGET_COMP_ID, MessageEncoder.VENUE);
    long sentMillis = toleranceMillis == 0 ? -1 : message.timestampMillis(Tag.SENDING_TIME);
    if (sentMillis < 0) {
      return;
    }
    long ageMillis = time.epochMillis - sentMillis;
    if (ageMillis < -toleranceMillis || ageMillis > toleranceMillis + unreadMillis) {
      throw new FieldException(
          SessionRejectReason.SENDINGTIME_ACCURACY_PROBLEM,
          "SendingTime(52) is %s s %s the venue's UTC clock; the limit is %s s"
              .formatted(
                  Math.abs(ageMillis) / 1_000,
                  ageMillis < 0 ? "ahead of" : "behind",
                  toleranceMillis / 1_000),
          Tag.SENDING_TIME);
    }
    unreadMillis = Math.min(unreadMillis, Math.max(0, ageMillis));
    if (message.is(Tag.POSS_DUP_FLAG, "Y")
        && message.timestampMillis(Tag.ORIG_SENDING_TIME) > sentMillis) {
      throw new FieldException(
          SessionRejectReason.SENDINGTIME_ACCURACY_PROBLEM,
          "OrigSendingTime(122) is later than SendingTime(52)",
          Tag.ORIG_SENDING_TIME);
    }
  }

  /** Checks that the header has the fields that it needs, once each and in their formats. */
  void requireHeader(FixFields message) {
    message.required(Tag.SENDER_COMP_ID);
    message.required(Tag.TARGET_COMP_ID);
    message.required(Tag.MSG_SEQ_NUM);
    boolean duplicate = flag(message, Tag.POSS_DUP_FLAG);
    flag(message, Tag.POSS_RESEND);
    if (toleranceMillis > 0) {
      requireTimestamp(message, Tag.SENDING_TIME);
      // A gap fill repeats no message, and some engines give it no original time.
      if (duplicate && !message.type().equals("4")) {
        requireTimestamp(message, Tag.ORIG_SENDING_TIME);
      }
    }
  }

  /** Checks that a message of the session's own has only the fields that FIX 4.4 gives its type. */
  static void requireDefinedTags(FixFields message) {
    for (int i = 0; i < message.size(); i++) {
      int tag = message.tagAt(i);
      if (tag >= FixFields.FIRST_USER_TAG || isUsual(tag)) {
        continue;
      }
      DataDictionary fix44 = Fix44.DICTIONARY;
      if (!fix44.isField(tag)) {
        throw new FieldException(
            SessionRejectReason.INVALID_TAG_NUMBER, "invalid: FIX 4.4 has no tag " + tag, tag);
      }
      boolean hop = tag >= Tag.HOP_COMP_ID && tag <= Tag.HOP_REF_ID;
      if (!hop
          && !fix44.isHeaderField(tag)
          && !fix44.isTrailerField(tag)
          && !fix44.isMsgField(message.type(), tag)) {
        throw new FieldException(
            SessionRejectReason.TAG_NOT_DEFINED_FOR_THIS_MESSAGE_TYPE,
            "invalid: tag " + tag + " is not defined for this message type",
            tag);
      }
    }
  }

  static boolean flag(FixFields message, int tag) {
    String text = message.optional(tag);
    if (!text.isEmpty() && !text.equals("Y") && !text.equals("N")) {
      throw wrongFormat(tag, "Y or N");
    }
    return text.equals("Y");
  }

  static int wholeNumber(FixFields message, int tag) {
    message.required(tag);
    if (message.number(tag) < 0) {
      throw wrongFormat(tag, "a whole number of up to nine digits");
    }
    return message.number(tag);
  }

  /** The tags that engines put on their session messages, which need no dictionary to be loaded. */
  private static boolean isUsual(int tag) {
    return switch (tag) {
      case 7, 8, 9, 10, 16, 34, 35, 36, 43, 49, 52, 56, 58, 112, 122, 123 -> true;
      default -> false;
    };
  }

  private static void requireCompId(FixFields message, int tag, String id) {
    if (!message.is(tag, id) && !message.first(tag).isEmpty()) {
      throw new FieldException(
          SessionRejectReason.COMPID_PROBLEM, "CompID problem: tag " + tag + " must be " + id, tag);
    }
  }

  private static void requireTimestamp(FixFields message, int tag) {
    message.required(tag);
    if (message.timestampMillis(tag) < 0) {
      throw wrongFormat(tag, "a UTC time such as 20270104-15:00:00.000");
    }
  }

  private static FieldException wrongFormat(int tag, String format) {
    return new FieldException(
        SessionRejectReason.INCORRECT_DATA_FORMAT_FOR_VALUE,
        "invalid: tag " + tag + " must be " + format,
        tag);
  }

  /** QuickFIX/J's stock dictionary, which is loaded when it is first needed. */
  private static final class Fix44 {
    static final DataDictionary DICTIONARY = load();

    private static DataDictionary load() {
      try {
        return new DataDictionary("FIX44.xml");
      } catch (ConfigError e) {
        throw new IllegalStateException("QuickFIX/J comes with this dictionary", e);
      }
    }
  }
}
