package io.strikebook.multinode;

import static io.strikebook.protocol.Price.parse;
import static org.assertj.core.api.Assertions.assertThat;

import io.strikebook.fixture.Eventually;
import io.strikebook.machine.Address;
import io.strikebook.member.Report;
import io.strikebook.protocol.Reason;
import io.strikebook.protocol.Side;
import io.strikebook.protocol.fix.Order;
import java.io.IOException;
import org.junit.jupiter.api.Test;

/** What goes on by itself when the strategy's node is killed. */
abstract class NodeLoss {
  private final ThreeNodes venue;

  NodeLoss(ThreeNodes venue) {
    this.venue = venue;
  }

  @Test
  void theAuctionStillEndsOnceAndTheNodesConnectionsCountAsLost() throws Exception {
    for (int attempt = 1; !killDuringAnAuction(); attempt++) {
      assertThat(attempt).as("kills that came too late").isLessThan(BuyWriteAim.ATTEMPTS);
    }
  }

  private boolean killDuringAnAuction() throws IOException, InterruptedException {
    BuyWriteAim aim;
    try (FixMember maker = venue.firm("FIRM2", 0)) {
      aim = BuyWriteAim.prepare(venue, maker);
    }
    int victim = venue.local.nodeOf(aim.product().machine());
    int survivor = (victim + 1) % 3;
    try (FixMember broker = venue.firm("FIRM1", victim, survivor);
        FixMember stranded = venue.firm("FIRM8", victim)) {
      Order resting = Order.simple(venue.id("D"), Side.BUY, 1, aim.product().option());
      stranded.rest(resting.limit(parse("1.00")));
      aim.start(broker);

      venue.local.killNode(victim);

      if (!venue.endings(aim.product()).isEmpty()) {
        venue.local.startNode(victim);
        return false;
      }
      aim.assertTraded(broker);
      assertThat(venue.endings(aim.product())).containsExactly(Reason.PERIOD);
      Eventually.passes(
          () ->
              assertThat(venue.facts(Address.member("FIRM8"), Report.Execution.class))
                  .last()
                  .returns(resting.id(), last -> last.order().id())
                  .returns(Reason.DISCONNECT, Report.Execution::reason));
      venue.local.startNode(victim);
      return true;
    }
  }
}
