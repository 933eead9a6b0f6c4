package io.strikebook.series;

import io.strikebook.book.Book;
import io.strikebook.machine.Address;
import io.strikebook.machine.Effects;
import io.strikebook.machine.Fact;
import io.strikebook.machine.Machine;
import io.strikebook.session.SessionMessage;
import io.strikebook.session.ShutReason;
import java.util.List;

/**
 * Rule O6: how long rule O2 has kept a series queuing, and why. It runs the clock of {@code
 * force-open-after}, and tells the class, which lists the series that are shut.
 */
final class OpeningDelay {
  private static final SeriesFact.OpeningDelayed NOT_DELAYED =
      new SeriesFact.OpeningDelayed(null, 0, 0);

  private final Address optionClass;
  private final Book book;
  private final Effects effects;
  private SeriesFact.OpeningDelayed delayed = NOT_DELAYED;

  OpeningDelay(String symbol, Book book, Effects effects) {
    this.optionClass = Address.optionClass(Address.rootOf(symbol));
    this.book = book;
    this.effects = effects;
  }

  /** The series is due to open, and cannot. The clock starts at the first such attempt. */
  void note(ShutReason reason) {
    if (delayed.reason() == null) {
      change(new SeriesFact.OpeningDelayed(reason, effects.nowMillis(), 0));
    } else if (delayed.reason() != reason) {
      change(new SeriesFact.OpeningDelayed(reason, delayed.sinceMillis(), delayed.waitedMillis()));
    }
  }

  /** The series has opened, or is no longer due to. */
  void end() {
    if (delayed.reason() != null) {
      change(NOT_DELAYED);
    }
  }

  /** Whether {@code force-open-after} has passed. */
  boolean isOverdue() {
    return isTimed() && delayed.waitedMillis() >= book.settings().forceOpenAfterMillis();
  }

  long deadlineMillis() {
    return isTimed() && !isOverdue()
        ? delayed.sinceMillis() + book.settings().forceOpenAfterMillis()
        : Machine.NEVER;
  }

  void fire() {
    long since = delayed.sinceMillis();
    change(new SeriesFact.OpeningDelayed(delayed.reason(), since, effects.nowMillis() - since));
  }

  void apply(SeriesFact.OpeningDelayed fact) {
    delayed = fact;
  }

  void snapshot(List<Fact> facts) {
    if (delayed.reason() != null) {
      facts.add(delayed);
    }
  }

  private boolean isTimed() {
    return delayed.reason() != null && book.settings().forceOpenAfterMillis() > 0;
  }

  private void change(SeriesFact.OpeningDelayed next) {
    if (next.reason() != delayed.reason()) {
      effects.send(optionClass, new SessionMessage.Shut(next.reason()));
    }
    effects.record(next);
    apply(next);
  }
}
