package io.strikebook.session;

import io.strikebook.machine.Answer;
import io.strikebook.machine.Query;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The venue machine's state, in answer to {@link Get}.
 *
 * @param day none before the first {@link VenueCommand.Start}
 * @param classes for each root, the number of the last change that it has confirmed
 * @param issued the number of the last change
 * @param confirmed all changes up to this number have taken effect in every machine
 * @param classDays the day of each class that is ahead of the venue because it closes earlier
 */
public record VenueView(
    @Nullable TradingDay day,
    Map<String, Long> classes,
    long issued,
    long confirmed,
    Map<String, TradingDay> classDays)
    implements Answer {
  /** Asks the venue machine for its view. */
  public record Get() implements Query {}

  /** The command is stored, and has taken effect once this number is confirmed. */
  public record Issued(long number) implements Answer {}
}
