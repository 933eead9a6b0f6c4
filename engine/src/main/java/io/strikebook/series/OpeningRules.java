package io.strikebook.series;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.book.Allocation;
import io.strikebook.book.Book;
import io.strikebook.book.BookFact;
import io.strikebook.book.BookOrder;
import io.strikebook.book.BookRecorder;
import io.strikebook.book.SessionRules;
import io.strikebook.book.TaskQueue;
import io.strikebook.machine.Effects;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.Side;
import io.strikebook.session.ShutReason;
import io.strikebook.settings.ClassSettings;
import io.strikebook.settings.Grid;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Rules O2, O4, O5 and O6: how a series that has been queuing opens. */
final class OpeningRules {
  /** Rule O2: the range of an opening auction. */
  private record Collar(long low, long high) {
    long limit(Side side) {
      return side == Side.BUY ? high : low;
    }
  }

  private final Book book;
  private final BookRecorder recorder;
  private final SessionRules sessions;
  private final NbboTracker market;
  private final StopElections elections;
  private final TaskQueue<SeriesTask> tasks;
  private final OpeningDelay delay;
  private final Effects effects;

  OpeningRules(
      Book book,
      BookRecorder recorder,
      SessionRules sessions,
      NbboTracker market,
      StopElections elections,
      TaskQueue<SeriesTask> tasks,
      OpeningDelay delay,
      Effects effects) {
    this.delay = delay;
    this.book = book;
    this.recorder = recorder;
    this.sessions = sessions;
    this.market = market;
    this.elections = elections;
    this.tasks = tasks;
    this.effects = effects;
  }

  /** Rule O2: opens the series if it is due to open and can, and says whether it did. */
  boolean attempt() {
    if (book.isOpen() || !book.status().isTrading()) {
      delay.end();
      return false;
    }
    List<BookOrder> queued = sessions.queued();
    long bid = Math.max(0, composite(queued, Side.BUY));
    long offer = composite(queued, Side.SELL);
    long width = book.settings().openWidth().at(bid);
    if (offer != NONE && bid <= offer && offer - bid <= width) {
      auction(queued, bid + offer, width);
    } else if (nothingWouldTrade(queued)) {
      recorder.record(new BookFact.OpenChanged(true));
      tasks.doNext(queued.stream().map(order -> new SeriesTask.Enter(order.ref())).toList());
    } else {
      ShutReason reason =
          offer == NONE
              ? ShutReason.NO_OFFER
              : bid > offer ? ShutReason.CROSSED : ShutReason.TOO_WIDE;
      if (reason == ShutReason.TOO_WIDE && delay.isOverdue()) {
        force();
      } else {
        delay.note(reason);
      }
    }
    if (book.isOpen()) {
      delay.end();
    }
    return book.isOpen();
  }

  /** Rule O6: opens a series that is due to open, without an auction. */
  void force() {
    if (!book.isOpen() && book.status().isTrading()) {
      delay.end();
      recorder.record(new BookFact.OpenChanged(true));
      tasks.doNext(sessions.queued(), SeriesTask.EnterForced::new);
    }
  }

  private void auction(List<BookOrder> queued, long twiceMidpoint, long width) {
    Grid grid = book.settings().tick();
    Collar collar =
        new Collar(
            Math.max(
                grid.lowTick(),
                grid.within(Side.SELL, Math.floorDiv(twiceMidpoint - width + 1, 2))),
            Math.max(grid.lowTick(), grid.within(Side.BUY, (twiceMidpoint + width) / 2)));
    long low = grid.within(Side.SELL, Side.SELL.tightest(collar.low(), market.away(Side.BUY)));
    long high = grid.within(Side.BUY, Side.BUY.tightest(collar.high(), market.away(Side.SELL)));
    long price = OpeningPrice.find(queued, grid, low, high, twiceMidpoint);
    recorder.record(new BookFact.OpenChanged(true));
    if (price != NONE) {
      effects.because(
          () ->
              "O3: "
                  + Price.format(price)
                  + " trades the most within the collar "
                  + Price.format(collar.low())
                  + " to "
                  + Price.format(collar.high()));
      cross(queued, price);
      elections.seeTrade(price);
    }
    enterRest(queued, collar);
  }

  /** Rule O4: the two lists of fills are paired off in order. */
  private void cross(List<BookOrder> queued, long price) {
    List<BookOrder> buys = reaching(queued, Side.BUY, price);
    List<BookOrder> sells = reaching(queued, Side.SELL, price);
    long volume = Math.min(total(buys), total(sells));
    Deque<Allocation.Share> selling = new ArrayDeque<>(fills(sells, volume));
    for (Allocation.Share buy : fills(buys, volume)) {
      long left = buy.quantity();
      while (left > 0) {
        Allocation.Share sell = selling.removeFirst();
        long quantity = Math.min(left, sell.quantity());
        recorder.trade(
            buy.order(), sell.order(), quantity, price, BookFact.Traded.Kind.OPENING, List.of());
        left -= quantity;
        if (quantity < sell.quantity()) {
          selling.addFirst(new Allocation.Share(sell.order(), sell.quantity() - quantity));
        }
      }
    }
  }

  /** Rule O4: market orders first, then by price, each rank shared by rule B3. */
  private List<Allocation.Share> fills(List<BookOrder> side, long volume) {
    ClassSettings settings = book.settings();
    List<Allocation.Share> fills = new ArrayList<>();
    long left = volume;
    for (List<BookOrder> rank :
        side.stream()
            .collect(Collectors.groupingBy(OpeningPrice::rank, TreeMap::new, Collectors.toList()))
            .values()) {
      List<Allocation.Share> shares =
          Allocation.share(
              rank, BookOrder::open, left, settings.customerPriority(), settings.proRata());
      fills.addAll(shares);
      left -= Allocation.total(shares);
    }
    return fills;
  }

  /** Rule O5: in order of receipt, with market orders and those through the collar last. */
  private void enterRest(List<BookOrder> queued, Collar collar) {
    Predicate<BookOrder> last =
        order ->
            order.terms().isMarket()
                || order.side().isThrough(order.terms().limit(), collar.limit(order.side()));
    tasks.doNext(
        Stream.concat(queued.stream().filter(last.negate()), queued.stream().filter(last))
            .filter(order -> order.open() > 0)
            .map(order -> new SeriesTask.EnterFromOpening(order.ref(), collar.limit(order.side())))
            .toList());
  }

  private long composite(List<BookOrder> queued, Side side) {
    return side.best(
        market.away(side), bestLimit(queued.stream().filter(order -> order.ref().isQuote()), side));
  }

  private static boolean nothingWouldTrade(List<BookOrder> queued) {
    long offer = bestLimit(queued.stream(), Side.SELL);
    return queued.stream().noneMatch(order -> order.terms().isMarket())
        && (offer == NONE || bestLimit(queued.stream(), Side.BUY) < offer);
  }

  private static long bestLimit(Stream<BookOrder> orders, Side side) {
    return orders
        .filter(order -> order.side() == side)
        .mapToLong(order -> order.terms().limit())
        .reduce(NONE, side::best);
  }

  private static List<BookOrder> reaching(List<BookOrder> queued, Side side, long price) {
    return queued.stream()
        .filter(
            order ->
                order.side() == side
                    && (order.terms().isMarket() || side.reaches(order.terms().limit(), price)))
        .toList();
  }

  private static long total(List<BookOrder> orders) {
    return orders.stream().mapToLong(BookOrder::open).sum();
  }
}
