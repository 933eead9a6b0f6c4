package io.strikebook.series;

import static io.strikebook.protocol.Price.NONE;
import static java.util.Objects.requireNonNull;

import io.strikebook.book.Book;
import io.strikebook.book.BookOrder;
import io.strikebook.book.BookRecorder;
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
import java.util.function.Function;
import java.util.function.Supplier;

/** Section D: how far a simple order may go when it enters the book, and in each later period. */
final class DrillThroughRules {

  private final Book book;
  private final BookRecorder recorder;
  private final DrillThroughTracker drills;
  private final SimpleMatching matching;
  private final AuctionBarrier barrier;
  private final Effects effects;

  DrillThroughRules(
      BookRecorder recorder,
      DrillThroughTracker drills,
      SimpleMatching matching,
      AuctionBarrier barrier,
      Effects effects) {
    this.book = drills.book();
    this.recorder = recorder;
    this.drills = drills;
    this.matching = matching;
    this.barrier = barrier;
    this.effects = effects;
  }

  /**
   * Rules D1, D2 and B9: an order enters the book.
   *
   * @param reference or {@code NONE}
   * @param source what the reference is, for an explanation
   */
  void enter(BookOrder order, long reference, String source) {
    ClassSettings settings = book.settings();
    TimeInForce timeInForce = order.terms().timeInForce();
    Side side = order.side();
    boolean exempt = order.ref().isQuote() || settings.drillBuffer().isOff();
    DrillThrough running =
        exempt || timeInForce.isImmediate() || !settings.has(Provision.LATER_ORDERS_JOIN)
            ? null
            : drills.on(side);
    if (running != null) {
      meet(order, running);
      return;
    }
    long buffer = exempt || reference == NONE ? NONE : settings.drillBuffer().at(reference);
    long drillPrice =
        buffer == NONE ? NONE : DrillThrough.beyond(settings.tick(), side, reference, buffer);
    if (timeInForce == TimeInForce.FOK && !matching.canFill(order, drillPrice)) {
      effects.because(
          () ->
              "B9: it cannot fill whole within its limit, its drill-through price and the away quote");
      recorder.cancel(order, Reason.FOK);
      return;
    }
    boolean bound = binds(order, drillPrice);
    Supplier<String> cause =
        !bound
            ? () -> "B3: best price first, up to its limit"
            : () ->
                "D1: "
                    + source
                    + " "
                    + Price.format(reference)
                    + (side == Side.BUY ? " + " : " - ")
                    + Price.format(buffer)
                    + " gives the drill-through price "
                    + Price.format(drillPrice);
    matching.trade(order, drillPrice, cause);
    if (order.open() > 0 && !cancelsRest(order)) {
      if (bound) {
        drills.start(order, drillPrice, buffer, DrillThrough.lastPeriod(settings));
      }
      matching.rest(
          order,
          bound ? drillPrice : NONE,
          bound ? cause : () -> "D2: an ordinary order at its limit");
    }
  }

  /** Rules D3 and D5: the first period that is due ends. */
  void endPeriod() {
    DrillThrough drill = requireNonNull(drills.next());
    List<BookOrder> orders = drills.endPeriod(drill, book.settings().tick(), recorder);
    barrier.doNext(
        orders.stream().map(order -> new SeriesTask.NextPeriod(order.ref(), drill)).toList());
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
      barrier.doNext(
          drills.orders(drill).stream()
              .map(order -> new SeriesTask.Restarted(order.ref()))
              .toList());
    }
  }

  /**
   * Rules D3, D4, D7 and B5: an order that is still live comes in again as the incoming order, and
   * rule D2 applies again.
   */
  void reenter(OrderRef ref, Function<BookOrder, String> cause) {
    BookOrder order = book.find(ref);
    if (order == null) {
      return;
    }
    long drillPrice = drills.priceOf(order);
    Supplier<String> why = () -> cause.apply(order);
    matching.trade(order, drillPrice, why);
    if (order.open() == 0) {
      return;
    }
    if (drillPrice != NONE && !binds(order, drillPrice)) {
      why = () -> cause.apply(order) + "; D2: it has reached its limit";
      drills.leave(order);
    }
    matching.rest(order, drills.priceOf(order), why);
  }

  /** Rule D7: a member comes in again at the new price. */
  void restarted(OrderRef ref) {
    BookOrder member = book.find(ref);
    long price = member == null ? NONE : drills.priceOf(member);
    reenter(
        ref,
        order ->
            "D7: the new "
                + Nbbo.nameAgainst(order.side())
                + " "
                + Price.format(price)
                + " becomes the drill-through price, and a period starts");
  }

  /** Rule D6: an order enters while its side has a drill-through. */
  private void meet(BookOrder order, DrillThrough running) {
    boolean joins = binds(order, running.price());
    Supplier<String> cause =
        () ->
            (joins
                    ? "D6: joins the drill-through at "
                    : "D6: its limit is short of the drill-through at ")
                + Price.format(running.price());
    matching.trade(order, running.price(), cause);
    if (order.open() > 0) {
      if (joins) {
        drills.join(running, order);
      }
      matching.rest(order, joins ? running.price() : NONE, cause);
    }
  }

  private boolean cancelsRest(BookOrder order) {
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
    }
    return order.open() == 0;
  }

  private boolean binds(BookOrder order, long drillPrice) {
    return DrillThrough.binds(
        order.side(),
        matching.limitOf(order),
        drillPrice,
        book.settings().has(Provision.EQUAL_LIMIT_STAYS));
  }
}
