package io.strikebook.session;

import io.strikebook.machine.Message;
import io.strikebook.settings.ClassSettings;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * From a client to the venue machine, which answers with {@link VenueView.Issued}. The command has
 * taken effect everywhere once {@link VenueView#confirmed} reaches that number. Each may be
 * repeated without harm.
 */
public sealed interface VenueCommand extends Message {
  /**
   * Sets the calendar. The first {@code Start} also sets the trading day, and with no schedule it
   * opens the regular session; later ones change only the schedule.
   */
  record Start(LocalDate tradeDate, @Nullable Schedule schedule) implements VenueCommand {
    @Override
    public int maxBytes() {
      return 32 * 1024;
    }
  }

  /** Starts a session. Opening the regular one first ends a running global one. */
  record Open(TradingSession session) implements VenueCommand {}

  /** Three minutes before the regular close (rule S3). */
  record Closing() implements VenueCommand {}

  /**
   * Ends the running session, if any.
   *
   * @param ifOn does nothing unless this is the trading day, so that a repeat closes no later day
   */
  record Close(LocalDate ifOn) implements VenueCommand {}

  /** A command that concerns one class. */
  sealed interface ForClass extends VenueCommand {
    String root();
  }

  /**
   * Lists a class or changes its settings, and lists those of the series that are new and have not
   * expired.
   *
   * @param settings none to keep those of a listed class, or to give a new one the defaults
   */
  record ListSeries(String root, @Nullable ClassSettings settings, List<SeriesListing> series)
      implements ForClass {
    /** The most series in one command. */
    public static final int MAX_SERIES = 2_500;

    public ListSeries {
      if (series.size() > MAX_SERIES) {
        throw new IllegalArgumentException("one command lists at most " + MAX_SERIES + " series");
      }
    }

    @Override
    public int maxBytes() {
      return ClassSettings.MAX_BYTES + 48 * series.size();
    }
  }

  /**
   * Rule O6: opens without an auction whatever rule O2 keeps queuing.
   *
   * @param name a symbol without padding, or the root for all the class's series
   */
  record ForceOpen(String root, String name) implements ForClass {}

  /**
   * Halts or resumes.
   *
   * @param name a symbol without padding, a strategy's key, or the root itself. That halts every
   *     class on the stock of this name (rule O7), or if there is none, the one class
   */
  record Halt(String root, String name, boolean halted) implements ForClass {
    @Override
    public int maxBytes() {
      return 1_024;
    }
  }
}
