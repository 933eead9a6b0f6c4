package io.strikebook.member;

import static io.strikebook.member.MemberFixture.BOOK;
import static io.strikebook.member.MemberFixture.CALL;
import static io.strikebook.member.MemberFixture.CLIENT;
import static io.strikebook.member.MemberFixture.PUT;
import static io.strikebook.member.MemberFixture.buy;
import static io.strikebook.member.MemberFixture.cancel;
import static io.strikebook.member.MemberFixture.ref;
import static io.strikebook.protocol.Price.DOLLAR;
import static io.strikebook.protocol.Price.NONE;
import static org.assertj.core.api.Assertions.assertThat;

import io.strikebook.machine.Address;
import io.strikebook.machine.Answer;
import io.strikebook.machine.Fact;
import io.strikebook.member.MemberRequest.Order;
import io.strikebook.member.MemberRequest.Quote;
import io.strikebook.member.MemberRequest.Replace;
import io.strikebook.order.OrderEvent;
import io.strikebook.order.OrderEvent.Accepted;
import io.strikebook.order.OrderEvent.Cancelled;
import io.strikebook.order.OrderEvent.ChangeRefused;
import io.strikebook.order.OrderEvent.Filled;
import io.strikebook.order.OrderEvent.LegFill;
import io.strikebook.order.OrderEvent.QuoteTaken;
import io.strikebook.order.OrderEvent.Replaced;
import io.strikebook.order.OrderRef;
import io.strikebook.order.OrderRequest;
import io.strikebook.order.Refusal;
import io.strikebook.order.Terms;
import io.strikebook.protocol.Capacity;
import io.strikebook.protocol.Leg;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.Reason;
import io.strikebook.protocol.Side;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MemberMachineTest {
  private static final Refusal UNKNOWN = new Refusal(Reason.UNKNOWN_ORDER, "B7", "gone");

  private final MemberFixture bench = new MemberFixture(MemberLimits.UNLIMITED);

  @Test
  void changesMayFollowAnOrderThatIsNotYetAcknowledged() {
    bench.submit(buy("A", 10));
    bench.submit(Replace.of("B", "A", 8, DOLLAR));
    bench.submit(Replace.of("C", "B", 9, 1));
    bench.submit(cancel("D", "C"));
    assertThat(bench.sent())
        .endsWith(
            new OrderRequest.Replace(ref(1), 2, 8, DOLLAR),
            new OrderRequest.Replace(ref(1), 3, 9, 1),
            new OrderRequest.Cancel(ref(1), 4));
    bench.restart();
    bench.take(BOOK, new Accepted(ref(1)), fill(ref(1), 3), new Replaced(ref(1), 2, 8, DOLLAR));
    bench.take(
        BOOK,
        new ChangeRefused(ref(1), 3, new Refusal(Reason.TICK, "B1", "")),
        new Cancelled(ref(1), 4, 5, Reason.USER));
    assertThat(bench.reports())
        .containsExactly(
            "ACCEPTED A LIVE 0+10",
            "FILLED A LIVE 3+7 3@1.00",
            "REPLACED B<A LIVE 3+5",
            "CHANGE_REFUSED C<B LIVE tick",
            "CANCELLED D<B CANCELLED 3+0 user");
  }

  @Test
  void aBookIsOutlivedAWeekAfterItsExpiryOnceNothingIsLeftInIt() {
    Address spread = Address.strategy("1x" + MemberFixture.CALL + ",-100xXYZ");
    bench.submit(buy("A", 10));
    bench.take(BOOK, new Accepted(ref(1)));
    bench.isListed = false;
    bench.today = LocalDate.of(2027, 6, 25);
    bench.submit(cancel("X", "unknown"));
    assertThat(bench.hasOutlived(spread)).isFalse();

    bench.today = bench.today.plusDays(1);
    bench.submit(cancel("Y", "unknown"));
    assertThat(bench.hasOutlived(spread)).isTrue();
    assertThat(bench.hasOutlived(BOOK)).isFalse();

    bench.take(BOOK, new Cancelled(ref(1), 0, 10, Reason.EXPIRED));
    assertThat(bench.hasOutlived(BOOK)).isTrue();
  }

  @Test
  void aCancelThatLosesToAFillIsRefusedAndLeavesNothingHeld() {
    bench.submit(buy("A", 10));
    bench.submit(cancel("B", "A"));
    bench.take(BOOK, new Accepted(ref(1)), fill(ref(1), 10));
    bench.restart();
    bench.take(BOOK, new ChangeRefused(ref(1), 2, UNKNOWN));
    bench.submit(cancel("C", "A"));
    bench.submit(
        new MemberRequest.Inquiry(
            "", MemberRequest.Target.of("A"), Product.series(CALL), Side.BUY));
    assertThat(bench.reports())
        .endsWith(
            "CHANGE_REFUSED B<A FILLED unknown-order",
            "CHANGE_REFUSED C<A FILLED unknown-order",
            "STATUS A FILLED 10+0");
    assertThat(bench.ask(new MemberView.GetOrders(0)))
        .isEqualTo(new MemberView.OpenOrders(List.of(), false, 5));
  }

  @Test
  void aRepeatedSubmitEntersNothingAndGetsTheFirstAnswerAtEveryStage() {
    bench.submit(buy("A", 10));
    bench.submit(buy("A", 10));
    bench.take(BOOK, new Accepted(ref(1)));
    bench.submit(buy("A", 10));
    bench.take(BOOK, fill(ref(1), 10));
    bench.restart();
    bench.submit(buy("A", 10));
    assertThat(bench.sent()).hasSize(1);
    assertThat(
            bench.told(CLIENT).stream()
                .map(Submit.Result.class::cast)
                .map(outcome -> outcome.number() + " " + outcome.repeated()))
        .containsExactly("1 false", "1 true", "1 true", "1 true");
  }

  @Test
  void finishedIdsLastOneTradingDayAndLiveOnesLonger() {
    bench.submit(buy("DONE", 1));
    bench.submit(buy("LIVE", 1));
    bench.take(BOOK, new Accepted(ref(1)), fill(ref(1), 1), new Accepted(ref(2)));
    bench.sent();
    bench.today = bench.today.plusDays(1);
    bench.submit(buy("LIVE", 1));
    bench.submit(buy("DONE", 1));
    assertThat(bench.sent())
        .containsExactly(new OrderRequest.Enter(ref(3), buy("DONE", 1).terms()));
  }

  @Test
  void aUsedIdIsARepeatOnlyIfEveryValueIsTheSame() {
    MemberFixture member = new MemberFixture(MemberLimits.UNLIMITED);
    Product spread = Product.strategy("XYZ", List.of(new Leg(CALL, 1), new Leg(PUT, 1)));
    Function<Side, MemberRequest.Order> order =
        side ->
            new MemberRequest.Order(
                side.name(), spread, Terms.day(side, 1, Price.DOLLAR, Capacity.FIRM));
    MemberRequest aim =
        new MemberRequest.Aim(order.apply(Side.BUY), order.apply(Side.SELL), false, NONE, false);
    member.submit(aim);
    member.take(BOOK, new OrderEvent.Refused(ref(1), Refusal.INTERNAL));
    member.submit(MemberRequest.Replace.of("R", "NONE", 1, Price.DOLLAR));
    member.restart();
    member.told(CLIENT);

    member.submit(aim);
    member.submit(MemberRequest.Replace.of("R", "NONE", 1, Price.DOLLAR));
    assertThat(member.told(CLIENT)).hasSize(2).allMatch(each -> ((Submit.Result) each).repeated());
    member.submit(
        new MemberRequest.Aim(order.apply(Side.BUY), order.apply(Side.SELL), false, NONE, true));
    member.submit(MemberRequest.Replace.of("R", "NONE", 2, Price.DOLLAR));
    assertThat(member.told(CLIENT)).containsExactly(new Submit.Conflict(), new Submit.Conflict());
  }

  @Test
  void aConfiguredLimitHoldsAgainstALooserOwnOneAndCountsAcrossARestart() {
    RiskLimit configured = new RiskLimit("XYZ", RiskLimit.Measure.CONTRACTS, 5, 1_000);
    MemberFixture member =
        new MemberFixture(
            new MemberLimits(
                false, 100, 1, Set.of(Capacity.FIRM), 0, null, List.of(configured), true));
    member.submit(
        new MemberRequest.SetRiskLimits(
            "L", List.of(new RiskLimit("XYZ", RiskLimit.Measure.CONTRACTS, 50, 1_000))));
    member.submit(buy("A", 9));
    member.take(
        BOOK,
        new OrderEvent.Accepted(ref(1)),
        new OrderEvent.Filled(ref(1), 1, 4, Price.DOLLAR, List.of()));
    member.restart();
    member.sent();
    member.reports();

    member.take(BOOK, new OrderEvent.Filled(ref(1), 2, 1, Price.DOLLAR, List.of()));
    member.restart();
    member.submit(buy("B", 1));

    assertThat(member.reports())
        .containsExactly("FILLED A LIVE 5+4 1@1.00", "TRIPPED XYZ", "REFUSED B REFUSED 0+0 risk");
    assertThat(member.sent()).containsExactly(new OrderRequest.Cancel(ref(1), 2));
  }

  @Test
  void aMemberWithoutLimitsStoresNothingOfRisk() {
    MemberFixture member = new MemberFixture(MemberLimits.UNLIMITED);
    member.submit(buy("A", 1));
    member.take(
        BOOK,
        new OrderEvent.Accepted(ref(1)),
        new OrderEvent.Filled(ref(1), 1, 1, Price.DOLLAR, List.of()));

    assertThat(member.reports()).last().isEqualTo("FILLED A FILLED 1+0 1@1.00");
    assertThat(member.facts).noneMatch(RiskFact.class::isInstance);
  }

  @Test
  void limitsAndBadIdsAreRefusedBeforeAnyBookHears() {
    MemberFixture limited =
        new MemberFixture(
            new MemberLimits(false, 100, 1, Set.of(Capacity.FIRM), 0, null, List.of(), true));
    limited.submit(buy("BIG", 101));
    limited.submit(buy("ZERO", 0));
    limited.submit(buy("A\u0001", 1));
    limited.submit(
        new Order(
            "CUSTOMER",
            Product.series(CALL),
            Terms.day(Side.BUY, 1, DOLLAR, Capacity.PRIORITY_CUSTOMER)));
    limited.submit(spread("SPREAD", 1));
    assertThat(limited.sent()).isEmpty();
    limited.submit(buy("ONE", 100));
    limited.submit(buy("TWO", 1));
    limited.submit(Replace.of("MORE", "ONE", 101, DOLLAR));
    assertThat(limited.sent()).hasSize(1);
    assertThat(limited.reports())
        .containsExactly(
            "REFUSED BIG REFUSED 0+0 member-limit",
            "REFUSED ZERO REFUSED 0+0 invalid",
            "REFUSED A\u0001 REFUSED 0+0 invalid",
            "REFUSED CUSTOMER REFUSED 0+0 member-limit",
            "REFUSED SPREAD REFUSED 0+0 member-limit",
            "REFUSED TWO REFUSED 0+0 member-limit",
            "CHANGE_REFUSED MORE<ONE PENDING member-limit");
  }

  @Test
  void aReversedStrategyIsMarkedAndItsLegsAreReportedAsWritten() {
    bench.submit(spread("S", -1));
    assertThat(((OrderRequest.Enter) bench.sent().get(0)).terms().isReversed()).isTrue();
    List<LegFill> legs =
        List.of(new LegFill(CALL, Side.SELL, 2, DOLLAR), new LegFill(PUT, Side.BUY, 2, 2 * DOLLAR));
    bench.take(
        Address.strategy("any"), new Accepted(ref(1)), new Filled(ref(1), 1, 2, DOLLAR, legs));
    assertThat(bench.reports())
        .endsWith(
            "FILLED S FILLED 2+0 2@1.00",
            "LEG_FILLED S FILLED 2+0 2@2.00",
            "LEG_FILLED S FILLED 2+0 2@1.00");
  }

  @Test
  void aQuotesFillBelongsToTheQuoteThatTheBookHadThen() {
    OrderRef bid = OrderRef.quote("M", Side.BUY);
    bench.submit(
        new MemberRequest.MassQuote(
            "Q1", List.of(quote("old", CALL), quote("put", PUT), quote("bad", "NOPE"))));
    bench.submit(new MemberRequest.MassQuote("Q2", List.of(quote("new", CALL))));
    bench.take(BOOK, new QuoteTaken(1), fill(bid, 4), new QuoteTaken(3), fill(bid, 1));
    bench.restart();
    bench.take(Address.series(PUT), new QuoteTaken(2));
    bench.take(BOOK, fill(bid, 9));
    assertThat(bench.reports())
        .containsExactly(
            "FILLED old LIVE 4+6 4@1.00",
            "QUOTED Q2 1 []",
            "FILLED new LIVE 1+9 1@1.00",
            "QUOTED Q1 2 [bad:invalid]",
            "FILLED new FILLED 10+0 9@1.00");
  }

  @Test
  void aQuoteCancelReachesAQuoteThatIsStillOnItsWay() {
    bench.submit(new MemberRequest.MassQuote("Q", List.of(quote("q", CALL))));
    bench.submit(new MemberRequest.QuoteCancel("Z", List.of("XYZ")));
    assertThat(bench.sent()).endsWith(new OrderRequest.Quote("M", 2, NONE, 0, NONE, 0));
  }

  @Test
  void aMassCancelThatMeetsAnAuctionIsTriedAgain() {
    bench.submit(buy("A", 1));
    bench.submit(new MemberRequest.MassCancel("OTHER", "XY", null));
    bench.submit(new MemberRequest.MassCancel("ALL", "XYZ", Side.BUY));
    bench.take(
        BOOK,
        new Accepted(ref(1)),
        new ChangeRefused(ref(1), 2, new Refusal(Reason.AUCTION_RUNNING, "A1", "")));
    bench.sent();
    bench.restart();
    bench.pass(100);
    assertThat(bench.sent()).containsExactly(new OrderRequest.Cancel(ref(1), 3));
    assertThat(bench.reports())
        .containsExactly("MASS_CANCELLED 0", "MASS_CANCELLED 1", "ACCEPTED A LIVE 0+1");
  }

  @Test
  void whenCreditIsUsedUpOnlyCancelsAreTaken() {
    Submit[] orders =
        IntStream.range(0, GatewayProtocol.CREDIT + 1)
            .mapToObj(i -> Submit.repeatable(buy("A" + i, 1)))
            .toArray(Submit[]::new);
    bench.take(CLIENT, orders);
    assertThat(bench.told(CLIENT)).containsExactly(new Answer.Busy());
    assertThat(bench.sent()).hasSize(GatewayProtocol.CREDIT);
    bench.submit(cancel("", "A0"));
    assertThat(bench.sent())
        .containsExactly(new OrderRequest.Cancel(ref(1), GatewayProtocol.CREDIT + 1));
  }

  @Test
  void usedIdsAreExactAndBounded() {
    UsedIds used = new UsedIds();
    int count = UsedIds.PAGES * UsedIds.PAGE_IDS + 1;
    for (int i = 0; i < count; i++) {
      used.add("id" + i, new UsedIds.Use(i, 1, 2, OrderState.Phase.FILLED, 3, 3, -4, -5));
    }
    assertThat(
            IntStream.range(0, count + 1_000)
                .filter(i -> used.find("id" + i) != null)
                .summaryStatistics())
        .matches(
            found ->
                found.getMin() == UsedIds.PAGE_IDS
                    && found.getMax() == count - 1
                    && found.getCount() == count - UsedIds.PAGE_IDS);
    assertThat(used.find("id70000"))
        .isEqualTo(new UsedIds.Use(70_000, 1, 2, OrderState.Phase.FILLED, 3, 3, -4, -5));
  }

  @Test
  void usedIdsOfAnyTextComeBackFromASmallSnapshotAndGoOnGrowing() {
    UsedIds.Use use = new UsedIds.Use(7, 1, 2, OrderState.Phase.FILLED, 3, 3, 4, 0);
    List<String> ids =
        IntStream.range(0, 9_000).mapToObj(i -> "\u00e9\ud83d\ude00\ud800-" + i).toList();
    UsedIds used = new UsedIds();
    List<String> pieces = List.of();
    for (int first = 0; first < ids.size(); first += 3_000) {
      for (String id : ids.subList(first, first + 3_000)) {
        used.add(id, use);
      }
      List<Fact> snapshot = new ArrayList<>();
      used.snapshot(snapshot);
      pieces = ((MemberFact.IdsRestored) snapshot.get(0)).pieces();
      used = new UsedIds();
      used.restore(pieces);
    }

    assertThat(ids).extracting(used::find).containsOnly(use);
    assertThat(String.join("", pieces)).hasSizeLessThan(10 * ids.size());
  }

  private static Filled fill(OrderRef ref, long quantity) {
    return new Filled(ref, 1, quantity, DOLLAR, List.of());
  }

  private static Quote quote(String id, String symbol) {
    return new Quote(id, Product.series(symbol), DOLLAR, 10, 2 * DOLLAR, 10);
  }

  private static Order spread(String id, int callRatio) {
    return new Order(
        id,
        Product.strategy("XYZ", List.of(new Leg(PUT, -callRatio), new Leg(CALL, callRatio))),
        Terms.day(Side.BUY, 2, DOLLAR, Capacity.FIRM));
  }
}
