package io.strikebook.complex;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.auction.Auction;
import io.strikebook.auction.EarlyEndings;
import io.strikebook.book.Book;
import io.strikebook.book.BookOrder;
import io.strikebook.book.BookRecorder;
import io.strikebook.book.OrderLocation;
import io.strikebook.book.TaskQueue;
import io.strikebook.drillthrough.DrillThrough;
import io.strikebook.drillthrough.DrillThroughTracker;
import io.strikebook.machine.Effects;
import io.strikebook.order.Terms;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.Reason;
import io.strikebook.protocol.Side;
import io.strikebook.settings.Buffer;
import io.strikebook.settings.Grid;
import io.strikebook.synthetic.SyntheticMarket;
import java.util.List;

/** Rules C8 to C11: where a complex order shows, in drill-through and beside the SBBO. */
final class ComplexDisplay {
  private static final String UP_TO_LIMIT = "C7: best net price first, up to its limit";

  private final Book book;
  private final BookRecorder recorder;
  private final DrillThroughTracker drills;
  private final StrategyHold hold;
  private final TaskQueue<StrategyTask> tasks;
  private final ComplexMatching matching;
  private final AuctionRules auctions;
  private final Effects effects;

  ComplexDisplay(
      StrategyState state, ComplexMatching matching, AuctionRules auctions, Effects effects) {
    this.book = state.book;
    this.recorder = state.recorder;
    this.drills = state.drills;
    this.hold = state.hold;
    this.tasks = state.tasks;
    this.matching = matching;
    this.auctions = auctions;
    this.effects = effects;
  }

  /**
   * Rules C9, C10 and C14: an entering order's drill-through price and buffer, which may be none.
   */
  StrategyTask.Rest drillThroughOnEntry(BookOrder order, long reference) {
    boolean late = drills.awaitsReference(order);
    Side side = order.side();
    Terms terms = order.terms();

    long own = terms.drillBuffer();
    Buffer setting = own != NONE ? new Buffer.Fixed(own) : book.settings().complexDrillBuffer();
    drills.setAwaitsReference(
        order, reference == NONE && !setting.isOff() && !terms.timeInForce().isImmediate());
    if (reference == NONE || setting.isOff()) {
      effects.because(() -> UP_TO_LIMIT);
      return new StrategyTask.Rest(order.ref(), NONE, NONE);
    }
    long buffer = setting.at(Math.abs(reference), SyntheticMarket.SCALE, true);
    long price =
        book.settings()
            .complexTick()
            .beyond(
                side,
                SyntheticMarket.priceWithin(side.opposite(), reference + side.sign() * buffer));
    long step = SyntheticMarket.priceWithin(Side.SELL, buffer);
    boolean binds = DrillThrough.binds(side, matching.effectiveLimit(order, NONE), price, false);
    effects.because(
        () ->
            !binds
                ? UP_TO_LIMIT
                : (own != NONE ? "C10" : "C9")
                    + (late ? ", C14: its first " : ": ")
                    + (terms.turn(side) == Side.BUY ? "SNBO " : "SNBB ")
                    + SyntheticMarket.format(reference, terms)
                    + (terms.turn(side) == Side.BUY ? " + " : " - ")
                    + Price.format(step)
                    + " gives the drill-through price "
                    + Price.format(terms.turn(price)));
    return new StrategyTask.Rest(order.ref(), price, step);
  }

  /** Rules C9, D3 and D5: a period ends. */
  void endPeriod(DrillThrough drill) {
    for (BookOrder order : drills.endPeriod(drill, book.settings().complexTick(), recorder)) {
      long price = drills.priceOf(order);
      effects.because(() -> "C9, " + drill.stepText(order.terms()));
      tasks.doNext(
          List.of(
              new StrategyTask.Trade(order.ref(), price, null, NONE),
              new StrategyTask.Rest(order.ref(), price, drill.buffer())));
    }
  }

  /** Rules B9, C9 and D2: what becomes of an order that has traded what it can. */
  void rest(BookOrder order, long drillPrice, long buffer) {
    if (order.terms().timeInForce().isImmediate()) {
      effects.because(() -> "B9: an IOC order never rests");
      recorder.cancel(order, Reason.IOC);
      return;
    }
    if (!DrillThrough.binds(
        order.side(), matching.effectiveLimit(order, NONE), drillPrice, false)) {
      effects.because(
          () ->
              "C9, D2: an ordinary order at its limit"
                  + (drillPrice == NONE
                      ? ""
                      : ", which is within the drill-through price "
                          + Price.format(order.terms().turn(drillPrice))));
      drills.leave(order);
    } else if (drills.of(order) == null) {
      boolean ownBuffer = order.terms().drillBuffer() != NONE;
      drills.start(
          order,
          drillPrice,
          buffer,
          ownBuffer ? 1 : DrillThrough.lastPeriod(book.settings()),
          false);
    }
    show(order);
  }

  /** Whether {@link #move} would change anything. */
  boolean isMisplaced(BookOrder order) {
    return shownPrice(order) != order.price() || isOvertaken(order);
  }

  /** Rules C11 and C8: a resting order follows the SBBO. */
  void move(BookOrder order) {
    effects.because(() -> "C8: the SBBO has moved away from it");
    if (isOvertaken(order)) {
      recorder.setLimit(order, behindSbbo(order.side()));
      drills.leave(order);
      explainSbbo(order, "C11: its drill-through ends, and its limit is a tick behind the new ");
    }
    show(order);
  }

  /** Displays an order, after the auction that it ends, if it ends one (rule A3). */
  void show(BookOrder order) {
    long price = shownPrice(order);
    Auction auction = auctions.running();
    boolean moves = order.location() != OrderLocation.BOOK || order.price() != price;
    Reason ending =
        auction != null && moves ? EarlyEndings.ofComplexOrder(auction, order, price) : null;
    if (ending != null) {
      recorder.move(order, OrderLocation.NOWHERE);
      tasks.doNext(
          List.of(new StrategyTask.EndAuction(ending), new StrategyTask.Show(order.ref())));
      return;
    }
    DrillThrough drill = drills.of(order);
    if (drill != null) {
      drills.anchor(drill, hold.market().best(order.side().opposite()));
    }
    if (price != matching.effectiveLimit(order, drills.priceOf(order))) {
      explainSbbo(order, "C8: it cannot leg, so it shows a tick behind the ");
    }
    recorder.display(order, price, drills.priceOf(order));
  }

  /** Rule C8. */
  private long shownPrice(BookOrder order) {
    long own = matching.effectiveLimit(order, drills.priceOf(order));
    long opposite = hold.market().best(order.side().opposite());
    return opposite != NONE
            && order.side().reaches(own * SyntheticMarket.SCALE, opposite)
            && !matching.canLeg(order)
        ? behindSbbo(order.side())
        : own;
  }

  /** Rule C11: whether the SBO has changed to below the drill-through price, and it cannot leg. */
  private boolean isOvertaken(BookOrder order) {
    DrillThrough drill = drills.of(order);
    long opposite = hold.market().best(order.side().opposite());
    return drill != null
        && opposite != NONE
        && opposite != drills.anchor(drill)
        && order.side().isThrough(drill.price() * SyntheticMarket.SCALE, opposite)
        && !matching.canLeg(order);
  }

  private long behindSbbo(Side side) {
    Grid grid = book.settings().complexTick();
    return grid.within(
        side,
        SyntheticMarket.priceWithin(side, hold.market().best(side.opposite()))
            - side.sign() * grid.lowTick());
  }

  private void explainSbbo(BookOrder order, String rule) {
    Terms terms = order.terms();
    long opposite = hold.market().best(order.side().opposite());
    effects.because(
        () ->
            rule
                + (terms.turn(terms.side()) == Side.BUY ? "SBO " : "SBB ")
                + SyntheticMarket.format(opposite, terms));
  }
}
