package io.strikebook.audit;

import static io.strikebook.protocol.Price.CENT;
import static io.strikebook.protocol.Price.NONE;
import static org.assertj.core.api.Assertions.assertThat;

import io.strikebook.auction.Auction;
import io.strikebook.auction.AuctionFact;
import io.strikebook.book.BookFact;
import io.strikebook.book.OrderLocation;
import io.strikebook.link.Step;
import io.strikebook.machine.Address;
import io.strikebook.machine.Fact;
import io.strikebook.order.OrderRef;
import io.strikebook.order.Terms;
import io.strikebook.protocol.Reason;
import io.strikebook.protocol.Side;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FairAuctionChecksTest {
  private static final long STOP = 175 * CENT;
  private static final OrderRef AGENCY = new OrderRef("BROKER", 1);
  private static final OrderRef INITIATOR = new OrderRef("BROKER", 2);
  private static final OrderRef OWN = new OrderRef("BROKER", 3);
  private static final OrderRef FIRST = new OrderRef("MAKER", 1);
  private static final OrderRef SECOND = new OrderRef("MAKER", 2);

  @Test
  void theInitiatorAndAFirmsFirstResponseMayTrade() {
    assertThat(violationsIfFilledBy(INITIATOR)).isEmpty();
    assertThat(violationsIfFilledBy(FIRST)).isEmpty();
  }

  @Test
  void theInitiatorsOwnResponseAndAFirmsSurplusMayNot() {
    assertThat(violationsIfFilledBy(OWN))
        .singleElement()
        .asString()
        .contains("the initiator's own");
    assertThat(violationsIfFilledBy(SECOND)).singleElement().asString().contains("counted in full");
  }

  private static List<Violation> violationsIfFilledBy(OrderRef seller) {
    List<Fact> facts = new ArrayList<>();
    for (OrderRef ref : List.of(AGENCY, INITIATOR, OWN, FIRST, SECOND)) {
      facts.add(
          new BookFact.Accepted(
              ref,
              Terms.builder(ref.equals(AGENCY) ? Side.BUY : Side.SELL, 10, STOP)
                  .complex(false)
                  .build()));
    }
    Stream.of(OWN, FIRST, SECOND)
        .forEach(ref -> facts.add(new BookFact.Moved(ref, OrderLocation.RESPONSE)));
    Auction.Kind aim = new Auction.Aim(INITIATOR, false, NONE, false);
    facts.add(new AuctionFact.Started(new Auction("A", AGENCY, Side.BUY, 10, STOP, aim, 100, 0)));
    facts.add(new AuctionFact.Ended("A", AGENCY, Reason.PERIOD));
    facts.add(
        new BookFact.Traded(1, STOP, 1, AGENCY, seller, BookFact.Traded.Kind.C_AIM, List.of()));

    Address address = Address.strategy("any");
    Findings findings = new Findings();
    AuditedStep step =
        new AuditedStep(
            address,
            1,
            new Step(0, 0, facts, List.of(), List.of(), List.of()),
            List.of(),
            findings);
    AuditedMachine strategy = new AuditedMachine(address, List.of(), List.of());
    FairAuctionChecks checks = new FairAuctionChecks();
    for (Fact fact : facts) {
      checks.check(step, strategy, fact);
      strategy.apply(fact);
    }
    return findings.violations();
  }
}
