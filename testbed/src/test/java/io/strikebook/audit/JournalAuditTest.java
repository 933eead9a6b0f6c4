package io.strikebook.audit;

import static io.strikebook.audit.DamagedJournals.toFact;
import static io.strikebook.audit.DamagedJournals.toMessage;
import static io.strikebook.audit.DamagedJournals.toRow;
import static io.strikebook.audit.DamagedJournals.with;
import static io.strikebook.machine.Address.Kind.MEMBER;
import static io.strikebook.machine.Address.Kind.SERIES;
import static io.strikebook.machine.Address.Kind.STOCK;
import static io.strikebook.machine.Address.Kind.STRATEGY;
import static io.strikebook.protocol.Price.NONE;
import static org.assertj.core.api.Assertions.assertThat;

import io.strikebook.auction.AuctionFact;
import io.strikebook.book.BookFact;
import io.strikebook.book.BookFact.Traded;
import io.strikebook.drillthrough.DrillThroughFact;
import io.strikebook.hold.HoldFact;
import io.strikebook.host.Journal;
import io.strikebook.host.StoredRow;
import io.strikebook.link.Step;
import io.strikebook.machine.Address;
import io.strikebook.machine.Fact;
import io.strikebook.member.MemberFact;
import io.strikebook.member.Report;
import io.strikebook.member.RiskFact;
import io.strikebook.order.OrderEvent;
import io.strikebook.order.OrderRef;
import io.strikebook.order.Terms;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.PriceAdjust;
import io.strikebook.protocol.Reason;
import io.strikebook.protocol.SelfTradePrevention;
import io.strikebook.protocol.Side;
import io.strikebook.protocol.StockMark;
import io.strikebook.series.SeriesFact;
import io.strikebook.session.TradingStatus;
import io.strikebook.stockleg.StockFact;
import io.strikebook.stockleg.StockState;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class JournalAuditTest {
  @Test
  void soundJournalsPassWithEveryRowRead() {
    for (Journal journal : DamagedJournals.SOUND) {
      JournalAudit audit = audit(journal, true);
      assertThat(audit.violations()).isEmpty();
      assertThat(audit.rows())
          .isEqualTo(journal.machines().stream().mapToLong(journal::lastNumber).sum());
    }
  }

  @Test
  void aLiveJournalPassesWhereverItsMachinesStoodAtTheStart() {
    Random random = new Random(1);
    for (Journal journal : DamagedJournals.SOUND) {
      Journal live =
          new ForwardingJournal(journal) {
            @Override
            public long lastNumber(Address machine) {
              return random.nextLong(super.lastNumber(machine) / 2 + 1);
            }

            @Override
            public List<Address> machines() {
              return super.machines().stream()
                  .filter(machine -> machine.kind() != STRATEGY)
                  .toList();
            }
          };
      JournalAudit audit = audit(live, false);
      assertThat(audit.violations()).isEmpty();
      assertThat(audit.rows()).isBetween(1L, audit(journal, false).rows() - 1);
    }
  }

  @Test
  void aMissingRowIsCaught() {
    Journal holed =
        new ForwardingJournal(DamagedJournals.SOUND.get(0)) {
          @Override
          public List<StoredRow> read(Address machine, long first, int limit) {
            return super.read(machine, first, limit).stream()
                .filter(row -> row.number() != 3)
                .toList();
          }
        };
    assertCaught(holed, Check.STREAMS, "row 3 should come next");
  }

  @Test
  void gapsAndRepeatsInMessagesTradesAndReportsAreCaught() {
    assertCaught(
        toRow(
            MEMBER,
            row ->
                with(
                    row,
                    "sent",
                    row.sent().stream()
                        .map(sent -> with(sent, "firstNumber", sent.firstNumber() + 1))
                        .toList())),
        Check.STREAMS,
        "follows");
    assertCaught(
        toRow(MEMBER, row -> with(row, "sent", List.of())), Check.STREAMS, "which has stored only");
    assertCaught(
        toRow(
            SERIES,
            row ->
                with(
                    row,
                    "consumed",
                    row.consumed().stream().map(mark -> with(mark, "number", 9_999L)).toList())),
        Check.STREAMS,
        "has stored only");
    assertCaught(
        simple(trade -> with(trade, "number", trade.number() + 1)), Check.STREAMS, "follows trade");
    assertCaught(
        toFact(MEMBER, Report.Quoted.class, any -> true, report -> List.of(report, report)),
        Check.STREAMS,
        "follows report");
  }

  @Test
  void quantityThatIsMadeOrLostIsCaught() {
    assertCaught(simple(trade -> with(trade, "quantity", 5_000L)), Check.QUANTITY, "fills 5000");
    assertCaught(
        toFact(
            SERIES,
            BookFact.Cancelled.class,
            any -> true,
            cancel -> List.of(with(cancel, "quantity", 999L))),
        Check.QUANTITY,
        "cancels 999");
    assertCaught(
        toFact(STRATEGY, BookFact.Accepted.class, any -> true, order -> List.of(order, order)),
        Check.QUANTITY,
        "twice");
  }

  @Test
  void anInstructionThatIsNotObeyedIsCaught() {
    SelfTradePrevention prevention = SelfTradePrevention.of(SelfTradePrevention.Action.NEWEST);
    assertCaughtWith(terms -> terms.selfTrade(prevention), "both prevent self-trades");
    assertCaughtWith(terms -> terms.postOnly(true), "is post only");
    assertCaughtWith(terms -> terms.adjust(PriceAdjust.CANCEL), "asked to be cancelled");
    assertCaughtWith(terms -> terms.minQuantity(999), "less than its minimum");
  }

  @Test
  void aTradeWithOneSideIsCaught() {
    assertCaught(
        simple(trade -> with(trade, "seller", new OrderRef("NOBODY", 1))),
        Check.QUANTITY,
        "NOBODY/1 is not live");
    assertCaught(
        simple(trade -> with(trade, "seller", trade.buyer())), Check.QUANTITY, "trades as a sell");
  }

  @Test
  void aFillThatIsLostOrRepeatedOnItsWayIsCaught() {
    assertCaught(
        toMessage(SERIES, OrderEvent.Filled.class, fill -> List.of()),
        Check.REPORTS,
        "is not told");
    assertCaught(
        toMessage(SERIES, OrderEvent.Filled.class, fill -> List.of(fill, fill)),
        Check.REPORTS,
        "is told more");
    for (Report.Event event :
        List.of(Report.Event.ACCEPTED, Report.Event.FILLED, Report.Event.LEG_FILLED)) {
      Predicate<Report.Execution> which = report -> report.event() == event;
      assertCaught(
          toFact(MEMBER, Report.Execution.class, which, report -> List.of()),
          Check.REPORTS,
          "does not report");
      assertCaught(
          toFact(MEMBER, Report.Execution.class, which, report -> List.of(report, report)),
          Check.REPORTS,
          "reports more");
    }
  }

  @Test
  void breachesOfRiskControlsAreCaught() {
    assertCaught(
        toFact(MEMBER, RiskFact.FillCounted.class, any -> true, fill -> List.of()),
        Check.RISK,
        "does not count");
    assertCaught(
        toFact(
            MEMBER,
            RiskFact.FillCounted.class,
            any -> true,
            fill -> List.of(with(fill, "contracts", 999L))),
        Check.RISK,
        "does not trip");
    RiskFact.Lockout lockout = new RiskFact.Lockout("", true, "");
    Journal lockedOut =
        toFact(MEMBER, MemberFact.Entered.class, any -> true, order -> List.of(lockout, order));
    assertCaught(lockedOut, Check.RISK, "while it is locked out");
    assertCaught(lockedOut, Check.RISK, "does not cancel");
  }

  @Test
  void aMarketOrderInALimitStateIsCaught() {
    Fact limitState = new BookFact.StatusChanged(with(TradingStatus.UNLISTED, "limitState", true));
    Journal damaged =
        toFact(
            SERIES,
            BookFact.Accepted.class,
            order -> order.terms().isMarket() && !order.terms().isStop(),
            order -> List.of(limitState, order));
    assertCaught(damaged, Check.UNDERLYING, "takes the market order");
  }

  @Test
  void aTradeThroughALimitIsCaught() {
    assertCaught(
        simple(trade -> with(trade, "price", trade.price() - Price.CENT)),
        Check.LIMIT,
        "through the limit");
  }

  @Test
  void aTradeThroughTheAwayQuoteIsCaught() {
    Journal damaged =
        toFact(
            SERIES,
            Traded.class,
            trade -> trade.kind() == Traded.Kind.INCOMING_BUY,
            trade -> List.of(new SeriesFact.AwayChanged(NONE, trade.price() - Price.CENT), trade));
    assertCaught(damaged, Check.AWAY_QUOTE, "through the away");
  }

  @Test
  void aPriceThroughTheDrillThroughPriceIsCaught() {
    for (Address.Kind book : List.of(SERIES, STRATEGY)) {
      for (int period : new int[] {1, 2}) {
        Journal damaged =
            toFact(
                book,
                DrillThroughFact.PeriodBegan.class,
                began -> began.drill().period() == period && began.drill().side() == Side.BUY,
                began ->
                    List.of(
                        new DrillThroughFact.PeriodBegan(
                            with(began.drill(), "price", began.drill().price() + 5 * Price.CENT))));
        assertCaught(
            damaged,
            Check.DRILL_THROUGH,
            period == 1 ? "through the drill-through price" : "more than one buffer");
      }
    }
    assertCaught(
        simple(trade -> with(trade, "price", trade.price() + Price.DOLLAR)),
        Check.DRILL_THROUGH,
        "through the drill-through price");
  }

  @Test
  void aComplexTradeThatLacksALegIsCaught() {
    Predicate<Traded> legging = trade -> trade.kind() == Traded.Kind.LEGGING_BUY;
    assertCaught(
        toFact(SERIES, Traded.class, legging, trade -> List.of()), Check.COMPLEX_WHOLE, "untraded");
    assertCaught(
        toFact(STRATEGY, BookFact.Legged.class, any -> true, legged -> List.of()),
        Check.COMPLEX_WHOLE,
        "no stored complex trade");
    assertCaught(
        toFact(STOCK, StockFact.Traded.class, any -> true, leg -> List.of()),
        Check.COMPLEX_WHOLE,
        "without recording");
    assertCaught(
        complex(trade -> with(trade, "legPrices", trade.legPrices().subList(0, 1))),
        Check.COMPLEX_WHOLE,
        "1 prices");
  }

  @Test
  void legPricesThatDoNotAddUpOrLieOutsideTheirMarketsAreCaught() {
    assertCaught(
        complex(trade -> with(trade, "price", trade.price() + Price.CENT)),
        Check.COMPLEX_WHOLE,
        "are worth");
    assertCaught(
        complex(
            trade ->
                with(
                    trade,
                    "legPrices",
                    trade.legPrices().stream().map(price -> price + Price.DOLLAR).toList())),
        Check.LEG_MARKET,
        "within the market");
  }

  @Test
  void aStockLegThatTheBandsOrThePriceTestForbidIsCaught() {
    long high = 20 * Price.DOLLAR;
    assertCaught(
        everyStockState(new StockState(1, high, high, high, false)),
        Check.STOCK_LIMITS,
        "outside its bands");
    assertCaught(
        everyStockState(new StockState(high, high, NONE, NONE, true)),
        Check.STOCK_LIMITS,
        "price test");
    assertCaught(
        everyStockState(new StockState(high, high, NONE, NONE, false)),
        Check.STOCK_LIMITS,
        "outside its NBBO");
  }

  @Test
  void anAuctionThatEndsTwiceNeverOrForNoCauseIsCaught() {
    Class<AuctionFact.Ended> type = AuctionFact.Ended.class;
    Predicate<AuctionFact.Ended> early = ended -> ended.reason() == Reason.COMPLEX_ORDER;
    assertCaught(
        toFact(STRATEGY, type, early, ended -> List.of(ended, ended)),
        Check.AUCTIONS,
        "is not running");
    assertCaught(toFact(STRATEGY, type, early, ended -> List.of()), Check.AUCTIONS, "runs on");
    for (Reason wrong : List.of(Reason.PERIOD, Reason.SAME_SIDE_LEG, Reason.HALT)) {
      assertCaught(
          toFact(STRATEGY, type, early, ended -> List.of(with(ended, "reason", wrong))),
          Check.AUCTIONS,
          "not its first cause");
    }
  }

  @Test
  void aTradeWithoutAHoldIsCaught() {
    Journal damaged =
        toFact(
            SERIES,
            HoldFact.Granted.class,
            any -> true,
            granted -> List.of(granted, new SeriesFact.AwayChanged(NONE, NONE)));
    assertCaught(damaged, Check.HOLDS, "while held");
    assertCaught(
        everyRow(row -> without(row, HoldFact.Granted.class)), Check.HOLDS, "without a hold");
  }

  private static Journal simple(UnaryOperator<Traded> edit) {
    return toFact(
        SERIES,
        Traded.class,
        trade -> trade.kind() == Traded.Kind.INCOMING_BUY && !trade.buyer().isQuote(),
        trade -> List.of(edit.apply(trade)));
  }

  private static Journal complex(UnaryOperator<Traded> edit) {
    return toFact(
        STRATEGY,
        Traded.class,
        trade -> trade.kind() != Traded.Kind.QCC,
        trade -> List.of(edit.apply(trade)));
  }

  private static Step without(Step row, Class<? extends Fact> type) {
    return with(row, "facts", row.facts().stream().filter(fact -> !type.isInstance(fact)).toList());
  }

  private static Journal everyStockState(StockState state) {
    UnaryOperator<Fact> edit =
        fact -> fact instanceof StockFact.StateChanged ? new StockFact.StateChanged(state) : fact;
    return everyRow(row -> with(row, "facts", row.facts().stream().map(edit).toList()));
  }

  /** Edits all of a journal in which stock is sold short. */
  private static Journal everyRow(UnaryOperator<Step> edit) {
    Journal sound =
        toFact(
            STOCK,
            StockFact.Traded.class,
            trade -> trade.leg().mark() == StockMark.SHORT && !trade.leg().qcc(),
            trade -> List.of(trade, new StockFact.Counted(trade.number())));
    return new ForwardingJournal(sound) {
      @Override
      public List<StoredRow> read(Address machine, long first, int limit) {
        return super.read(machine, first, limit).stream()
            .map(stored -> with(stored, "steps", stored.steps().stream().map(edit).toList()))
            .toList();
      }
    };
  }

  private static void assertCaughtWith(UnaryOperator<Terms.Builder> edit, String words) {
    assertThat(
            DamagedJournals.withTerms(edit).stream()
                .flatMap(journal -> audit(journal, false).violations().stream())
                .filter(violation -> violation.detail().contains(words))
                .findFirst())
        .as(words)
        .isPresent();
  }

  private static JournalAudit audit(Journal journal, boolean settled) {
    return JournalAudit.run(journal, null, settled, (rows, total) -> {});
  }

  private static void assertCaught(Journal damaged, Check check, String words) {
    assertThat(audit(damaged, false).violations())
        .anyMatch(
            violation ->
                violation.check().equals(check.toString()) && violation.detail().contains(words),
            check + ": " + words);
  }

  private static class ForwardingJournal implements Journal {
    private final Journal journal;

    ForwardingJournal(Journal journal) {
      this.journal = journal;
    }

    @Override
    public List<StoredRow> read(Address machine, long first, int limit) {
      return journal.read(machine, first, limit);
    }

    @Override
    public long lastNumber(Address machine) {
      return journal.lastNumber(machine);
    }

    @Override
    public List<Address> machines() {
      return journal.machines();
    }
  }
}
