package io.strikebook.live;

import io.strikebook.protocol.Price;
import io.strikebook.protocol.Side;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What has become of a scenario's orders: who traded what at which price, and how each ended. */
final class OrderOutcomes {
  private final Map<String, Long> entries = new TreeMap<>();

  /** Contracts or shares. A complex order's are those of its legs. */
  synchronized void traded(String id, Side side, String symbol, long quantity, long price) {
    entries.merge(
        id + " " + side + " " + symbol + " at " + Price.format(price), quantity, Long::sum);
  }

  /** A {@code cancel} or a {@code reject}, with a text that starts with the reason. */
  synchronized void ended(String how, String id, String text) {
    entries.merge(how + " " + id + " " + text.split(":", 2)[0], 1L, Long::sum);
  }

  /** Each outcome as a line, with its contracts or with how often it came. */
  synchronized List<String> lines() {
    return entries.entrySet().stream().map(each -> each.getKey() + " x" + each.getValue()).toList();
  }
}
