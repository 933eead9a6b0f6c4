package io.strikebook.series;

import static io.strikebook.protocol.Price.NONE;
import static java.util.Objects.requireNonNull;

import io.strikebook.book.Book;
import io.strikebook.book.BookOrder;
import io.strikebook.book.BookRecorder;
import io.strikebook.book.PriceLevel;
import io.strikebook.book.TaskQueue;
import io.strikebook.drillthrough.DrillThrough;
import io.strikebook.drillthrough.DrillThroughTracker;
import io.strikebook.machine.Effects;
import io.strikebook.order.OrderRef;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.Reason;
import io.strikebook.protocol.Side;
import io.strikebook.protocol.TimeInForce;
import io.strikebook.settings.Buffer;
import io.strikebook.settings.ClassSettings;
import io.strikebook.settings.Provision;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Section D: how far a simple order may go when it enters the book, and in each later period. */
final class DrillThroughRules {
  private final Book book;
  private final BookRecorder recorder;
  private final DrillThroughTracker drills;
  private final SimpleMatching matching;
  private final SimpleDisplay display;
  private final TaskQueue<SeriesTask> tasks;
  private final Effects effects;

  DrillThroughRules(
      BookRecorder recorder,
      DrillThroughTracker drills,
      SimpleMatching matching,
      SimpleDisplay display,
      TaskQueue<SeriesTask> tasks,
      Effects effects) {
    this.book = recorder.book();
    this.recorder = recorder;
    this.drills = drills;
    this.matching = matching;
    this.display = display;
    this.tasks = tasks;
    this.effects = effects;
  }

  /**
   * Rules D1, D2 and W2: an order enters the book.
   *
   * @param reference or {@code NONE}
   * @param benchmark the drill-through price that a wide market gives it, if one does
   */
  void enter(
      BookOrder order,
      long reference,
      Entrance entrance,
      WideMarket.@Nullable Benchmark benchmark) {
    ClassSettings settings = book.settings();
    Side side = order.side();
    boolean exempt =
        order.ref().isQuote() || order.terms().sweep() || settings.drillBuffer().isOff();
    DrillThrough running =
        exempt
                || order.terms().timeInForce().isImmediate()
                || !settings.has(Provision.LATER_ORDERS_JOIN)
            ? null
            : drills.on(side);
    if (running != null) {
      join(order, running);
      return;
    }

    boolean unprotected = exempt || (reference == NONE && benchmark == null);
    long buffer = unprotected ? NONE : settings.drillBuffer().at(Math.max(0, reference));
    long drillPrice =
        unprotected
            ? NONE
            : benchmark != null
                ? benchmark.price()
                : DrillThrough.beyond(settings.tick(), side, reference, buffer);
    Supplier<String> cause;
    if (!binds(order, drillPrice)) {
      cause =
          order.terms().sweep()
              ? () -> "B13: a sweep trades up to its limit"
              : () -> entrance.occasion() + "B3: best price first, up to its limit";
    } else if (benchmark != null) {
      cause = benchmark::explain;
    } else {
      cause =
          () ->
              entrance.occasion()
                  + "D1: "
                  + entrance.referenceName(side)
                  + " "
                  + Price.format(reference)
                  + (side == Side.BUY ? " + " : " - ")
                  + Price.format(buffer)
                  + " gives the drill-through price "
                  + Price.format(drillPrice);
    }
    cancelIfTooLittleFills(order, drillPrice);
    tradeAndAdjust(order, drillPrice, cause);
    if (order.open() > 0 && binds(order, drillPrice)) {
      drills.start(order, drillPrice, buffer, DrillThrough.lastPeriod(settings), benchmark != null);
      display.rest(order, drillPrice, cause);
    } else if (order.open() > 0) {
      display.rest(
          order,
          NONE,
          () ->
              entrance.occasion()
                  + (order.terms().sweep()
                      ? "B13: a sweep shows at its limit"
                      : "D2: an ordinary order at its limit"));
    }
  }

  /** Rules D3 and D5: the first period that is due ends. */
  void endPeriod() {
    DrillThrough drill = requireNonNull(drills.next());
    tasks.doNext(
        drills.endPeriod(drill, book.settings().tick(), recorder),
        ref -> new SeriesTask.NextPeriod(ref, drill));
  }

  /** Rule D7: the restarts that a new away quote causes, judged on both sides at once. */
  List<SeriesTask> restarts(Nbbo before, Nbbo after) {
    List<SeriesTask> restarts = new ArrayList<>();
    for (Side side : Side.values()) {
      DrillThrough drill =
          book.settings().has(Provision.BETTER_NBBO_RESTARTS) ? drills.on(side) : null;
      long price = after.against(side);
      if (drill != null
          && price != NONE
          && price != before.against(side)
          && side.isThrough(drill.price(), price)) {
        restarts.add(new SeriesTask.Restart(side, price));
      }
    }
    return restarts;
  }

  /** Rule D7. */
  void restart(SeriesTask.Restart restart) {
    DrillThrough drill = drills.on(restart.side());
    if (drill != null) {
      Buffer buffer = book.settings().drillBuffer();
      drills.restart(
          drill, restart.price(), buffer.isOff() ? drill.buffer() : buffer.at(restart.price()));
      tasks.doNext(drills.orders(drill), SeriesTask.Restarted::new);
    }
  }

  /** Rule D7: an order comes in again at the new price. */
  void restarted(OrderRef ref) {
    reenter(
        ref,
        (order, price) ->
            "D7: the new "
                + Nbbo.nameAgainst(order.side())
                + " "
                + Price.format(price)
                + " becomes the drill-through price, and a period starts");
  }

  /** Rule W3: a drill-through from a benchmark moves up to a better bid, and keeps its clock. */
  void matchBetterBid(Side side, long awayBid) {
    DrillThrough drill = drills.on(side);
    if (drill == null || !drill.fromBenchmark()) {
      return;
    }
    long bid = awayBid;
    for (PriceLevel level : book.ladder(side).reaching(drill.price() + side.sign())) {
      for (BookOrder order : level) {
        bid = order.ref().isQuote() ? side.best(bid, level.price()) : bid;
      }
    }
    if (bid != NONE && side.isThrough(bid, drill.price())) {
      drills.reprice(drill, bid);
      tasks.doNext(drills.orders(drill), SeriesTask.MatchBid::new);
    }
  }

  /**
   * Rules D3, D4, D7, B5 and W3: an order that is still live comes in again as the incoming order,
   * and rule D2 applies again.
   *
   * @param cause explains it, given the order and its drill-through price
   */
  void reenter(OrderRef ref, BiFunction<BookOrder, Long, String> cause) {
    BookOrder order = book.find(ref);
    if (order == null) {
      return;
    }
    long drillPrice = drills.priceOf(order);
    Supplier<String> why = () -> cause.apply(order, drillPrice);
    matching.trade(order, drillPrice, why);
    if (order.open() == 0) {
      return;
    }
    display.adjust(order, drillPrice);
    if (drillPrice != NONE && !binds(order, drillPrice)) {
      why = () -> cause.apply(order, drillPrice) + "; D2: it has reached its limit";
      drills.leave(order);
    }
    display.rest(order, drills.priceOf(order), why);
  }

  /** Rule D6: an order enters while its side has a drill-through. */
  private void join(BookOrder order, DrillThrough running) {
    String verdict =
        binds(order, running.price())
            ? "D6: joins the drill-through at "
            : "D6: its limit is short of the drill-through at ";
    Supplier<String> cause = () -> verdict + Price.format(running.price());
    tradeAndAdjust(order, running.price(), cause);
    if (order.open() > 0) {
      if (binds(order, running.price())) {
        drills.join(running, order);
      }
      display.rest(order, drills.priceOf(order), cause);
    }
  }

  /** Rules B9 and B14. */
  private void cancelIfTooLittleFills(BookOrder order, long drillPrice) {
    long least = order.terms().minQuantity();
    if (order.terms().timeInForce() == TimeInForce.FOK
        && matching.fillable(order, drillPrice) < order.open()) {
      effects.because(
          () ->
              "B9: it cannot fill whole within its limit, its drill-through price and the away quote"
                  + (order.terms().selfTrade() == null ? "" : ", without its own firm (B10)"));
      recorder.cancel(order, Reason.FOK);
    } else if (least > 0 && matching.fillable(order, drillPrice) < least) {
      effects.because(() -> "B14: it cannot fill its minimum of " + least + " at once");
      recorder.cancel(order, Reason.MIN_QUANTITY);
    }
  }

  /** Trades an entering order, and cancels what may not rest (rules B9, D2 and B12). */
  private void tradeAndAdjust(BookOrder order, long drillPrice, Supplier<String> cause) {
    matching.trade(order, drillPrice, cause);
    if (order.open() == 0) {
      return;
    }
    if (order.terms().timeInForce().isImmediate()) {
      effects.because(() -> "B9: an IOC order never rests");
      recorder.cancel(order, Reason.IOC);
    } else if (order.terms().isMarket() && !book.settings().has(Provision.MARKET_ORDERS_ITERATE)) {
      effects.because(
          () ->
              "D2: under "
                  + book.settings().edition()
                  + " the rest of a market order is cancelled");
      recorder.cancel(order, Reason.DRILL_THROUGH);
    } else {
      display.adjust(order, binds(order, drillPrice) ? drillPrice : NONE);
    }
  }

  private boolean binds(BookOrder order, long drillPrice) {
    ClassSettings settings = book.settings();
    return DrillThrough.binds(
        order.side(),
        order.limitOn(settings.tick()),
        drillPrice,
        settings.has(Provision.EQUAL_LIMIT_STAYS));
  }
}
