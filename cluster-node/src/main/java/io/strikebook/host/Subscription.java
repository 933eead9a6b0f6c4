package io.strikebook.host;

/** A callback's registration, which ends when it is closed. */
public interface Subscription extends AutoCloseable {
  @Override
  void close();
}
