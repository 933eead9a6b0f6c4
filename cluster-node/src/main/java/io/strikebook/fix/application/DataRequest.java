package io.strikebook.fix.application;

import io.strikebook.fix.codec.FixFields;
import io.strikebook.fix.codec.MessageEncoder;
import io.strikebook.fix.codec.Tag;
import io.strikebook.fix.session.MessageSender;
import io.strikebook.member.Booking;
import io.strikebook.member.MemberRequest;
import io.strikebook.protocol.Reason;
import java.util.function.Consumer;

/**
 * What the requests for market data, security lists and session status share. Their answers are not
 * stored, and a subscription ends with its connection.
 */
final class DataRequest {
  /** SubscriptionRequestType(263). */
  enum Kind {
    SNAPSHOT,
    SUBSCRIBE,
    UNSUBSCRIBE
  }

  final FixFields message;
  final ValueReader values = new ValueReader();
  final String id;
  final Kind kind;
  private final Booking booking;
  private final MessageSender sender;

  /** Reads the shared fields, and notes any that is refused in {@link #values}. */
  DataRequest(FixFields message, int idTag, MessageSender sender) {
    this.message = message;
    this.sender = sender;
    this.booking =
        Booking.orEmpty(
            new BookingReader(values, FieldTable.check(message, values)).request(message, false));
    this.id = message.required(idTag);
    if (id.length() > MemberRequest.MAX_ID_LENGTH) {
      values.bad(idTag, id, "at most " + MemberRequest.MAX_ID_LENGTH + " characters", "");
    }
    String type = message.optional(Tag.SUBSCRIPTION_REQUEST_TYPE);
    this.kind =
        switch (type) {
          case "", "0" -> Kind.SNAPSHOT;
          case "1" -> Kind.SUBSCRIBE;
          case "2" -> Kind.UNSUBSCRIBE;
          default ->
              values.bad(
                  Tag.SUBSCRIPTION_REQUEST_TYPE,
                  type,
                  "0 for a snapshot, 1 to subscribe or 2 to unsubscribe",
                  Kind.SNAPSHOT);
        };
  }

  /** Sends answers to this request. It does not keep the request's message, which may be large. */
  MessageSender answers() {
    return new Answers(sender, booking);
  }

  /** Notes a fault unless the id is that of an open request exactly when it should be. */
  void checkId(boolean isOpen) {
    if (isOpen && kind != Kind.UNSUBSCRIBE) {
      values.refuse(Reason.DUPLICATE, "the request " + id + " is still open; choose a new id");
    } else if (!isOpen && kind == Kind.UNSUBSCRIBE) {
      values.refuse(Reason.INVALID, "no request with this id is open on this connection");
    }
  }

  /** Notes a fault if the request would take a count above its limit. */
  void checkLimit(int count, int limit, String what) {
    if (kind != Kind.UNSUBSCRIBE && count > limit) {
      values.refuse(Reason.MEMBER_LIMIT, "a connection may have " + limit + " " + what);
    }
  }

  private record Answers(MessageSender sender, Booking booking) implements MessageSender {
    @Override
    public void send(String type, Consumer<MessageEncoder> body) {
      sender.send(
          type,
          out -> {
            new BookingWriter(out, booking).subIds();
            body.accept(out);
          });
    }

    @Override
    public boolean isBacklogged() {
      return sender.isBacklogged();
    }
  }
}
