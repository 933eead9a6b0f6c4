package io.strikebook.load;

import java.util.List;

/** Members that send requests when they are told to, and time the answers. One thread drives it. */
interface LoadSource extends AutoCloseable {
  /** Takes one action, unless too many requests are unanswered; then it says false. */
  boolean offer(long dueNanos);

  /** Sends the requests that wait to share a write. */
  default void flush() {}

  int unanswered();

  /** Ends the trading in good order, and says what went wrong in it. */
  List<String> finish() throws InterruptedException;

  @Override
  void close() throws InterruptedException;
}
