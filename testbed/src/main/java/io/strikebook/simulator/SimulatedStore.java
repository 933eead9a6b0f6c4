package io.strikebook.simulator;

import static java.util.Objects.requireNonNull;

import io.strikebook.auction.AuctionFact;
import io.strikebook.auction.AuctionNotice;
import io.strikebook.audit.Audit;
import io.strikebook.audit.Findings;
import io.strikebook.audit.RuleCounts;
import io.strikebook.audit.StoredStep;
import io.strikebook.codec.Codec;
import io.strikebook.commit.Cut;
import io.strikebook.host.StoredRow;
import io.strikebook.journal.PostgresJournal;
import io.strikebook.link.Entity;
import io.strikebook.link.Frame;
import io.strikebook.link.Row;
import io.strikebook.link.Step;
import io.strikebook.machine.Address;
import io.strikebook.machine.Answer;
import io.strikebook.machine.Fact;
import io.strikebook.machine.Machine;
import io.strikebook.machine.Notice;
import io.strikebook.member.GatewayProtocol;
import io.strikebook.member.MemberFact;
import io.strikebook.member.Report;
import io.strikebook.member.Submit;
import io.strikebook.session.VenueFact;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** What has committed. Each step is audited as it does, and all that is said is held against it. */
final class SimulatedStore {
  final MemoryJournal journal = new MemoryJournal();
  final Findings findings = new Findings();
  final Audit audit = new Audit(findings);
  final RuleCounts ruleCounts = new RuleCounts();

  private final Map<Address, List<Report>> reports = new HashMap<>();
  private final Map<Address, Set<String>> enteredToday = new HashMap<>();
  private final Map<String, Boolean> auctionsEnded = new HashMap<>();
  private final Map<Address, Long> awake = new LinkedHashMap<>();
  private final Map<Address, Set<Address>> receivers = new HashMap<>();
  private final Map<Address, Cut.Entry> snapshots = new HashMap<>();
  private final Map<Address, List<Fact>> states = new HashMap<>();
  private final IdentityHashMap<Cut.Entry, List<Fact>> uncommittedStates = new IdentityHashMap<>();
  private final BiConsumer<Address, StoredRow> trace;
  private LocalDate tradeDate = SimulatedClass.FIRST_DAY;

  SimulatedStore(BiConsumer<Address, StoredRow> trace) {
    this.trace = trace;
  }

  /** Stores one transaction. */
  void commit(Cut cut) {
    Map<Address, Deque<StoredStep>> steps = new LinkedHashMap<>();
    for (Cut.Entry entry : cut.entries()) {
      Address machine = entry.machine().address();
      StoredRow stored = journal.append(machine, entry.row().steps());
      trace.accept(machine, stored);
      Deque<StoredStep> own = new ArrayDeque<>();
      stored.steps().forEach(step -> own.add(new StoredStep(entry.number(), own.size(), step)));
      steps.put(machine, own);
      if (entry.snapshot() != null) {
        snapshots.put(machine, entry);
      }
      List<Fact> state = uncommittedStates.remove(entry);
      if (state == null) {
        states.remove(machine);
      } else {
        states.put(machine, state);
      }
    }
    cut.idle()
        .forEach(
            idle ->
                awake.computeIfPresent(
                    idle.machine(), (any, since) -> since <= idle.number() ? null : since));
    cut.entries().stream()
        .filter(Cut.Entry::awake)
        .forEach(entry -> awake.put(entry.machine().address(), entry.number()));
    checkCausesFirst(steps);
    cut.entries().forEach(entry -> checkWoken(entry.machine().address()));
    cut.idle().forEach(idle -> checkWoken(idle.machine()));
  }

  /** The machines that the journal names for waking. */
  List<Address> awake() {
    return List.copyOf(awake.keySet());
  }

  /** Keeps the state that a recovery must arrive at if this row is its machine's last. */
  void expect(Cut.Entry entry, List<Fact> state) {
    uncommittedStates.put(entry, state);
  }

  /** Replays a machine's journal as the database would return it, from its snapshot if asked. */
  void recover(Address machine, Entity entity, boolean fromSnapshot) {
    Cut.Entry snapshot = fromSnapshot ? snapshots.get(machine) : null;
    if (snapshot != null) {
      ruleCounts.count("recoveries.from-snapshot");
      byte[] bytes = Codec.STANDARD.encode(requireNonNull(snapshot.snapshot()));
      entity.replay(Codec.STANDARD.decode(bytes, Step.class));
    } else if (journal.lastNumber(machine) > 0) {
      ruleCounts.count("recoveries.from-rows");
    }
    long first = snapshot == null ? 1 : snapshot.number() + 1;
    for (StoredRow stored : journal.read(machine, first, Integer.MAX_VALUE)) {
      PostgresJournal.steps(Codec.STANDARD.encode(new Row(stored.steps()))).forEach(entity::replay);
    }
    List<Fact> before = states.get(machine);
    List<Fact> after = entity.machine().snapshot();
    if (before != null && !before.equals(after)) {
      List<Fact> lost = before.stream().filter(fact -> !after.contains(fact)).toList();
      List<Fact> gained = after.stream().filter(fact -> !before.contains(fact)).toList();
      fail(Invariant.RECOVERY, machine, "recovers with " + gained + " in place of " + lost);
    }
    if (entity.machine().deadlineMillis() != Machine.NEVER && !awake.containsKey(machine)) {
      fail(Invariant.WOKEN, machine, "has a timer, and would not have been woken");
    }
  }

  /**
   * Audits each step after those whose messages it took. One whose cause is missing fails there.
   */
  private void checkCausesFirst(Map<Address, Deque<StoredStep>> steps) {
    while (!steps.isEmpty()) {
      Address machine =
          steps.keySet().stream()
              .filter(
                  each -> audit.hasCauses(each, requireNonNull(steps.get(each)).element().step()))
              .findFirst()
              .orElse(steps.keySet().iterator().next());
      Deque<StoredStep> own = requireNonNull(steps.get(machine));
      StoredStep next = own.remove();
      if (own.isEmpty()) {
        steps.remove(machine);
      }
      audit.check(machine, next);
      audit.checkIfAtRest();
      ruleCounts.count(machine, next.step());
      next.step().facts().forEach(fact -> note(machine, fact));
      next.step()
          .sent()
          .forEach(
              sent ->
                  receivers.computeIfAbsent(machine, any -> new LinkedHashSet<>()).add(sent.to()));
    }
  }

  private void checkWoken(Address machine) {
    if (!awake.containsKey(machine)
        && receivers.getOrDefault(machine, Set.of()).stream()
            .anyMatch(to -> audit.isInFlight(machine, to))) {
      fail(Invariant.WOKEN, machine, "has a message on its way, and would not be woken");
    }
  }

  LocalDate tradeDate() {
    return tradeDate;
  }

  /** A member's stored reports, in order. */
  List<Report> reports(Address member) {
    return reports.computeIfAbsent(member, key -> new ArrayList<>());
  }

  void fail(Invariant invariant, Address machine, String detail) {
    findings.add(invariant, machine, journal.lastNumber(machine), detail);
  }

  void checkOutputs(Frame frame) {
    if (!audit.isStored(frame)) {
      fail(Invariant.STORED_FIRST, frame.from(), "sends " + frame);
    }
  }

  void checkOutputs(Address machine, Answer answer) {
    boolean stored = true;
    if (answer instanceof Submit.Result outcome) {
      stored = isStored(machine, outcome.number(), outcome.report());
    } else if (answer instanceof GatewayProtocol.Update update) {
      stored =
          update.lastReport() <= reports(machine).size()
              && update.reports().stream().allMatch(each -> isStored(machine, each.number(), each));
    }
    if (!stored) {
      fail(Invariant.STORED_FIRST, machine, "answers " + answer);
    }
  }

  void checkOutputs(Notice notice) {
    if ((notice instanceof AuctionNotice.Started started
            && !auctionsEnded.containsKey(started.id()))
        || (notice instanceof AuctionNotice.Ended ended
            && !auctionsEnded.getOrDefault(ended.id(), false))) {
      fail(Invariant.STORED_FIRST, Address.VENUE, "publishes " + notice);
    }
  }

  private boolean isStored(Address member, long number, @Nullable Report report) {
    List<Report> stored = reports(member);
    return number <= stored.size()
        && (report == null || report.equals(stored.get((int) number - 1)));
  }

  private void note(Address machine, Fact fact) {
    if (fact instanceof Report report) {
      reports(machine).add(report);
    } else if (fact instanceof MemberFact.Entered entered) {
      if (!enteredToday
          .computeIfAbsent(machine, key -> new HashSet<>())
          .add(entered.order().id())) {
        fail(Invariant.ENTERED_ONCE, machine, "enters " + entered.order().id() + " again");
      }
    } else if (fact instanceof MemberFact.DayStarted) {
      enteredToday.remove(machine);
    } else if (fact instanceof AuctionFact.Started started) {
      auctionsEnded.put(started.auction().id(), false);
    } else if (fact instanceof AuctionFact.Ended ended) {
      auctionsEnded.put(ended.id(), true);
    } else if (fact instanceof VenueFact.DayChanged changed) {
      tradeDate = changed.day().date();
    }
  }
}
