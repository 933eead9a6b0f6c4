package io.strikebook.series;

import static io.strikebook.protocol.Price.NONE;
import static java.util.Objects.requireNonNull;

import io.strikebook.book.Book;
import io.strikebook.book.BookOrder;
import io.strikebook.book.BookRecorder;
import io.strikebook.book.OrderLocation;
import io.strikebook.book.TaskQueue;
import io.strikebook.hold.LegHolds;
import io.strikebook.hold.PendingDisplay;
import io.strikebook.machine.Effects;
import io.strikebook.machine.Fact;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Rule A3: an auction must end before the leg order that ends it is displayed. So while a strategy
 * with this leg has an auction, an order that could end it waits here, with the rest of its input,
 * until every such auction has ruled on it.
 */
final class AuctionBarrier {
  private final Book book;
  private final BookRecorder recorder;
  private final LegHolds holds;
  private final TaskQueue<SeriesTask> tasks;
  private final SharedReferences references;
  private final Effects effects;
  private SeriesFact.@Nullable Parked parked;

  AuctionBarrier(
      BookRecorder recorder,
      LegHolds holds,
      TaskQueue<SeriesTask> tasks,
      SharedReferences references,
      Effects effects) {
    this.book = recorder.book();
    this.recorder = recorder;
    this.holds = holds;
    this.tasks = tasks;
    this.references = references;
    this.effects = effects;
  }

  /** The display that the parked input waits on, if one is parked. */
  @Nullable PendingDisplay parked() {
    return parked == null ? null : parked.display();
  }

  /** Displays an order now, or nowhere until the auctions have ruled on its new price. */
  void display(BookOrder order, long price, long drillPrice) {
    if (holds.hasAuctions() && (order.location() != OrderLocation.BOOK || order.price() != price)) {
      recorder.move(order, OrderLocation.NOWHERE);
      PendingDisplay display = new PendingDisplay(order.side(), price, order.isCustomer());
      if (needsRulings(display)) {
        tasks.doNext(new SeriesTask.Show(order.ref(), price, drillPrice));
        park(display);
        return;
      }
    }
    recorder.display(order, price, drillPrice);
  }

  /**
   * Whether a display could end an auction: it improves the best price, or is a customer's at it.
   */
  boolean needsRulings(PendingDisplay display) {
    long best = book.ladder(display.side()).bestPrice();
    return holds.hasAuctions()
        && (best == NONE
            || display.side().isThrough(display.price(), best)
            || (display.customer() && display.price() == best));
  }

  /** Stores the tasks that are left, and asks the auctions. */
  void park(PendingDisplay display) {
    record(new SeriesFact.Parked(display, tasks.drain(), references.drain()));
    holds.askAuctions();
  }

  /** Takes up the parked input, if every auction has ruled; else asks those that have not. */
  void resume() {
    SeriesFact.Parked waiting = requireNonNull(parked);
    if (!holds.askAuctions()) {
      holds.spendRulings();
      record(new SeriesFact.Unparked());
      tasks.doNext(waiting.rest());
      references.restore(waiting.references());
    }
  }

  void apply(SeriesFact fact) {
    parked = fact instanceof SeriesFact.Parked now ? now : null;
  }

  void snapshot(List<Fact> facts) {
    if (parked != null) {
      facts.add(parked);
    }
  }

  private void record(SeriesFact fact) {
    effects.record(fact);
    apply(fact);
  }
}
