package io.strikebook.scenario;

import static io.strikebook.protocol.Price.DOLLAR;
import static io.strikebook.protocol.Price.NONE;
import static org.assertj.core.api.Assertions.assertThat;

import io.strikebook.link.StepObserver;
import io.strikebook.machine.Address;
import io.strikebook.machine.Effects;
import io.strikebook.machine.ForwardingMachine;
import io.strikebook.machine.Machine;
import io.strikebook.machine.Message;
import io.strikebook.order.OrderEvent;
import io.strikebook.order.OrderRef;
import io.strikebook.order.OrderRequest;
import io.strikebook.order.Terms;
import io.strikebook.protocol.Reason;
import io.strikebook.protocol.Side;
import io.strikebook.session.SeriesListing;
import io.strikebook.session.VenueCommand;
import io.strikebook.session.VenueMachine;
import io.strikebook.venue.Machines;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Rule B9's expiry times, which the scenario format has no option for. */
class ExpiryTimeTest {
  private static final String CALL = "XYZ270618C00010000";
  private static final String PUT = "XYZ270618P00010000";
  private static final Address SERIES = Address.series(CALL);
  private static final Address STRATEGY = Address.strategy("1x" + CALL + ",-1x" + PUT);
  private static final OrderRef ORDER = new OrderRef("M", 1);

  private final List<Message> told = new ArrayList<>();
  private final StepObserver observer =
      new StepObserver() {
        @Override
        public void sent(Address to, Message message, Supplier<String> explanation) {
          if (message instanceof OrderEvent) {
            told.add(message);
          }
        }
      };
  private final InMemoryHost host =
      new InMemoryHost(1_000, ExpiryTimeTest::create, address -> observer);

  @BeforeEach
  void list() {
    host.submit(Address.VENUE, new VenueCommand.Start(LocalDate.of(2027, 1, 4), null));
    host.submit(
        Address.VENUE,
        new VenueCommand.ListSeries(
            "XYZ",
            null,
            List.of(
                new SeriesListing(CALL, 2 * DOLLAR, 3 * DOLLAR),
                new SeriesListing(PUT, DOLLAR, 2 * DOLLAR))));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anOrderIsCancelledAtItsTimeAndNoSooner(boolean complex) {
    host.submit(complex ? STRATEGY : SERIES, new OrderRequest.Enter(ORDER, buy(complex, 1_050)));

    host.advanceTo(1_049);
    assertThat(told).containsExactly(new OrderEvent.Accepted(ORDER));
    host.advanceTo(1_050);
    assertThat(told).containsExactly(new OrderEvent.Accepted(ORDER), expired(ORDER, 3));
    assertThat(host.deadlineMillis()).isEqualTo(Machine.NEVER);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aTimeThatHasPassedIsRefused(boolean complex) {
    host.submit(complex ? STRATEGY : SERIES, new OrderRequest.Enter(ORDER, buy(complex, 1_000)));

    assertThat(told).singleElement().asString().contains("Refused", "has passed");
  }

  @Test
  void aQuoteThatKeepsItsPlaceTakesTheNewTime() {
    host.submit(SERIES, new OrderRequest.Quote("M", 1, DOLLAR, 5, NONE, 0, buy(false, 1_050)));
    host.submit(SERIES, new OrderRequest.Quote("M", 2, DOLLAR, 5, NONE, 0, buy(false, 2_000)));
    told.clear();

    host.advanceTo(1_999);
    assertThat(told).isEmpty();
    host.advanceTo(2_000);
    assertThat(told).containsExactly(expired(OrderRef.quote("M", Side.BUY), 5));
  }

  private static Terms buy(boolean complex, long expiresMillis) {
    Terms.Builder terms = Terms.builder(Side.BUY, 3, DOLLAR).expiresMillis(expiresMillis);
    return (complex ? terms.complex(false) : terms).build();
  }

  private static OrderEvent expired(OrderRef ref, long quantity) {
    return new OrderEvent.Cancelled(ref, OrderEvent.UNASKED, quantity, Reason.EXPIRED);
  }

  /** The test plays the member, whose machine takes no input. */
  private static Machine create(Address address, Effects effects) {
    if (address.kind() != Address.Kind.MEMBER) {
      return Machines.create(address, effects);
    }
    return new ForwardingMachine(new VenueMachine(effects)) {
      @Override
      public void handle(Address from, Message input) {}
    };
  }
}
