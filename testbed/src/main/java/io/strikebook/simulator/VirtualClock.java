package io.strikebook.simulator;

import java.util.PriorityQueue;

/** The virtual clock, and what is to happen on it. Events of one instant keep their order. */
final class VirtualClock {
  private record Event(long atMillis, long number, Runnable action) implements Comparable<Event> {
    @Override
    public int compareTo(Event other) {
      int byTime = Long.compare(atMillis, other.atMillis);
      return byTime != 0 ? byTime : Long.compare(number, other.number);
    }
  }

  private final PriorityQueue<Event> events = new PriorityQueue<>();
  private long nowMillis;
  private long count;

  VirtualClock(long startMillis) {
    this.nowMillis = startMillis;
  }

  long nowMillis() {
    return nowMillis;
  }

  void after(long delayMillis, Runnable action) {
    events.add(new Event(nowMillis + delayMillis, ++count, action));
  }

  /**
   * Lets this much time pass.
   *
   * @return false if it took more than {@code mostEvents}, as a livelock does
   */
  boolean run(long millis, long mostEvents) {
    long endMillis = nowMillis + millis;
    for (long ran = 0; !events.isEmpty() && events.peek().atMillis() <= endMillis; ran++) {
      if (ran == mostEvents) {
        return false;
      }
      Event event = events.remove();
      nowMillis = event.atMillis();
      event.action().run();
    }
    nowMillis = endMillis;
    return true;
  }

  boolean isEmpty() {
    return events.isEmpty();
  }
}
