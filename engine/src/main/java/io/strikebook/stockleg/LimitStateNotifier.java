package io.strikebook.stockleg;

import io.strikebook.machine.Address;
import io.strikebook.machine.Answer;
import io.strikebook.machine.Effects;
import io.strikebook.machine.Fact;
import io.strikebook.session.SessionMessage;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Rule P6: tells the stock's classes when a limit state starts or ends, and they tell their books.
 * A class has one message on its way at a time. The feed's answer waits until all have confirmed,
 * so that an order sent after it meets the new state.
 */
final class LimitStateNotifier {
  private static final int MAX_WAITING_ANSWERS = 16_384;

  private final Effects effects;

  /** What each class whose edition has the rule was last told. */
  private final Map<String, StockFact.ClassNotified> classes = new TreeMap<>();

  /** Not stored: a feed that gets no answer sends its row again. */
  private final Deque<Address> waiting = new ArrayDeque<>();

  LimitStateNotifier(Effects effects) {
    this.effects = effects;
  }

  /** A class has new settings, under which it does or does not follow this stock's limit state. */
  void configure(String root, boolean follows, boolean limitState) {
    if (follows) {
      send(root, limitState);
    } else if (classes.containsKey(root)) {
      record(new StockFact.ClassRemoved(root));
      update(limitState);
    }
  }

  void confirmed(String root, boolean limitState) {
    StockFact.ClassNotified last = classes.get(root);
    if (last != null) {
      record(new StockFact.ClassNotified(root, last.limitState(), true));
      update(limitState);
    }
  }

  /** Answers a feed's row once every class has the state that it led to. */
  void answer(Address feed, boolean limitState) {
    waiting.add(feed);
    update(limitState);
  }

  private void update(boolean limitState) {
    boolean settled = true;
    for (StockFact.ClassNotified last : List.copyOf(classes.values())) {
      if (last.confirmed() && last.limitState() != limitState) {
        send(last.root(), limitState);
      }
      settled &= last.confirmed() && last.limitState() == limitState;
    }
    while (waiting.size() > (settled ? 0 : MAX_WAITING_ANSWERS)) {
      effects.tell(waiting.removeFirst(), new Answer.Done());
    }
  }

  private void send(String root, boolean limitState) {
    record(new StockFact.ClassNotified(root, limitState, false));
    effects.send(Address.optionClass(root), new SessionMessage.LimitState(limitState));
  }

  private void record(StockFact fact) {
    effects.record(fact);
    apply(fact);
  }

  void apply(StockFact fact) {
    if (fact instanceof StockFact.ClassNotified notified) {
      classes.put(notified.root(), notified);
    } else {
      classes.remove(((StockFact.ClassRemoved) fact).root());
    }
  }

  void snapshot(List<Fact> facts) {
    facts.addAll(classes.values());
  }
}
