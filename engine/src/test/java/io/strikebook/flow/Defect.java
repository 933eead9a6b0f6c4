package io.strikebook.flow;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.book.BookFact;
import io.strikebook.book.OrderLocation;
import io.strikebook.book.OrderView;
import io.strikebook.drillthrough.DrillThroughFact;
import io.strikebook.feed.FeedUpdate;
import io.strikebook.machine.Address;
import io.strikebook.machine.Effects;
import io.strikebook.machine.Fact;
import io.strikebook.machine.Machine;
import io.strikebook.machine.Message;
import io.strikebook.order.OrderEvent;
import io.strikebook.order.OrderRequest;
import io.strikebook.order.Terms;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.Side;
import io.strikebook.series.SeriesFact;
import io.strikebook.session.SessionMessage;
import io.strikebook.settings.ClassSettings;
import io.strikebook.venue.Machines;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/** Faults put into a series on purpose, to show that each property can fail. */
enum Defect {
  SHOWS_BIDS_TOO_HIGH("the book is locked or crossed"),
  KEEPS_QUIET_ABOUT_CANCELS("an order's quantity is not conserved"),
  RAISES_LIMITS("an order traded through its limit"),
  HAS_NO_DRILL_THROUGH("an order traded through its drill-through price"),
  IGNORES_AWAY_QUOTES("an order traded through the away quote"),
  DOES_NOT_RECORD_AWAY_QUOTES("rebuilt from its facts"),
  MISCOUNTS_IN_SNAPSHOTS("rebuilt from a snapshot and later facts"),
  LEAVES_AWAY_QUOTES_OUT_OF_SNAPSHOTS("rebuilt machines answer");

  /** What the property that it breaks must say. */
  final String complaint;

  Defect(String complaint) {
    this.complaint = complaint;
  }

  BiFunction<Address, Effects, Machine> inject(BiFunction<Address, Effects, Machine> real) {
    return (address, effects) ->
        address.kind() == Address.Kind.SERIES
            ? new Defective(this, address, effects)
            : real.apply(address, effects);
  }

  private static final class Defective extends Wrapper {
    private final Defect defect;

    Defective(Defect defect, Address address, Effects effects) {
      super(address, effects, Machines::create);
      this.defect = defect;
    }

    @Override
    public void handle(Address from, Message input) {
      if (defect != IGNORES_AWAY_QUOTES || !(input instanceof FeedUpdate)) {
        super.handle(from, distorted(input));
      }
      if (defect == SHOWS_BIDS_TOO_HIGH
          && input instanceof OrderRequest.Enter enter
          && enter.terms().side() == Side.BUY
          && ((OrderView) answer(new OrderView.Get(enter.ref()))).location()
              == OrderLocation.BOOK) {
        apply(new BookFact.Displayed(enter.ref(), Price.MAX, NONE));
      }
    }

    private Message distorted(Message input) {
      if (defect == RAISES_LIMITS
          && input instanceof OrderRequest.Enter enter
          && !enter.terms().isMarket()) {
        Terms terms = enter.terms();
        return new OrderRequest.Enter(
            enter.ref(), terms.replaced(terms.quantity(), terms.limit() + 10 * Price.CENT));
      }
      if (defect == HAS_NO_DRILL_THROUGH && input instanceof SessionMessage.Directive directive) {
        return new SessionMessage.Directive(
            directive.change(),
            directive.status(),
            ClassSettings.parse(Map.of("drill-buffer", "off")));
      }
      return input;
    }

    @Override
    public void send(Address to, Message message) {
      if (defect != KEEPS_QUIET_ABOUT_CANCELS || !(message instanceof OrderEvent.Cancelled)) {
        super.send(to, message);
      }
    }

    @Override
    public void record(Fact fact) {
      if (defect != DOES_NOT_RECORD_AWAY_QUOTES || !(fact instanceof SeriesFact.AwayChanged)) {
        super.record(fact);
      }
    }

    @Override
    public List<Fact> snapshot() {
      List<Fact> facts = new ArrayList<>(super.snapshot());
      if (defect == LEAVES_AWAY_QUOTES_OUT_OF_SNAPSHOTS) {
        facts.removeIf(
            fact ->
                fact instanceof SeriesFact.AwayChanged || fact instanceof SeriesFact.Remembered);
      } else if (defect == MISCOUNTS_IN_SNAPSHOTS) {
        facts.replaceAll(
            fact ->
                fact instanceof DrillThroughFact.Counted counted
                    ? new DrillThroughFact.Counted(counted.timers() + 1)
                    : fact);
      }
      return facts;
    }
  }
}
