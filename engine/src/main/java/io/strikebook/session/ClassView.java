package io.strikebook.session;

import io.strikebook.machine.Answer;
import io.strikebook.machine.Query;
import io.strikebook.settings.ClassSettings;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One page of a class's state, in answer to {@link Get}.
 *
 * @param settings none if the class is not listed
 * @param series listed symbols, in order
 * @param more whether another page of series follows
 * @param halted the halted root, symbols and strategies' keys, up to {@link #MAX_NAMES}
 * @param strategies the keys of the strategies in use, up to {@link #MAX_NAMES}
 */
public record ClassView(
    @Nullable ClassSettings settings,
    List<String> series,
    boolean more,
    List<String> halted,
    List<String> strategies)
    implements Answer {
  public static final int PAGE_SERIES = 2_500;
  public static final int MAX_NAMES = 200;

  /** Asks a class which of its series are due to open and have not. */
  public record GetShut() implements Query {}

  /** Rule O6: how many series are shut, and the first {@link #PAGE_SERIES} of them, in order. */
  public record Shut(int count, List<ClassFact.ShutChanged> series) implements Answer {}

  /** Asks a class for the page of series after a symbol; the first page comes after {@code ""}. */
  public record Get(String after) implements Query {}
}
