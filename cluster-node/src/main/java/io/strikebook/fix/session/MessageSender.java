package io.strikebook.fix.session;

import io.strikebook.fix.codec.MessageEncoder;
import java.util.function.Consumer;

/**
 * Sends messages that are not stored reports, such as market data. Each takes a sequence number
 * that no failover uses again, and a resend replaces it with a gap fill. All that is sent between
 * two polls of the session costs one commit together. Only the session's own thread may call it.
 */
public interface MessageSender {
  /**
   * Queues a message, unless the session is logging out. A sender that ignores the backlog has the
   * member disconnected when {@link Outbox#MAX_QUEUED} messages wait.
   *
   * @param body writes the fields when the message's turn comes, so what it reads must not change
   */
  void send(String type, Consumer<MessageEncoder> body);

  /** Whether the member is behind, so that news should be conflated, put off or left out. */
  boolean isBacklogged();
}
