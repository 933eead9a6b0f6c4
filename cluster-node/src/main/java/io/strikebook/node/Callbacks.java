package io.strikebook.node;

import io.strikebook.host.Subscription;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Callbacks of one kind. One that throws harms neither the others nor the caller. */
final class Callbacks<T> {
  private static final Logger LOG = LoggerFactory.getLogger(Callbacks.class);

  private final List<T> listeners = new CopyOnWriteArrayList<>();

  Subscription add(T listener) {
    listeners.add(listener);
    return () -> listeners.remove(listener);
  }

  void tell(Consumer<T> event) {
    for (T listener : listeners) {
      try {
        event.accept(listener);
      } catch (RuntimeException e) {
        LOG.error("a gateway's callback failed", e);
      }
    }
  }
}
