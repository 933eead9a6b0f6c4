package io.strikebook.scenario;

import static io.strikebook.protocol.Price.NONE;
import static java.util.Objects.requireNonNull;

import io.strikebook.auction.Auction;
import io.strikebook.auction.AuctionFact;
import io.strikebook.book.BookFact;
import io.strikebook.book.BookView;
import io.strikebook.book.OrderLocation;
import io.strikebook.book.OrderView;
import io.strikebook.link.StepObserver;
import io.strikebook.machine.Address;
import io.strikebook.machine.Fact;
import io.strikebook.member.MemberFact;
import io.strikebook.member.OrderState;
import io.strikebook.member.Report;
import io.strikebook.order.OrderRef;
import io.strikebook.order.Refusal;
import io.strikebook.order.Strategy;
import io.strikebook.protocol.Leg;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.Reason;
import io.strikebook.session.VenueFact;
import io.strikebook.statement.Instrument;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Puts what the machines record and send into the lines of a scenario's answers. It gathers them
 * while the machines run, so that no caller's code runs inside one.
 */
final class AnswerRecorder {
  /** An answer without its time, and the rule behind it. */
  record Line(String text, String explanation) {}

  private final ScenarioDirectory directory;
  private final ScenarioOrders orders;
  private final boolean explaining;
  private final Deque<Line> lines = new ArrayDeque<>();
  private final Map<Reason, Refusal> rewordings = new EnumMap<>(Reason.class);
  private LocalDate tradeDate;

  AnswerRecorder(ScenarioDirectory directory, ScenarioOrders orders, boolean explaining) {
    this.directory = directory;
    this.orders = orders;
    this.explaining = explaining;
    this.tradeDate = directory.tradeDate();
  }

  /** Takes the oldest line, if any is left. */
  @Nullable Line nextLine() {
    return lines.pollFirst();
  }

  /**
   * Trades and cancels are taken from the books, which know the rule; refusals from the reports.
   */
  StepObserver observer(Address machine) {
    return new StepObserver() {
      @Override
      public void recorded(Fact fact, Supplier<String> explanation) {
        if (machine.kind() == Address.Kind.MEMBER) {
          reportOfMember(machine.id(), fact, explanation);
        } else if (fact instanceof BookFact happened) {
          report(machine, happened, explanation);
        } else if (fact instanceof AuctionFact happened) {
          report(happened, explanation);
        } else if (fact instanceof VenueFact.DayChanged changed) {
          tradeDate = changed.day().date();
        }
      }
    };
  }

  LocalDate tradeDate() {
    return tradeDate;
  }

  /** Has a refusal for this reason explained in these words, which use the scenario's ids. */
  void reword(Refusal refusal) {
    rewordings.put(refusal.reason(), refusal);
  }

  void rewordNone() {
    rewordings.clear();
  }

  void reject(String id, Refusal refusal) {
    add("reject " + id + " " + refusal.reason(), () -> refusal.rule() + ": " + refusal.detail());
  }

  /** The answer to {@code show}, from a view in the book's own terms. */
  void book(Instrument instrument, List<BookView.Depth> bids, List<BookView.Depth> offers) {
    boolean reversed = instrument.isReversed();
    add(
        "book "
            + instrument.name()
            + " "
            + best(reversed ? offers : bids, reversed)
            + " "
            + best(reversed ? bids : offers, reversed),
        () -> "B2: the best prices displayed here, without the away quote");
  }

  /** The net view: a {@code rest} line if the order shows otherwise than when last looked at. */
  void rest(ScenarioOrders.Order order, OrderView view) {
    boolean moved = view.price() != order.shownPrice || view.drillPrice() != order.shownDrillPrice;
    if (view.location() == OrderLocation.BOOK && (moved || order.replaced)) {
      String drill = view.drillPrice() == NONE ? "" : " drill=" + Price.format(view.drillPrice());
      lines.add(
          new Line(
              "rest " + order.id + " " + at(view.open(), view.price()) + drill,
              order.limitBecause + order.shownBecause));
    }
    order.shownPrice = view.location() == OrderLocation.BOOK ? view.price() : NONE;
    order.shownDrillPrice = view.drillPrice();
    order.replaced = false;
    order.limitBecause = "";
  }

  private void reportOfMember(String member, Fact fact, Supplier<String> explanation) {
    if (fact instanceof MemberFact.Entered entered) {
      orders.add(member, entered.order());
    } else if (fact instanceof MemberFact.ChangeSent change) {
      ScenarioOrders.Order order = orders.touch(new OrderRef(member, change.order()));
      order.cancelPurpose = change.purpose().isMassCancel() ? change.purpose() : null;
      order.cancelBecause = order.cancelPurpose == null ? "" : read(explanation);
    } else if (fact instanceof Report.Risk risk && risk.event() == Report.RiskEvent.TRIPPED) {
      add("trip " + member + " " + (risk.scope().isEmpty() ? "all" : risk.scope()), explanation);
    } else if (fact instanceof Report report) {
      String id = subjectOf(member, report);
      Refusal refusal =
          report instanceof Report.Quoted quoted && !quoted.refused().isEmpty()
              ? quoted.refused().get(0).refusal()
              : report.wholeRefusal();
      if (refusal != null && rewordings.containsKey(refusal.reason())) {
        reject(id, requireNonNull(rewordings.get(refusal.reason())));
      } else if (refusal != null) {
        add("reject " + id + " " + refusal.reason(), explanation);
      }
    }
  }

  /** The scenario's name for what a report is about. It notes the state of an order. */
  private String subjectOf(String member, Report report) {
    if (report instanceof Report.ChangeRefused refused) {
      return idOf(new OrderRef(member, refused.order()));
    }
    if (!(report instanceof Report.Execution execution) || execution.order().isQuote()) {
      return member;
    }
    OrderState state = execution.order();
    if (state.number() == 0) {
      return orders.expected(state.id()).id();
    }
    ScenarioOrders.Order order = orders.touch(new OrderRef(member, state.number()));
    order.reported = state;
    return order.id;
  }

  private void report(Address book, BookFact fact, Supplier<String> explanation) {
    if (fact instanceof BookFact.Traded trade) {
      trade(directory.named(book.id()), trade, explanation);
    } else if (fact instanceof BookFact.Displayed displayed && !displayed.ref().isQuote()) {
      orders.touch(displayed.ref()).shownBecause = read(explanation);
    } else if (fact instanceof BookFact.Cancelled cancel && !cancel.ref().isQuote()) {
      ScenarioOrders.Order order = orders.touch(cancel.ref());
      MemberFact.Purpose purpose = cancel.reason() == Reason.USER ? order.cancelPurpose : null;
      add(
          "cancel "
              + order.id
              + " "
              + cancel.quantity()
              + " "
              + (purpose == null ? cancel.reason() : purpose.reason(cancel.reason())),
          purpose == null ? explanation : () -> order.cancelBecause);
    } else if (fact instanceof BookFact.Decremented cut && !cut.ref().isQuote()) {
      add(
          "cancel " + idOf(cut.ref()) + " " + cut.quantity() + " " + Reason.SELF_TRADE,
          explanation);
    } else if (fact instanceof BookFact.Replaced replaced && !replaced.ref().isQuote()) {
      ScenarioOrders.Order order = orders.touch(replaced.ref());
      order.replaced = true;
      order.shownBecause = read(explanation);
    } else if (fact instanceof BookFact.Moved moved && !moved.ref().isQuote()) {
      orders.touch(moved.ref());
    } else if (fact instanceof BookFact.LimitSet set && book.kind() == Address.Kind.SERIES) {
      orders.touch(set.ref()).limitBecause = explaining ? explanation.get() + "; " : "";
    } else if (fact instanceof BookFact.Legged legged) {
      orders.touch(legged.ref());
    } else if (fact instanceof BookFact.Elected elected) {
      add("elect " + idOf(elected.ref()), explanation);
    }
  }

  private void report(AuctionFact fact, Supplier<String> explanation) {
    if (fact instanceof AuctionFact.Started started) {
      Auction auction = started.auction();
      ScenarioOrders.Order order = orders.touch(auction.order());
      order.auctionId = auction.id();
      add(
          "auction-start "
              + order.id
              + (auction.isAim() ? " c-aim " : " coa ")
              + order.terms.side()
              + " "
              + at(auction.quantity(), order.terms.turn(auction.price())),
          explanation);
    } else if (fact instanceof AuctionFact.Ended ended) {
      ScenarioOrders.Order order = orders.touch(ended.order());
      order.auctionId = null;
      add("auction-end " + order.id + " " + ended.reason(), explanation);
    }
  }

  /** A trade and its legs, as the first name declared for the book has them. */
  private void trade(Instrument named, BookFact.Traded trade, Supplier<String> explanation) {
    boolean reversed = named.isReversed();
    String buyer = idOf(reversed ? trade.seller() : trade.buyer());
    String seller = idOf(reversed ? trade.buyer() : trade.seller());
    long price = reversed ? -trade.price() : trade.price();
    add(
        "trade " + named.name() + " " + at(trade.quantity(), price) + between(buyer, seller),
        explanation);
    if (!named.isStrategy()) {
      return;
    }
    List<String> inBookOrder =
        Strategy.of(named.legs()).legs().stream().map(Leg::instrument).toList();
    for (Leg leg : named.legs()) {
      long legPrice = trade.legPrices().get(inBookOrder.indexOf(leg.instrument()));
      add(
          "leg "
              + directory.named(leg.instrument()).name()
              + " "
              + at(trade.quantity() * Math.abs(leg.ratio()), legPrice)
              + (leg.ratio() > 0 ? between(buyer, seller) : between(seller, buyer)),
          () ->
              legRule(named, trade)
                  + ": "
                  + trade.quantity()
                  + " x the ratio "
                  + Math.abs(leg.ratio())
                  + "; the legs' prices make up the net price "
                  + Price.format(price));
    }
  }

  private static String legRule(Instrument strategy, BookFact.Traded trade) {
    if (trade.kind() == BookFact.Traded.Kind.QCC) {
      return "K4";
    }
    return strategy.legs().stream().anyMatch(Leg::isStock) ? "K3" : "C5";
  }

  private String idOf(OrderRef ref) {
    return ref.isQuote() ? ref.member() : orders.touch(ref).id;
  }

  private void add(String text, Supplier<String> explanation) {
    lines.add(new Line(text, read(explanation)));
  }

  /** An explanation speaks of the machine's present state, so it is read at once. */
  private String read(Supplier<String> explanation) {
    return explaining ? explanation.get() : "";
  }

  private static String best(List<BookView.Depth> levels, boolean reversed) {
    if (levels.isEmpty()) {
      return "-";
    }
    BookView.Depth best = levels.get(0);
    return at(best.quantity(), reversed ? -best.price() : best.price());
  }

  private static String at(long quantity, long price) {
    return quantity + "@" + Price.format(price);
  }

  private static String between(String buyer, String seller) {
    return " buy=" + buyer + " sell=" + seller;
  }
}
