package io.strikebook.log;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.IThrowableProxy;
import ch.qos.logback.core.filter.Filter;
import ch.qos.logback.core.spi.FilterReply;

/** Lets few failures of the journal through: without a database, every machine has them. */
final class JournalFailures extends Filter<ILoggingEvent> {
  private static final long PERIOD_MILLIS = 5_000;

  private long shownAtMillis;

  @Override
  public synchronized FilterReply decide(ILoggingEvent event) {
    IThrowableProxy failure = event.getThrowableProxy();
    if (failure == null || !failure.getClassName().endsWith(".JournalFailureException")) {
      return FilterReply.NEUTRAL;
    }
    if (Math.abs(event.getTimeStamp() - shownAtMillis) < PERIOD_MILLIS) {
      return FilterReply.DENY;
    }
    shownAtMillis = event.getTimeStamp();
    return FilterReply.NEUTRAL;
  }
}
