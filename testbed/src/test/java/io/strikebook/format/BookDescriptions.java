package io.strikebook.format;

import io.strikebook.book.BookView;
import io.strikebook.link.Entity;
import io.strikebook.link.StepObserver;
import io.strikebook.machine.Address;
import io.strikebook.machine.Machine;
import io.strikebook.member.MemberLimits;
import io.strikebook.member.MemberMachine;
import io.strikebook.member.MemberView;
import io.strikebook.protocol.Price;
import io.strikebook.session.ClassView;
import io.strikebook.session.VenueView;
import io.strikebook.stockleg.StockState;
import io.strikebook.stockleg.StockView;
import io.strikebook.venue.Machines;
import java.util.List;

/** What a machine holds, in words that do not change when a stored record grows. */
final class BookDescriptions {
  private BookDescriptions() {}

  /** An empty machine to replay rows into. Replaying asks nothing of a member's directory. */
  static Entity empty(Address address) {
    return new Entity(
        address,
        effects ->
            address.kind() == Address.Kind.MEMBER
                ? new MemberMachine(address.id(), null, MemberLimits.UNLIMITED, effects)
                : Machines.create(address, effects),
        StepObserver.NOBODY);
  }

  /** One line for a machine after a row. */
  static String line(Address address, long row, Entity entity) {
    Machine machine = entity.machine();
    String state =
        switch (address.kind()) {
          case SERIES, STRATEGY ->
              book((BookView) machine.answer(new BookView.Get(BookView.MAX_DEPTH)));
          case STOCK -> stock((StockView) machine.answer(new StockView.Get()));
          case CLASS -> optionClass((ClassView) machine.answer(new ClassView.Get("")));
          case VENUE -> venue((VenueView) machine.answer(new VenueView.Get()));
          case MEMBER, CLIENT ->
              orders((MemberView.OpenOrders) machine.answer(new MemberView.GetOrders(0)));
        };
    return address + " after row " + row + ": " + state;
  }

  private static String book(BookView view) {
    return "%s, bids %s, offers %s, away %s/%s, %d trades, last %s, drilling %s"
        .formatted(
            view.open() ? "open" : "shut",
            levels(view.bids()),
            levels(view.offers()),
            price(view.awayBid()),
            price(view.awayOffer()),
            view.trades(),
            price(view.lastPrice()),
            view.drills().stream()
                .map(drill -> price(drill.price()) + " until " + drill.dueMillis())
                .toList());
  }

  private static List<String> levels(List<BookView.Depth> levels) {
    return levels.stream()
        .map(
            level -> level.quantity() + "/" + level.customerQuantity() + "@" + price(level.price()))
        .toList();
  }

  private static String stock(StockView view) {
    StockState state = view.state();
    return "%s/%s, bands %s/%s, price test %s, halted %s, %d trades"
        .formatted(
            price(state.bid()),
            price(state.offer()),
            price(state.lowBand()),
            price(state.highBand()),
            state.priceTest(),
            view.halted(),
            view.trades());
  }

  private static String optionClass(ClassView view) {
    return "series %s, strategies %s, halted %s"
        .formatted(view.series(), view.strategies(), view.halted());
  }

  private static String venue(VenueView view) {
    String day =
        view.day() == null ? "no day" : view.day().date() + " " + view.day().session().name();
    return day + ", confirmed " + view.confirmed() + " of " + view.issued();
  }

  private static String orders(MemberView.OpenOrders view) {
    return view.lastReport()
        + " reports, orders "
        + view.orders().stream()
            .map(
                order ->
                    "%s %s %d@%s"
                        .formatted(
                            order.id(),
                            order.terms().side(),
                            order.open(),
                            price(order.terms().limit())))
            .toList();
  }

  private static String price(long price) {
    return price == Price.NONE ? "-" : Price.format(price);
  }
}
