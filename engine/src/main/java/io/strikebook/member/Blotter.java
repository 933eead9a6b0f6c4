package io.strikebook.member;

import static java.util.Objects.requireNonNull;

import io.strikebook.machine.Address;
import io.strikebook.machine.Fact;
import io.strikebook.member.MemberFact.CancelPostponed;
import io.strikebook.member.MemberFact.ChangeSent;
import io.strikebook.member.OrderState.Phase;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A member's orders and the ids that name them. Only facts change it. */
final class Blotter {
  /** An order that is live, or that has finished and still has changes waiting for an answer. */
  static final class TrackedOrder {
    final Address book;
    OrderState state;

    /** The report that answered the order's present id, or 0. */
    long answer;

    /** In the order sent, which is the order in which the book answers. */
    final List<ChangeSent> changes = new ArrayList<>(0);

    private TrackedOrder(OrderState state, long answer) {
      this.book = state.product().book();
      this.state = state;
      this.answer = answer;
    }

    @Nullable ChangeSent change(long request) {
      for (ChangeSent change : changes) {
        if (change.request() == request) {
          return change;
        }
      }
      return null;
    }
  }

  private final Map<Long, TrackedOrder> byNumber = new LinkedHashMap<>();

  /** By each live order's id, and by the ids of the changes that wait for an answer. */
  private final Map<String, TrackedOrder> byId = new HashMap<>();

  private final UsedIds used = new UsedIds();

  /** Those of the requests whose ids have yet to join the used ones. */
  private final Map<String, Long> fingerprints = new LinkedHashMap<>();

  private final boolean keepsUsedIds;
  private final Set<String> strategies = new LinkedHashSet<>();
  private final Deque<CancelPostponed> postponed = new ArrayDeque<>();
  private LocalDate day = LocalDate.EPOCH;
  private int open;
  private int unanswered;

  Blotter(boolean keepsUsedIds) {
    this.keepsUsedIds = keepsUsedIds;
  }

  @Nullable TrackedOrder byNumber(long number) {
    return byNumber.get(number);
  }

  @Nullable TrackedOrder byId(String id) {
    return byId.get(id);
  }

  UsedIds.@Nullable Use used(String id) {
    return used.find(id);
  }

  boolean isTaken(String id) {
    return byId.containsKey(id) || used.find(id) != null;
  }

  /** The {@link Submit#fingerprint} of the request that took an id, or 0. */
  long fingerprintOf(String id) {
    UsedIds.Use use = used.find(id);
    return use != null ? use.fingerprint() : fingerprints.getOrDefault(id, 0L);
  }

  /** The live order that a member means. */
  @Nullable TrackedOrder live(MemberRequest.Target target) {
    TrackedOrder order =
        target.id().isEmpty() ? byNumber.get(target.number()) : byId.get(target.id());
    if (order == null) {
      UsedIds.Use use = used.find(target.id());
      order = use == null ? null : byNumber.get(use.order());
    }
    return order == null || order.state.phase().isFinished() ? null : order;
  }

  /** The live orders, by rising number. */
  Stream<TrackedOrder> live() {
    return byNumber.values().stream().filter(order -> !order.state.phase().isFinished());
  }

  boolean hasOrderIn(Address book) {
    return byNumber.values().stream().anyMatch(order -> order.book.equals(book));
  }

  int open() {
    return open;
  }

  int unanswered() {
    return unanswered;
  }

  LocalDate day() {
    return day;
  }

  Set<String> strategies() {
    return strategies;
  }

  @Nullable CancelPostponed firstPostponed() {
    return postponed.peekFirst();
  }

  void apply(Fact fact) {
    if (fact instanceof Report.Execution report) {
      apply(report);
    } else if (fact instanceof MemberFact.Entered entered) {
      track(new TrackedOrder(entered.order(), entered.answer()));
    } else if (fact instanceof ChangeSent change) {
      TrackedOrder order = requireNonNull(byNumber.get(change.order()));
      order.changes.add(change);
      unanswered++;
      if (!change.id().isEmpty()) {
        byId.put(change.id(), order);
      }
    } else if (fact instanceof MemberFact.ChangeAnswered answered) {
      completeChange(requireNonNull(byNumber.get(answered.order())), answered.request());
    } else if (fact instanceof Report.ChangeRefused report) {
      markUsed(report.id(), report.order(), report.number(), null);
    } else if (fact instanceof MemberFact.IdSubmitted submitted) {
      fingerprints.put(submitted.id(), submitted.fingerprint());
    } else if (fact instanceof CancelPostponed cancel) {
      postponed.add(cancel);
    } else if (fact instanceof MemberFact.CancelResumed) {
      postponed.removeFirst();
    } else if (fact instanceof MemberFact.StrategyUsed strategy) {
      strategies.add(strategy.key());
    } else if (fact instanceof MemberFact.IdsRestored ids) {
      used.restore(ids.pieces());
    } else if (fact instanceof MemberFact.DayStarted started) {
      day = started.date();
      used.clear();
      strategies.clear();
    }
  }

  void snapshot(List<Fact> facts) {
    facts.add(new MemberFact.DayStarted(day));
    strategies.forEach(key -> facts.add(new MemberFact.StrategyUsed(key)));
    used.snapshot(facts);
    fingerprints.forEach((id, value) -> facts.add(new MemberFact.IdSubmitted(id, value)));
    for (TrackedOrder order : byNumber.values()) {
      facts.add(new MemberFact.Entered(order.state, order.answer));
      facts.addAll(order.changes);
    }
    facts.addAll(postponed);
  }

  private void track(TrackedOrder order) {
    byNumber.put(order.state.number(), order);
    unanswered += order.state.phase() == Phase.PENDING ? 1 : 0;
    if (!order.state.phase().isFinished()) {
      byId.put(order.state.id(), order);
      open++;
    }
  }

  private void completeChange(TrackedOrder order, long request) {
    ChangeSent change = requireNonNull(order.change(request));
    order.changes.remove(change);
    byId.remove(change.id());
    unanswered--;
    dropIfDone(order);
  }

  private void apply(Report.Execution report) {
    OrderState next = report.order();
    if (report.event() == Report.Event.STATUS
        || report.event() == Report.Event.LEG_FILLED
        || next.isQuote()) {
      return;
    }
    if (next.number() == 0) {
      markUsed(next.id(), 0, report.number(), next);
      return;
    }
    TrackedOrder order = requireNonNull(byNumber.get(next.number()));
    if (order.state.phase() == Phase.PENDING) {
      unanswered--;
      order.answer = report.number();
    }
    if (!next.id().equals(order.state.id())) {
      retire(order, next, report);
      byId.put(next.id(), order);
      order.answer = report.number();
    }
    order.state = next;
    if (next.phase().isFinished()) {
      retire(order, next, report);
      open--;
      dropIfDone(order);
    }
  }

  private void retire(TrackedOrder order, OrderState next, Report report) {
    byId.remove(order.state.id());
    addUsed(order.state.id(), next.number(), order.answer, report.number(), next);
  }

  private void dropIfDone(TrackedOrder order) {
    if (order.state.phase().isFinished() && order.changes.isEmpty()) {
      byNumber.remove(order.state.number());
    }
  }

  /** A refused request uses its id up too, so that a repeat gets the same answer. */
  private void markUsed(String id, long number, long report, @Nullable OrderState order) {
    if (ClientIds.isWellFormed(id) && !isTaken(id)) {
      addUsed(id, number, report, report, order);
    }
  }

  private void addUsed(String id, long number, long answer, long last, @Nullable OrderState order) {
    Long submitted = fingerprints.isEmpty() ? null : fingerprints.remove(id);
    long fingerprint = submitted == null ? 0 : submitted;
    if (keepsUsedIds) {
      used.add(
          id,
          order == null
              ? new UsedIds.Use(number, answer, last, Phase.REFUSED, 0, 0, 0, fingerprint)
              : new UsedIds.Use(
                  number,
                  answer,
                  last,
                  order.phase(),
                  order.terms().quantity(),
                  order.filled(),
                  order.value(),
                  fingerprint));
    }
  }
}
