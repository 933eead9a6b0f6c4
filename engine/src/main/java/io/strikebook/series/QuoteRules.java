package io.strikebook.series;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.book.Book;
import io.strikebook.book.BookFact;
import io.strikebook.book.BookOrder;
import io.strikebook.book.BookRecorder;
import io.strikebook.book.PriceLadder;
import io.strikebook.book.PriceLevel;
import io.strikebook.book.SessionRules;
import io.strikebook.hold.PendingDisplay;
import io.strikebook.machine.Effects;
import io.strikebook.order.OrderEvent;
import io.strikebook.order.OrderRef;
import io.strikebook.order.OrderRequest;
import io.strikebook.order.Refusal;
import io.strikebook.order.Terms;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.Reason;
import io.strikebook.protocol.Side;
import io.strikebook.settings.Buffer;
import io.strikebook.settings.Provision;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rule B8: market makers' two-sided quotes. Each side is an order in the book. */
final class QuoteRules {
  private static final Side[] SIDES = Side.values();

  /** Rule P7: 5% of the price that is crossed, kept between 0.05 and 1.00. */
  private static final Buffer FAT_FINGER = new Buffer.Share(500, 5 * Price.CENT, Price.DOLLAR);

  private final SeriesState state;
  private final Book book;
  private final BookRecorder recorder;
  private final SessionRules sessions;
  private final SimpleDisplay display;
  private final Effects effects;

  QuoteRules(SeriesState state, SessionRules sessions, SimpleDisplay display, Effects effects) {
    this.state = state;
    this.book = state.book;
    this.recorder = state.recorder;
    this.sessions = sessions;
    this.display = display;
    this.effects = effects;
  }

  void onReceipt(OrderRequest.Quote quote) {
    Refusal refusal =
        quote.instructions() == null ? null : sessions.checkExpiry(quote.instructions());
    for (Side side : SIDES) {
      refusal = refusal != null ? refusal : fatFinger(quote, side);
    }
    if (refusal != null) {
      recorder.refuse(quote, refusal);
    } else if (state.holds.hasAuctions()) {
      state.tasks.doNext(
          List.of(
              new SeriesTask.JudgeQuote(quote, Side.BUY),
              new SeriesTask.JudgeQuote(quote, Side.SELL),
              new SeriesTask.TakeQuote(quote)));
    } else {
      take(quote);
    }
  }

  /** Changed sides leave; then the bid is to enter, and then the offer. */
  void take(OrderRequest.Quote quote) {
    effects.because(() -> "B8: the maker's new quote replaces its last");
    recorder.tell(quote.member(), new OrderEvent.QuoteTaken(quote.request()));
    List<SeriesTask> entering = new ArrayList<>(2);
    for (Side side : SIDES) {
      OrderRef ref = OrderRef.quote(quote.member(), side);
      BookOrder old = book.find(ref);
      if (old != null && keepsPlace(old, quote)) {
        renew(old, quote.terms(side));
        continue;
      }
      if (old != null) {
        recorder.record(new BookFact.Cancelled(ref, old.open(), Reason.USER));
      }
      if (quote.price(side) != NONE) {
        recorder.record(new BookFact.Accepted(ref, quote.terms(side)));
        entering.add(new SeriesTask.Enter(ref));
      }
    }
    state.tasks.doNext(entering);
  }

  /**
   * Rule A3: on receipt, a changed side that reaches nobody else's order counts as about to show.
   */
  void judge(OrderRequest.Quote quote, Side side) {
    BookOrder old = book.find(OrderRef.quote(quote.member(), side));
    long price = quote.price(side);
    long others = bestOfOthers(quote, side.opposite());
    if (!book.isOpen()
        || price == NONE
        || (old != null && keepsPlace(old, quote))
        || (others != NONE && side.reaches(price, others))) {
      return;
    }
    PendingDisplay pending = new PendingDisplay(side, display.quotePrice(side, price), false);
    if (pending.price() != NONE && state.barrier.needsRulings(pending)) {
      state.barrier.park(pending);
    }
  }

  /** Rule P7. The quote that is being replaced does not count in the NBBO. */
  private @Nullable Refusal fatFinger(OrderRequest.Quote quote, Side side) {
    long price = quote.price(side);
    if (!book.settings().has(Provision.QUOTE_FAT_FINGER) || price == NONE) {
      return null;
    }
    long crossed =
        side.tightest(state.market.away(side.opposite()), bestOfOthers(quote, side.opposite()));
    if (crossed == NONE || side.sign() * (price - crossed) <= FAT_FINGER.at(crossed)) {
      return null;
    }
    return new Refusal(
        Reason.FAT_FINGER,
        "P7",
        Price.format(price)
            + " crosses the "
            + Nbbo.nameAgainst(side)
            + " "
            + Price.format(crossed)
            + " by more than "
            + Price.format(FAT_FINGER.at(crossed)));
  }

  /** The best price displayed on a side by anything but this maker's quote, or {@code NONE}. */
  private long bestOfOthers(OrderRequest.Quote quote, Side side) {
    PriceLadder ladder = book.ladder(side);
    PriceLevel best = ladder.best();
    if (best == null
        || best.isShared()
        || !best.iterator().next().ref().equals(OrderRef.quote(quote.member(), side))) {
      return ladder.bestPrice();
    }
    return ladder.size() > 1 ? ladder.level(1).price() : NONE;
  }

  private static boolean keepsPlace(BookOrder old, OrderRequest.Quote quote) {
    return quote.price(old.side()) == old.terms().limit() && quote.size(old.side()) <= old.open();
  }

  /** A side that keeps its place takes the new quote's size and instructions. */
  private void renew(BookOrder side, Terms sent) {
    long total = side.terms().quantity() - side.open() + sent.quantity();
    if (sent.quantity() < side.open()) {
      recorder.record(new BookFact.Replaced(side.ref(), total, sent.limit(), true));
    }
    Terms renewed = sent.replaced(total, sent.limit());
    if (!renewed.equals(side.terms())) {
      recorder.record(new BookFact.Amended(side.ref(), renewed));
    }
  }
}
