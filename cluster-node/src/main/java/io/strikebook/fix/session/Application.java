package io.strikebook.fix.session;

import io.strikebook.fix.codec.FixFields;
import io.strikebook.fix.codec.MessageEncoder;
import io.strikebook.member.MemberRequest;
import io.strikebook.member.Report;
import org.jspecify.annotations.Nullable;
import quickfix.UnsupportedMessageType;

/** Gives one session's application messages their meaning. Calls come one at a time. */
public interface Application {
  /**
   * Reads the member's next message.
   *
   * @return what the member's machine is to do; none if the message needs no stored report
   * @throws quickfix.FieldException to answer with a Reject
   * @throws UnsupportedMessageType to answer with a BusinessMessageReject
   */
  @Nullable MemberRequest read(FixFields message) throws UnsupportedMessageType;

  /** Whether messages of this type may use the credit that is kept for cancels. */
  boolean isCancel(String type);

  /** The MsgType(35) of a report. */
  String typeOf(Report report);

  /** Writes a report's fields, which must be the same each time. */
  void write(Report report, MessageEncoder out);

  /**
   * The chance to send what was put off while the member was behind. It comes after every event of
   * the session, and at least ten times a second, whenever there is no backlog.
   */
  default void onWritable() {}

  /** The connection has ended. */
  default void onDisconnect() {}
}
