package io.strikebook.book;

import static java.util.Objects.requireNonNull;

import io.strikebook.machine.Effects;
import io.strikebook.protocol.SelfTradePrevention;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What an incoming order would do to the book, worked out before any of it is done. An order that
 * must fill whole is judged by its plan, and rule B10 puts cancels in the place of self-trades.
 */
public final class MatchPlan {
  /** A fill; or, with no fill, what rule B10 cancels of each order. */
  private record Action(
      @Nullable PricedFill fill, BookOrder resting, long ofIncoming, long ofResting) {}

  /** Rule B10: the most times that one price is shared. Each takes time for every order there. */
  private static final int MAX_SHARINGS = 100;

  private final BookOrder incoming;
  private final List<Action> actions = new ArrayList<>();
  private final Map<BookOrder, Long> taken = new HashMap<>();
  private final List<PricedFill> levelFills = new ArrayList<>();
  private long left;
  private long filled;

  public MatchPlan(BookOrder incoming) {
    this.incoming = incoming;
    this.left = incoming.open;
  }

  /** What the plan leaves of the incoming order. */
  public long left() {
    return left;
  }

  /** How much of the incoming order the plan fills. */
  public long filled() {
    return filled;
  }

  /** What the plan leaves of a resting order. */
  public long open(BookOrder resting) {
    return resting.open - taken.getOrDefault(resting, 0L);
  }

  /** The fills so far at the price that is being added. */
  public List<PricedFill> levelFills() {
    return levelFills;
  }

  public boolean isEmpty() {
    return actions.isEmpty();
  }

  /**
   * Adds one price. Rule B10: the fills before the first self-trade stand, the incoming order's
   * action is taken, and what is left is shared again.
   *
   * @param orders those at the price, in time order
   * @param share shares out {@link #left} among the orders as they are {@link #open}
   */
  public void addLevel(Iterable<BookOrder> orders, Supplier<List<PricedFill>> share) {
    levelFills.clear();
    boolean again = true;
    for (int sharings = 0; again && left > 0; sharings++) {
      if (sharings == MAX_SHARINGS) {
        preventAll(orders);
      }
      again = false;
      for (PricedFill fill : share.get()) {
        again = isSelfTrade(fill.contra());
        add(
            again
                ? prevention(fill.contra())
                : new Action(fill, fill.contra(), fill.units(), fill.units()));
        if (again) {
          break;
        }
        filled += fill.units();
        levelFills.add(fill);
      }
    }
  }

  /** Rule B14: counts units that the order would leg. Such a plan is only for judging it. */
  public void addLegging(long units) {
    left -= units;
    filled += units;
  }

  /** Carries the plan out. */
  public void execute(BookRecorder recorder, Effects effects, Consumer<PricedFill> trade) {
    for (Action action : actions) {
      if (action.fill() != null) {
        trade.accept(action.fill());
        continue;
      }
      String name = actionOf(incoming).name().toLowerCase(Locale.ROOT);
      effects.because(
          () ->
              "B10: both orders are "
                  + incoming.firm()
                  + "'s, and the incoming one has prevent="
                  + name);
      recorder.preventSelfTrade(incoming, action.ofIncoming());
      recorder.preventSelfTrade(action.resting(), action.ofResting());
      effects.because(() -> "B10: what the self-trade has left goes on, best price first");
    }
  }

  private boolean isSelfTrade(BookOrder resting) {
    return resting.mustNotTradeWith(incoming.firm(), incoming.terms.selfTrade());
  }

  private void preventAll(Iterable<BookOrder> orders) {
    for (BookOrder resting : orders) {
      if (left > 0 && open(resting) > 0 && isSelfTrade(resting)) {
        add(prevention(resting));
      }
    }
  }

  private Action prevention(BookOrder resting) {
    long open = open(resting);
    long smaller = Math.min(left, open);
    return switch (actionOf(incoming)) {
      case NEWEST -> new Action(null, resting, left, 0);
      case OLDEST -> new Action(null, resting, 0, open);
      case BOTH -> new Action(null, resting, left, open);
      case SMALLEST ->
          new Action(null, resting, left == smaller ? left : 0, open == smaller ? open : 0);
      case DECREMENT ->
          new Action(
              null,
              resting,
              smaller,
              actionOf(resting) == SelfTradePrevention.Action.DECREMENT ? smaller : open);
    };
  }

  private void add(Action action) {
    actions.add(action);
    left -= action.ofIncoming();
    taken.merge(action.resting(), action.ofResting(), Long::sum);
  }

  private static SelfTradePrevention.Action actionOf(BookOrder order) {
    return requireNonNull(order.terms.selfTrade()).action();
  }
}
