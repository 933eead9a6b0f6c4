package io.strikebook.protocol.fix;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import quickfix.Message;
import quickfix.Session;
import quickfix.field.MsgSeqNum;
import quickfix.field.SubscriptionRequestType;

/**
 * A client's subscriptions. The venue forgets them with a connection, so each Logon renews them.
 */
final class Subscriptions {
  private final Map<String, DataQuery> byId = new LinkedHashMap<>();

  /** The session, while it is logged on. */
  private @Nullable Session session;

  /** The sequence number of the latest Logon. */
  private volatile long logonSequence;

  synchronized void add(DataQuery query) {
    if (byId.putIfAbsent(query.id(), query) != null) {
      throw new IllegalArgumentException("the subscription " + query.id() + " is still open");
    }
    send(query, SubscriptionRequestType.SNAPSHOT_UPDATES);
  }

  synchronized void remove(String id) {
    DataQuery query = byId.remove(id);
    if (query == null) {
      throw new IllegalArgumentException("no subscription has the id " + id);
    }
    send(query, SubscriptionRequestType.DISABLE_PREVIOUS_SNAPSHOT_UPDATE_REQUEST);
  }

  /** Forgets one that the venue has refused. */
  synchronized void forget(String id) {
    byId.remove(id);
  }

  synchronized void onLogon(Session loggedOn) {
    session = loggedOn;
    byId.values().forEach(query -> send(query, SubscriptionRequestType.SNAPSHOT_UPDATES));
  }

  synchronized void onLogout() {
    session = null;
  }

  void onLogonSent(Message logon) {
    logonSequence = Wire.quantity(logon.getHeader(), MsgSeqNum.FIELD);
  }

  /** Whether a resend must skip a message, because it was for a connection that has ended. */
  boolean isStale(Message message) {
    return message.isSetField(SubscriptionRequestType.FIELD)
        && !Wire.text(message, SubscriptionRequestType.FIELD).equals("0")
        && Wire.quantity(message.getHeader(), MsgSeqNum.FIELD) < logonSequence;
  }

  private void send(DataQuery query, char type) {
    if (session != null) {
      session.send(query.toMessage(type));
    }
  }
}
