package io.strikebook.member;

import static io.strikebook.member.MemberFixture.BOOK;
import static io.strikebook.member.MemberFixture.CALL;
import static io.strikebook.member.MemberFixture.CLIENT;
import static io.strikebook.member.MemberFixture.PUT;
import static io.strikebook.member.MemberFixture.buy;
import static io.strikebook.member.MemberFixture.ref;
import static io.strikebook.protocol.Price.NONE;
import static org.assertj.core.api.Assertions.assertThat;

import io.strikebook.machine.Message;
import io.strikebook.member.MemberRequest.Order;
import io.strikebook.order.OrderEvent;
import io.strikebook.order.OrderRequest;
import io.strikebook.order.Terms;
import io.strikebook.protocol.Capacity;
import io.strikebook.protocol.Leg;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.Reason;
import io.strikebook.protocol.SelfTradePrevention;
import io.strikebook.protocol.Side;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BookingAndDefaultsTest {
  private static final SelfTradePrevention OLDEST =
      SelfTradePrevention.of(SelfTradePrevention.Action.OLDEST);
  private static final SelfTradePrevention BOTH =
      SelfTradePrevention.of(SelfTradePrevention.Action.BOTH);

  private final MemberFixture member =
      new MemberFixture(
          new MemberLimits(
              false, 100, 100_000, Set.of(Capacity.values()), 10, OLDEST, List.of(), true));

  @Test
  void theDefaultMarksOrdersResponsesAndQuotesButNotCrosses() {
    Terms buy = Terms.builder(Side.BUY, 1, Price.DOLLAR).build();
    Product spread = Product.strategy("XYZ", List.of(new Leg(CALL, 1), new Leg(PUT, 1)));
    member.submit(buy("PLAIN", 1));
    member.submit(new Order("OWN", Product.series(CALL), buy.toBuilder().selfTrade(BOTH).build()));
    member.submit(new MemberRequest.Response(new Order("R", spread, buy), "auction"));
    member.submit(
        new MemberRequest.MassQuote(
            "Q",
            List.of(new MemberRequest.Quote("E", Product.series(CALL), Price.DOLLAR, 1, NONE, 0))));
    Order contra = new Order("CONTRA", spread, buy.toBuilder().side(Side.SELL).build());
    member.submit(
        new MemberRequest.Aim(new Order("AGENCY", spread, buy), contra, false, NONE, false));

    List<Message> sent = member.sent();
    assertThat(((OrderRequest.Enter) sent.get(0)).terms().selfTrade()).isEqualTo(OLDEST);
    assertThat(((OrderRequest.Enter) sent.get(1)).terms().selfTrade()).isEqualTo(BOTH);
    assertThat(((OrderRequest.Respond) sent.get(2)).terms().selfTrade()).isEqualTo(OLDEST);
    assertThat(((OrderRequest.Quote) sent.get(3)).terms(Side.BUY).selfTrade()).isEqualTo(OLDEST);
    assertThat(((OrderRequest.Aim) sent.get(4)).first().terms().selfTrade()).isNull();
    assertThat(((OrderRequest.Aim) sent.get(4)).second().terms().selfTrade()).isNull();
  }

  @Test
  void aReplacesBookingCountsOnlyOnceTheBookHasTakenItEvenAcrossARestart() {
    member.submit(new Order("A", Product.series(CALL), buy("A", 5).terms(), account("FIRST")));
    member.submit(
        new MemberRequest.Replace(
            "B",
            MemberRequest.Target.of("A"),
            4,
            Price.DOLLAR,
            null,
            null,
            NONE,
            null,
            null,
            List.of(),
            account("SECOND")));
    member.restart();
    member.take(
        BOOK, new OrderEvent.Accepted(ref(1)), new OrderEvent.Replaced(ref(1), 2, 4, Price.DOLLAR));

    assertThat(reports())
        .map(report -> report.booking().account())
        .containsExactly("FIRST", "SECOND");
  }

  @Test
  void massStatusReportsOnSoManyOrdersInASecond() {
    int orders = 200;
    int fitting = MassStatusReporter.MAX_ORDERS / orders;
    member.take(
        CLIENT,
        IntStream.range(0, orders)
            .mapToObj(i -> Submit.once(buy("A" + i, 1)))
            .toArray(Message[]::new));
    Message status = Submit.once(new MemberRequest.MassStatus("S", "", null, null));
    member.take(CLIENT, Collections.nCopies(fitting + 1, status).toArray(Message[]::new));
    assertThat(reports())
        .hasSize(MassStatusReporter.MAX_ORDERS + 1)
        .last()
        .extracting(Report.Execution::reason)
        .isEqualTo(Reason.MEMBER_LIMIT);

    member.pass(1_000);
    member.take(CLIENT, status);
    assertThat(reports())
        .last()
        .extracting(Report.Execution::tally)
        .isEqualTo(new Report.Tally(orders, true));
  }

  private List<Report.Execution> reports() {
    return member.facts.stream()
        .filter(Report.Execution.class::isInstance)
        .map(Report.Execution.class::cast)
        .toList();
  }

  private static Booking account(String account) {
    return new Booking(account, "", "", "", List.of(), "", "", "", "", "", "");
  }
}
