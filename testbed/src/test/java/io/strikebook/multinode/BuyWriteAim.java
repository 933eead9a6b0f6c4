package io.strikebook.multinode;

import static io.strikebook.protocol.Price.parse;
import static org.assertj.core.api.Assertions.assertThat;

import io.strikebook.multinode.ThreeNodes.Product;
import io.strikebook.protocol.Reason;
import io.strikebook.protocol.Side;
import io.strikebook.protocol.fix.Cross;
import io.strikebook.protocol.fix.Execution;
import io.strikebook.protocol.fix.Order;
import java.util.List;

/** A C-AIM to buy ten buy-writes at 497.80, in an SBBO of 497.60 x 498.10. */
record BuyWriteAim(Product product, String agency, String initiator) {
  static final int UNITS = 10;
  static final long STOP_PRICE = parse("497.80");

  /** How often a test tries, on a machine so slow that the period may run out first. */
  static final int ATTEMPTS = 10;

  /** Finds a new strategy, and gives its call a market of 2.00 x 2.40. */
  static BuyWriteAim prepare(ThreeNodes venue, FixMember maker) {
    Product product = venue.buyWrite(ThreeNodes.ROOT);
    maker.rest(Order.simple(venue.id("B"), Side.BUY, 50, product.option()).limit(parse("2.00")));
    maker.rest(Order.simple(venue.id("S"), Side.SELL, 50, product.option()).limit(parse("2.40")));
    return new BuyWriteAim(product, venue.id("G"), venue.id("I"));
  }

  /** Returns once the auction has started. */
  void start(FixMember firm) {
    firm.client.enter(
        Cross.aim(
            product.order(agency, Side.BUY, UNITS),
            product.order(initiator, Side.SELL, UNITS),
            STOP_PRICE));
    firm.awaitFirst(agency, Execution.Type.ACCEPTED);
  }

  /**
   * Checks that both orders traded whole, once, at leg prices that add up to the stop price.
   *
   * @return the call's price
   */
  long assertTraded(FixMember firm) {
    firm.awaitEnd(agency);
    firm.awaitEnd(initiator);
    firm.catchUp(agency);
    for (String id : List.of(agency, initiator)) {
      assertThat(firm.of(id, Execution.Type.FILLED))
          .map(fill -> List.of(fill.lastQuantity(), fill.lastPrice()))
          .containsExactly(List.of((long) UNITS, STOP_PRICE));
      List<Execution> legs = firm.of(id, Execution.Type.LEG_FILLED);
      assertThat(legs).map(Execution::lastQuantity).containsExactly((long) UNITS, 100L * UNITS);
      assertThat(legs.get(1).lastPrice() - legs.get(0).lastPrice()).isEqualTo(STOP_PRICE);
    }
    return firm.of(agency, Execution.Type.LEG_FILLED).get(0).lastPrice();
  }

  void assertCancelled(FixMember firm, Reason reason) {
    for (String id : List.of(agency, initiator)) {
      Execution end = firm.awaitEnd(id);
      assertThat(end.type()).isEqualTo(Execution.Type.CANCELLED);
      assertThat(end.text()).startsWith(reason.toString());
      assertThat(end.filled()).isZero();
    }
  }
}
