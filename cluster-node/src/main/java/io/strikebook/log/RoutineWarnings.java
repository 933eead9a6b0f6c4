package io.strikebook.log;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.filter.Filter;
import ch.qos.logback.core.spi.FilterReply;
import java.util.List;

/** Drops Akka's warnings of retries that every start, hand-over or busy moment brings. */
final class RoutineWarnings extends Filter<ILoggingEvent> {
  private static final List<String> ROUTINE =
      List.of(
          "Scheduled sending of heartbeat was delayed",
          "heartbeat interval is growing too large",
          "Couldn't join seed nodes after",
          "Trying to register to coordinator",
          "Requested shard homes",
          "is now quarantined",
          "Marking node as TERMINATED",
          "is using unknown compression table version",
          "stream] Upstream failed",
          "during hand off to avoid re-ordering");

  @Override
  public FilterReply decide(ILoggingEvent event) {
    return event.getLoggerName().startsWith("akka.")
            && ROUTINE.stream().anyMatch(String.valueOf(event.getFormattedMessage())::contains)
        ? FilterReply.DENY
        : FilterReply.NEUTRAL;
  }
}
