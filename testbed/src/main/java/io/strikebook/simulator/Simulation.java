package io.strikebook.simulator;

import io.strikebook.admission.ListingDirectory;
import io.strikebook.audit.Violation;
import io.strikebook.host.Journal;
import io.strikebook.host.StoredRow;
import io.strikebook.machine.Address;
import io.strikebook.machine.Effects;
import io.strikebook.machine.Machine;
import io.strikebook.member.MemberLimits;
import io.strikebook.member.MemberMachine;
import io.strikebook.settings.ClassSettings;
import io.strikebook.venue.Machines;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Supplier;

/**
 * One seed's run: trading under faults, more trading without them, and a close, after which the
 * venue must come to rest.
 */
public final class Simulation {
  /**
   * What a run left.
   *
   * @param reached how often each family of rules, each auction ending and each fault occurred
   */
  public record Outcome(List<Violation> violations, Map<String, Long> reached, Journal journal) {}

  private static final int ACTIONS_UNDER_FAULTS = 120;
  private static final int ACTIONS_AFTER_FAULTS = 20;

  /**
   * How long, in virtual time, the venue may take to answer everything once the faults are over.
   */
  private static final long TIMEOUT_MILLIS = 30_000;

  private static final long SLICE_MILLIS = 100;

  /** Far more than any stretch of a sound run takes. */
  private static final long MOST_EVENTS = 200_000;

  private final VirtualClock clock =
      new VirtualClock(
          SimulatedClass.FIRST_DAY.atTime(14, 0).toInstant(ZoneOffset.UTC).toEpochMilli());
  private final SimulatedStore store;
  private final ClassSettings settings;
  private final SimulatedCluster cluster;
  private final RetryingClient caller;
  private final SimulatedOperator operator;
  private final SimulatedMembers traders;
  private final SimulatedWorkload workload;

  private Simulation(long seed, Sabotage sabotage, SimulatedStore store) {
    this.store = store;
    SeededRandom random = new SeededRandom(seed);
    SimulatedClass chain = new SimulatedClass(random.fork());
    settings = chain.drawSettings();
    cluster = new SimulatedCluster(clock, store, random.fork(), sabotage, this::create);
    caller = new RetryingClient(cluster);
    operator = new SimulatedOperator(random.fork(), chain, cluster, caller);
    traders = new SimulatedMembers(random.fork(), chain, cluster, caller);
    workload = new SimulatedWorkload(random.fork(), chain, clock, traders, operator);
    cluster.listen(workload::hear);
  }

  /** Runs a seed. */
  public static Outcome run(long seed) {
    return run(seed, (machine, row) -> {});
  }

  /** Runs a seed, and shows each row as it commits. */
  public static Outcome run(long seed, BiConsumer<Address, StoredRow> trace) {
    return run(seed, Sabotage.NOTHING, trace);
  }

  static Outcome run(long seed, Sabotage sabotage, BiConsumer<Address, StoredRow> trace) {
    SimulatedStore store = new SimulatedStore(trace);
    Simulation simulation = new Simulation(seed, sabotage, store);
    if (simulation.trade() && simulation.close()) {
      simulation.await(simulation::activity);
    }
    store.audit.checkSettled();
    return new Outcome(store.findings.violations(), store.ruleCounts.counts(), store.journal);
  }

  private boolean trade() {
    operator.start(settings);
    if (!await(() -> operator.isDone() ? Optional.empty() : Optional.of("the listing"))
        || !pass(SLICE_MILLIS)) {
      return false;
    }
    traders.quote(SimulatedClass.SERIES);
    if (!pass(workload.start(ACTIONS_UNDER_FAULTS))) {
      return false;
    }
    cluster.endFaults();
    if (!pass(workload.start(ACTIONS_AFTER_FAULTS))) {
      return false;
    }
    workload.stop();
    return await(this::unanswered);
  }

  /** The close ends the drill-throughs, which in some editions would step for ever. */
  private boolean close() {
    operator.open();
    operator.close();
    if (!await(() -> unanswered().or(this::inFlight))) {
      return false;
    }
    traders.checkDropCopy();
    traders.connections().forEach(SimulatedConnection::checkLedger);
    traders.connections().forEach(SimulatedConnection::leave);
    return true;
  }

  private Optional<String> activity() {
    return clock.isEmpty() ? Optional.empty() : Optional.of("the venue to come to rest");
  }

  private Optional<String> unanswered() {
    Optional<String> waiting = caller.waiting();
    for (SimulatedConnection connection : traders.connections()) {
      waiting = waiting.or(connection::waiting);
    }
    return waiting.or(() -> operator.isDone() ? Optional.empty() : Optional.of("the operator"));
  }

  private Optional<String> inFlight() {
    long count = store.audit.inFlight();
    return count == 0 ? Optional.empty() : Optional.of(count + " messages between machines");
  }

  /** Lets time pass until nothing is awaited, and says whether that came about. */
  private boolean await(Supplier<Optional<String>> awaited) {
    for (long waited = 0; awaited.get().isPresent(); waited += SLICE_MILLIS) {
      if (waited >= TIMEOUT_MILLIS) {
        store.fail(
            Invariant.PROGRESS, Address.VENUE, "still waits for " + awaited.get().orElseThrow());
        return false;
      }
      if (!pass(SLICE_MILLIS)) {
        return false;
      }
    }
    return true;
  }

  private boolean pass(long millis) {
    boolean passed = clock.run(millis, MOST_EVENTS);
    if (!passed) {
      store.fail(
          Invariant.PROGRESS, Address.VENUE, "the machines keep each other busy without end");
    }
    return passed;
  }

  private Machine create(Address address, Effects effects) {
    if (address.kind() != Address.Kind.MEMBER) {
      return Machines.create(address, effects);
    }
    MemberLimits free = MemberLimits.UNLIMITED;
    MemberLimits cancelOnDisconnect =
        new MemberLimits(
            true,
            free.largestOrder(),
            free.mostOpenOrders(),
            free.capacities(),
            free.mostNewStrategies(),
            null,
            List.of(),
            true);
    return new MemberMachine(
        address.id(),
        new Listed(),
        cancelOnDisconnect,
        SimulatedMembers.dropCopies(address.id()),
        effects);
  }

  /** A directory that never hears of an expiry, so that the books must refuse for themselves. */
  private final class Listed implements ListingDirectory {
    @Override
    public LocalDate tradeDate() {
      return store.tradeDate();
    }

    @Override
    public ClassSettings settings(String root) {
      return settings;
    }

    @Override
    public ClassSettings settingsOfSeries(String symbol) {
      return settings;
    }
  }
}
