package io.strikebook.member;

import static io.strikebook.member.MemberFixture.BOOK;
import static io.strikebook.member.MemberFixture.buy;
import static io.strikebook.member.MemberFixture.ref;
import static org.assertj.core.api.Assertions.assertThat;

import io.strikebook.machine.Address;
import io.strikebook.order.OrderEvent;
import io.strikebook.order.OrderRequest;
import io.strikebook.protocol.Capacity;
import io.strikebook.protocol.Reason;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class GatewayConnectionTest {
  private static final Address OLD = Address.client("old");
  private static final Address NEW = Address.client("new");
  private static final long SILENCE_MILLIS = 1_000L * (GatewayProtocol.SILENT_SECONDS + 2);

  private final MemberFixture bench =
      new MemberFixture(
          new MemberLimits(true, 100, 100, Set.of(Capacity.values()), 1, null, List.of(), true));

  /** The old gateway has answered the Logon as message 1, and the order A is live, by report 1. */
  GatewayConnectionTest() {
    bench.take(OLD, new GatewayProtocol.Connect(1, 1));
    bench.take(
        OLD,
        new GatewayProtocol.Batch(
            1, 1, List.of(buy("A", 5)), List.of(new SequenceMapping(0, 2, 1)), 3, 0, false, 0));
    bench.take(BOOK, new OrderEvent.Accepted(ref(1)));
    bench.sent();
    bench.reports();
    bench.told(OLD);
  }

  @Test
  void onlyTheNextBatchIsTaken() {
    bench.take(OLD, batch(3, buy("C", 1)), batch(2, buy("B", 2)), batch(2, buy("B", 2)));
    assertThat(bench.sent()).containsExactly(new OrderRequest.Enter(ref(2), buy("B", 2).terms()));
    assertThat(bench.told(OLD)).containsExactly(new GatewayProtocol.Update(2, 1, 1, List.of()));
  }

  @Test
  void aSuccessorStartsAfterEveryNumberThatTheOldGatewayMayHaveUsed() {
    bench.restart();
    bench.take(NEW, new GatewayProtocol.Connect(2, 3));
    assertThat(bench.told(NEW))
        .startsWith(new GatewayProtocol.Connected(2, 3, new SequenceMapping(0, 3, 2), 0));
    assertThat(bench.told(OLD)).containsExactly(new GatewayProtocol.Denied(2, 3, 3, 0));
  }

  @Test
  void aReplacedConnectionEntersNothingAndCancelsNothing() {
    bench.take(NEW, new GatewayProtocol.Connect(2, 3));
    bench.take(
        OLD,
        new GatewayProtocol.Batch(1, 2, List.of(buy("B", 1)), List.of(), 4, 1, true, 0),
        new GatewayProtocol.Connect(1, 0));
    for (int second = 0; second < 20; second++) {
      bench.take(NEW, new GatewayProtocol.KeepAlive(2));
      bench.pass(1_000);
    }
    assertThat(bench.sent()).isEmpty();
  }

  @Test
  void aLogonWithTooLowANumberDisplacesNobody() {
    bench.take(NEW, new GatewayProtocol.Connect(2, 2));
    assertThat(bench.told(NEW)).containsExactly(new GatewayProtocol.Denied(1, 3, 3, 0));
    assertThat(bench.told(OLD)).isEmpty();
  }

  @Test
  void aSilentGatewaysOrdersAreCancelledEvenIfTheMachineMoved() {
    bench.restart();
    bench.pass(SILENCE_MILLIS);
    assertThat(bench.sent()).containsExactly(new OrderRequest.Cancel(ref(1), 2));
    bench.take(BOOK, new OrderEvent.Cancelled(ref(1), 2, 5, Reason.USER));
    assertThat(bench.reports()).containsExactly("CANCELLED A CANCELLED 0+0 disconnect");
  }

  @Test
  void aLongStallOfTheMachineIsNotTheGatewaysSilence() {
    bench.nowMillis += 10 * SILENCE_MILLIS;
    bench.pass(1);
    assertThat(bench.sent()).isEmpty();
  }

  @Test
  void anIdIsADuplicateUnlessItsMessageWasResent() {
    bench.take(OLD, batch(2, new MemberRequest.Resent(buy("A", 5))), batch(3, buy("A", 5)));
    assertThat(bench.sent()).isEmpty();
    assertThat(bench.reports()).containsExactly("REFUSED A REFUSED 0+0 duplicate");
  }

  @Test
  void aBatchThatThrewIsRefusedAndTheStreamGoesOn() {
    bench.refuse(OLD, batch(2, buy("B", 1)));
    bench.take(OLD, batch(3, buy("C", 1)));
    assertThat(bench.reports()).containsExactly("REFUSED B REFUSED 0+0 internal-error");
    assertThat(bench.sent()).hasSize(1);
  }

  private static GatewayProtocol.Batch batch(long number, MemberRequest instruction) {
    return new GatewayProtocol.Batch(
        1, number, List.of(instruction), List.of(), (int) number + 2, 0, false, 0);
  }
}
