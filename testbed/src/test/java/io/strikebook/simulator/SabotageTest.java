package io.strikebook.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import io.strikebook.audit.Check;
import io.strikebook.book.BookFact;
import io.strikebook.commit.Cut;
import io.strikebook.hold.HoldFact;
import io.strikebook.hold.HoldMessage;
import io.strikebook.hold.LegGrant;
import io.strikebook.link.Entity;
import io.strikebook.link.Frame;
import io.strikebook.machine.Address;
import io.strikebook.machine.Fact;
import io.strikebook.machine.ForwardingMachine;
import io.strikebook.machine.Machine;
import io.strikebook.machine.Message;
import io.strikebook.machine.Notice;
import io.strikebook.order.OrderRequest;
import io.strikebook.stockleg.StockGrant;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Each test breaks one thing that the guarantees rest on, and the simulator must notice. */
class SabotageTest {
  private static final int MOST_SEEDS = 60;

  @Test
  void aLinkThatTakesRepeatsIsCaught() {
    Sabotage takesRepeats =
        new Sabotage() {
          private final IdentityHashMap<Frame, Entity> seen = new IdentityHashMap<>();

          @Override
          public void deliver(Entity entity, Frame frame, long clockMillis) {
            entity.deliver(frame, clockMillis);
            if (seen.put(frame, entity) != null) {
              frame.messages().forEach(message -> entity.submit(frame.from(), message));
            }
          }
        };
    assertCaught(takesRepeats, Check.QUANTITY, Check.REPORTS);
  }

  @Test
  void aHoldThatIsReleasedEarlyIsCaught() {
    assertCaught(
        replacing(
            Address.Kind.SERIES,
            series ->
                new ForwardingMachine(series) {
                  @Override
                  public boolean accepts(Message input) {
                    return super.accepts(input) || input instanceof OrderRequest;
                  }
                }),
        Check.HOLDS,
        Check.LEG_MARKET,
        Check.COMPLEX_WHOLE);
  }

  @Test
  void aReportThatLeavesBeforeItIsStoredIsCaught() {
    assertCaught(
        leaking(cut -> outputs(List.of(), cut.replies(), List.of())), Invariant.STORED_FIRST);
  }

  @Test
  void aNoticeThatLeavesBeforeItIsStoredIsCaught() {
    assertCaught(
        leaking(cut -> outputs(List.of(), List.of(), cut.notices())), Invariant.STORED_FIRST);
  }

  @Test
  void aFrameThatLeavesTheNodeBeforeItIsStoredIsCaught() {
    assertCaught(
        leaking(cut -> outputs(cut.frames(), List.of(), List.of())),
        Invariant.STORED_FIRST,
        Check.STREAMS);
  }

  @Test
  void aCutThatIsNoPrefixIsCaught() {
    assertCaught(
        storing(
            cut -> {
              int half = cut.entries().size() / 2;
              return List.of(
                  rows(cut.entries().subList(0, half), cut.idle()),
                  rows(cut.entries().subList(half, cut.entries().size()), List.of()));
            }),
        Check.STREAMS);
  }

  @Test
  void aMachineThatIsNotNamedForWakingIsCaught() {
    UnaryOperator<Cut.Entry> unnamed =
        entry ->
            new Cut.Entry(entry.machine(), entry.number(), entry.row(), false, entry.snapshot());
    assertCaught(
        storing(cut -> List.of(rows(cut.entries().stream().map(unnamed).toList(), cut.idle()))),
        Invariant.WOKEN);
  }

  @Test
  void aCoordinatorThatGrantsAStaleStateIsCaught() {
    assertCaught(
        rewriting(
            Address.Kind.STRATEGY,
            message ->
                message instanceof StockGrant grant
                    ? new StockGrant(grant.open(), grant.state().withoutLimits())
                    : message),
        Check.STOCK_LIMITS);
  }

  @Test
  void aLegThatIgnoresAuctionsIsCaught() {
    assertCaught(
        rewriting(
            Address.Kind.SERIES,
            message ->
                message instanceof HoldMessage.Release release
                    ? new HoldMessage.Release(release.watch(), null, false)
                    : message),
        Check.AUCTIONS);
  }

  @Test
  void anAuctionThatOverlooksAParkedDisplayIsCaught() {
    assertCaught(
        rewriting(
            Address.Kind.STRATEGY,
            message ->
                message instanceof LegGrant grant
                    ? new LegGrant(
                        grant.open(),
                        grant.bids(),
                        grant.offers(),
                        grant.awayBid(),
                        grant.awayOffer(),
                        grant.reactsToTrades(),
                        null,
                        false,
                        grant.hasSelfTradePrevention(),
                        grant.checked(),
                        grant.selfTrade(),
                        grant.ownFirmPrice())
                    : message),
        Check.AUCTIONS);
  }

  @Test
  void aStrategyThatMissesItsHintsIsCaught() {
    assertCaught(ignoring(Address.Kind.STRATEGY, HoldMessage.Hint.class), Check.WATCHES);
  }

  @Test
  void aHoldThatNeverEndsIsCaught() {
    assertCaught(
        ignoring(Address.Kind.SERIES, HoldMessage.Release.class), Invariant.PROGRESS, Check.HOLDS);
  }

  @Test
  void holdsThatStarveSimpleOrdersAreCaught() {
    assertCaught(
        replacing(
            Address.Kind.SERIES,
            series ->
                new ForwardingMachine(series) {
                  @Override
                  public boolean accepts(Message input) {
                    return super.accepts(input)
                        && (input instanceof HoldMessage
                            || snapshot().stream().noneMatch(HoldFact.Queued.class::isInstance));
                  }
                }),
        Invariant.NO_STARVATION);
  }

  @Test
  void aSnapshotThatForgetsAFactIsCaught() {
    assertCaught(
        replacing(
            Address.Kind.SERIES,
            series ->
                new ForwardingMachine(series) {
                  @Override
                  public void apply(Fact fact) {
                    if (!(fact instanceof BookFact.Counted)) {
                      super.apply(fact);
                    }
                  }
                }),
        Invariant.RECOVERY);
  }

  /** Each of the checks must fail on one of the first seeds. */
  private static void assertCaught(Sabotage sabotage, Enum<?>... checks) {
    List<String> expected = Stream.of(checks).map(Object::toString).toList();
    Set<String> failed = new TreeSet<>();
    for (int seed = 1; seed <= MOST_SEEDS && !failed.containsAll(expected); seed++) {
      Simulation.run(seed, sabotage, (machine, row) -> {})
          .violations()
          .forEach(violation -> failed.add(violation.check()));
    }
    assertThat(failed).containsAll(expected);
  }

  private static Sabotage leaking(UnaryOperator<Cut> part) {
    return new Sabotage() {
      @Override
      public Optional<Cut> leak(Cut cut) {
        return Optional.of(part.apply(cut));
      }
    };
  }

  private static Sabotage storing(Function<Cut, List<Cut>> transactions) {
    return new Sabotage() {
      @Override
      public List<Cut> transactions(Cut cut) {
        return transactions.apply(cut);
      }
    };
  }

  private static Cut outputs(List<Frame> frames, List<Cut.Reply> replies, List<Notice> notices) {
    return new Cut(List.of(), List.of(), frames, replies, notices, List.of());
  }

  private static Cut rows(List<Cut.Entry> entries, List<Cut.Idle> idle) {
    return new Cut(entries, idle, List.of(), List.of(), List.of(), List.of());
  }

  private static Sabotage ignoring(Address.Kind kind, Class<? extends Message> ignored) {
    return rewriting(kind, message -> ignored.isInstance(message) ? null : message);
  }

  private static Sabotage rewriting(Address.Kind kind, UnaryOperator<Message> rewrite) {
    return replacing(
        kind,
        machine ->
            new ForwardingMachine(machine) {
              @Override
              public void handle(Address from, Message input) {
                Message rewritten = rewrite.apply(input);
                if (rewritten != null) {
                  super.handle(from, rewritten);
                }
              }
            });
  }

  private static Sabotage replacing(Address.Kind kind, UnaryOperator<Machine> replacement) {
    return new Sabotage() {
      @Override
      public Machine change(Address address, Machine machine) {
        return address.kind() == kind ? replacement.apply(machine) : machine;
      }
    };
  }
}
