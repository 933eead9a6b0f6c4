package io.strikebook.flow;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.book.BookFact;
import io.strikebook.book.BookView;
import io.strikebook.book.OrderLocation;
import io.strikebook.book.OrderView;
import io.strikebook.drillthrough.DrillThroughFact;
import io.strikebook.feed.FeedEvent;
import io.strikebook.feed.FeedUpdate;
import io.strikebook.machine.Address;
import io.strikebook.machine.Effects;
import io.strikebook.machine.Fact;
import io.strikebook.machine.Machine;
import io.strikebook.machine.Message;
import io.strikebook.order.OrderEvent;
import io.strikebook.order.OrderRef;
import io.strikebook.order.OrderRequest;
import io.strikebook.order.Terms;
import io.strikebook.protocol.Side;
import io.strikebook.session.SessionMessage;
import io.strikebook.settings.ClassSettings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * Watches one book for what must hold whatever the flow. It keeps its own account of each order,
 * and takes limits, settings and away quotes from the book's inputs.
 */
final class Inspector extends Wrapper {
  /** An order as the inputs, the facts and its member's reports have it, in the book's terms. */
  private static final class Account {
    Terms terms;
    long filled;
    long cancelled;

    /** D1: the drill-through price of a new order, during the input that enters it. */
    long entryBound = NONE;

    Account(Terms terms) {
      this.terms = terms;
    }
  }

  private final Map<OrderRef, Account> accounts = new HashMap<>();
  private final Map<Long, Long> drillPrices = new HashMap<>();
  private final Map<OrderRef, Long> drillOf = new HashMap<>();

  /** Contracts reported as bought less those reported as sold, by instrument, in all books. */
  private final Map<String, Long> positions;

  private ClassSettings settings = ClassSettings.DEFAULTS;
  private FeedEvent.AwayQuote away = new FeedEvent.AwayQuote(NONE, NONE);

  Inspector(
      Address address,
      Effects outside,
      BiFunction<Address, Effects, Machine> factory,
      Map<String, Long> positions) {
    super(address, outside, factory);
    this.positions = positions;
  }

  @Override
  public void handle(Address from, Message input) {
    if (input instanceof SessionMessage.Directive directive) {
      settings = directive.settings() == null ? settings : directive.settings();
    } else if (input instanceof FeedUpdate feed
        && feed.event() instanceof FeedEvent.AwayQuote quote) {
      away = quote;
    } else if (input instanceof OrderRequest.Aim aim && aim.autoMatch()) {
      // A4: an initiator that auto-matches is bound by that instruction's limit, not the stop
      // price.
      Terms initiator = aim.second().terms();
      accounts.put(
          aim.second().ref(),
          new Account(
              initiator
                  .replaced(
                      initiator.quantity(),
                      aim.autoMatchLimit() == NONE
                          ? NONE
                          : initiator.side().best(initiator.limit(), aim.autoMatchLimit()))
                  .turned()));
    } else if (input instanceof OrderRequest.Enter enter && isSeries()) {
      Account account = new Account(enter.terms());
      account.entryBound = entryBound(enter.terms());
      accounts.put(enter.ref(), account);
      super.handle(from, input);
      account.entryBound = NONE;
      return;
    }
    super.handle(from, input);
  }

  private long entryBound(Terms terms) {
    Side side = terms.side();
    BookView book = view();
    List<BookView.Depth> far = side == Side.BUY ? book.offers() : book.bids();
    long reference = side.tightest(awayAgainst(side), far.isEmpty() ? NONE : far.get(0).price());
    boolean mayJoin = book.drills().stream().anyMatch(drill -> drill.side() == side);
    if (!book.open()
        || terms.isStop()
        || terms.sweep()
        || mayJoin
        || reference == NONE
        || settings.drillBuffer().isOff()) {
      return NONE;
    }
    return settings
        .tick()
        .beyond(side, reference + side.sign() * settings.drillBuffer().at(reference));
  }

  @Override
  public void record(Fact fact) {
    if (fact instanceof BookFact.Accepted accepted) {
      accounts.putIfAbsent(accepted.ref(), new Account(accepted.terms()));
    } else if (fact instanceof BookFact.Replaced replaced) {
      Account account = accounts.get(replaced.ref());
      account.terms = account.terms.replaced(replaced.quantity(), replaced.limit());
      if (!replaced.keepsPlace()) {
        drillOf.remove(replaced.ref());
      }
    } else if (fact instanceof BookFact.Decremented cut) {
      Account account = accounts.get(cut.ref());
      account.terms =
          account.terms.replaced(account.terms.quantity() - cut.quantity(), account.terms.limit());
    } else if (fact instanceof BookFact.Cancelled cancelled && cancelled.ref().isQuote()) {
      accounts.remove(cancelled.ref());
    } else if (fact instanceof BookFact.Traded trade) {
      inspect(trade);
    } else if (fact instanceof BookFact.Legged legged) {
      inspectPrice(legged.ref(), legged.price(), true);
    } else {
      followMarket(fact);
    }
    super.record(fact);
  }

  private void followMarket(Fact fact) {
    if (fact instanceof DrillThroughFact.PeriodBegan began) {
      drillPrices.put(began.drill().id(), began.drill().price());
    } else if (fact instanceof DrillThroughFact.Joined joined) {
      drillOf.put(joined.ref(), joined.drill());
    } else if (fact instanceof DrillThroughFact.Left left) {
      drillOf.remove(left.ref());
    } else if (fact instanceof BookFact.Moved moved && moved.location() == OrderLocation.QUEUE) {
      drillOf.remove(moved.ref());
    } else if (fact instanceof BookFact.StatusChanged changed && startsDay(changed)) {
      away = new FeedEvent.AwayQuote(NONE, NONE);
    }
  }

  private boolean startsDay(BookFact.StatusChanged changed) {
    return changed.status().day().date().isAfter(view().status().day().date());
  }

  private void inspect(BookFact.Traded trade) {
    for (Side side : Side.values()) {
      OrderRef ref = side == Side.BUY ? trade.buyer() : trade.seller();
      if (trade.kind() != BookFact.Traded.Kind.legging(side)) {
        inspectPrice(ref, trade.price(), trade.kind() == BookFact.Traded.Kind.incoming(side));
      }
    }
  }

  private void inspectPrice(OrderRef ref, long price, boolean incoming) {
    Account account = accounts.get(ref);
    Side side = account.terms.side();
    requireWithin(side, price, account.terms.limit(), "its limit");
    requireWithin(side, price, account.entryBound, "its drill-through price");
    if (incoming) {
      requireWithin(
          side, price, drillPrices.getOrDefault(drillOf.get(ref), NONE), "its drill-through price");
      requireWithin(
          side, price, account.terms.sweep() ? NONE : awayAgainst(side), "the away quote");
    }
  }

  private void requireWithin(Side side, long price, long bound, String name) {
    require(bound == NONE || !side.isThrough(price, bound), "an order traded through " + name);
  }

  @Override
  public void send(Address to, Message message) {
    if (message instanceof OrderEvent.Filled fill) {
      Account account = accounts.get(fill.ref());
      account.filled += fill.quantity();
      if (isSeries()) {
        positions.merge(address.id(), account.terms.side().sign() * fill.quantity(), Long::sum);
      }
      for (OrderEvent.LegFill leg : fill.legs()) {
        positions.merge(leg.instrument(), leg.side().sign() * leg.quantity(), Long::sum);
      }
    } else if (message instanceof OrderEvent.Cancelled cancel
        && accounts.containsKey(cancel.ref())) {
      accounts.get(cancel.ref()).cancelled += cancel.quantity();
    } else if (message instanceof OrderEvent.Refused refused) {
      accounts.remove(refused.ref());
    }
    super.send(to, message);
  }

  @Override
  public void endBatch(boolean inputsWaiting) {
    super.endBatch(inputsWaiting);
    long displayed = 0;
    for (OrderRef ref : List.copyOf(accounts.keySet())) {
      Account account = accounts.get(ref);
      OrderView order = (OrderView) answer(new OrderView.Get(ref));
      require(
          account.terms.quantity() == account.filled + account.cancelled + order.open(),
          "an order's quantity is not conserved");
      displayed += order.location() == OrderLocation.BOOK ? order.open() : 0;
      if (order.location() == null) {
        accounts.remove(ref);
      }
    }
    BookView book = view();
    require(
        displayed
            == Stream.concat(book.bids().stream(), book.offers().stream())
                .mapToLong(BookView.Depth::quantity)
                .sum(),
        "the displayed quantity is not conserved");
    // Complex orders may stay crossed, where no leg prices exist or one of them is all-or-none.
    if (isSeries() && !book.bids().isEmpty() && !book.offers().isEmpty()) {
      require(
          book.bids().get(0).price() < book.offers().get(0).price(),
          "the book is locked or crossed");
    }
  }

  private long awayAgainst(Side side) {
    return side == Side.BUY ? away.offer() : away.bid();
  }

  private boolean isSeries() {
    return address.kind() == Address.Kind.SERIES;
  }

  private BookView view() {
    return (BookView) answer(new BookView.Get(BookView.MAX_DEPTH));
  }

  private void require(boolean holds, String fault) {
    if (!holds) {
      throw new AssertionError(address + ": " + fault);
    }
  }
}
