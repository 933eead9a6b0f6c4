package io.strikebook.scenario;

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
import io.strikebook.protocol.Capacity;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.Side;
import io.strikebook.session.SeriesListing;
import io.strikebook.session.VenueCommand;
import io.strikebook.session.VenueMachine;
import io.strikebook.venue.Machines;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * In a cluster, a cancel or replace can cross its order's fill on the way to the book. No scenario
 * can show that, because the runner knows of every fill at once.
 */
class LateChangeTest {
  private static final String SYMBOL = "XYZ270618C00010000";

  private static final OrderRef FILLED = new OrderRef("FIRM1", 1);

  private final List<Message> sent = new ArrayList<>();
  private final StepObserver witness =
      new StepObserver() {
        @Override
        public void sent(Address to, Message message, Supplier<String> explanation) {
          sent.add(message);
        }
      };
  private final InMemoryHost host = new InMemoryHost(0, LateChangeTest::create, address -> witness);

  @ParameterizedTest
  @EnumSource
  void theBookRefusesToChangeAFilledOrder(Side side) {
    host.submit(Address.VENUE, new VenueCommand.Start(LocalDate.of(2027, 1, 4), null));
    host.submit(
        Address.VENUE,
        new VenueCommand.ListSeries("XYZ", null, List.of(new SeriesListing(SYMBOL, NONE, NONE))));
    request(new OrderRequest.Enter(FILLED, Terms.day(side, 2, Price.DOLLAR, Capacity.FIRM)));
    request(
        new OrderRequest.Enter(
            new OrderRef("FIRM1", 2), Terms.day(side.opposite(), 2, Price.DOLLAR, Capacity.FIRM)));
    sent.clear();

    request(new OrderRequest.Cancel(FILLED, 7));
    request(new OrderRequest.Replace(FILLED, 8, 5, Price.DOLLAR));

    assertThat(sent)
        .map(OrderEvent.ChangeRefused.class::cast)
        .extracting(refused -> refused.request() + " " + refused.refusal().reason())
        .containsExactly("7 unknown-order", "8 unknown-order");
  }

  private void request(OrderRequest request) {
    host.submit(Address.series(SYMBOL), request);
  }

  /** The test plays the member, so that member's machine takes no input. */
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
