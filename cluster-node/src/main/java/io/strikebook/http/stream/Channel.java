package io.strikebook.http.stream;

/** What one subscription follows. It lives on the stream thread. */
interface Channel {
  /** Sends what has gathered, if it is time to. */
  default void tick(long nowMillis) {}

  /** How many books or other machines it watches. */
  default int weight() {
    return 1;
  }

  void close();
}
