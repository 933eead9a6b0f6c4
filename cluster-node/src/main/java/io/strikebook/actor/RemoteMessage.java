package io.strikebook.actor;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;

/** What one node sends another. Only these, and what they hold, go through Kryo. */
public interface RemoteMessage {
  /** The most that is gathered into one message. Remoting drops one above 1 MiB. */
  int MAX_BYTES = 768 * 1024;

  /** Hands over the items in order, in as few lists as keep each within {@link #MAX_BYTES}. */
  static <T> void inParts(List<T> items, ToIntFunction<T> maxBytes, Consumer<List<T>> sender) {
    int first = 0;
    long bytes = 0;
    for (int i = 0; i < items.size(); i++) {
      int size = maxBytes.applyAsInt(items.get(i));
      if (bytes + size > MAX_BYTES && i > first) {
        sender.accept(items.subList(first, i));
        first = i;
        bytes = 0;
      }
      bytes += size;
    }
    sender.accept(items.subList(first, items.size()));
  }
}
