package io.strikebook.load;

import com.paritytrading.philadelphia.FIXTimestamp;
import com.paritytrading.philadelphia.FIXValue;

/** The time as a FIX value, which is formatted once a millisecond. One thread uses it at a time. */
final class FixClock {
  private final FIXTimestamp time = new FIXTimestamp();
  private final FIXValue value = new FIXValue(24);
  private long millis;

  FIXValue now() {
    long now = System.currentTimeMillis();
    if (now != millis) {
      millis = now;
      time.setEpochMilli(now);
      value.setTimestampMillis(time);
    }
    return value;
  }
}
