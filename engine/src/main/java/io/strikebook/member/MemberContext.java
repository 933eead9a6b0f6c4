package io.strikebook.member;

import io.strikebook.machine.Address;
import io.strikebook.machine.Answer;
import io.strikebook.machine.Effects;
import io.strikebook.machine.Fact;
import io.strikebook.order.OrderRef;
import io.strikebook.order.Refusal;
import io.strikebook.protocol.Reason;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** What every part of a member's machine works through: facts, request numbers and reports. */
final class MemberContext {
  /** How many of the latest reports are at hand. Each young collection has to copy them all. */
  static final int RECENT_REPORTS = 1_024;

  private static final int MAX_PAGE_BYTES = 160 * 1024;
  private static final int MAX_WAITING_CLIENTS = 16;

  private record Waiting(Address client, boolean repeated) {}

  final String member;
  final Effects effects;
  private final Consumer<Fact> state;
  private long lastRequest;
  private long lastReport;

  /** A cache, which a snapshot leaves out. */
  private final Report[] recent = new Report[RECENT_REPORTS];

  /** Clients that wait for a request's answer. One that a restart forgets asks again. */
  private final Map<Long, List<Waiting>> waiting = new HashMap<>();

  /** The reports of the present step. */
  private final List<Report> stepReports = new ArrayList<>();

  private @Nullable Address requester;
  private boolean changed;

  MemberContext(String member, Effects effects, Consumer<Fact> state) {
    this.member = member;
    this.effects = effects;
    this.state = state;
  }

  void record(Fact fact) {
    if (fact instanceof Report report && report.number() != nextReport()) {
      throw new IllegalStateException(
          "reports have no gaps, and " + nextReport() + " is not " + report);
    }
    effects.record(fact);
    state.accept(fact);
    changed = true;
    if (fact instanceof Report report) {
      stepReports.add(report);
    }
  }

  /** Names the rule behind a refusal, for the explanation of the report that follows. */
  void explain(@Nullable Refusal refusal) {
    if (refusal != null) {
      effects.because(() -> refusal.rule() + ": " + refusal.detail());
    }
  }

  /** Says that there will be a row, even if no fact is recorded. */
  void markChanged() {
    changed = true;
  }

  boolean isChanged() {
    return changed;
  }

  void endRow(SequenceMapping numbering) {
    record(new MemberFact.Position(lastReport, numbering));
    stepReports.clear();
    changed = false;
  }

  long nextRequest() {
    return lastRequest + 1;
  }

  long lastReport() {
    return lastReport;
  }

  long nextReport() {
    return lastReport + 1;
  }

  long nowMillis() {
    return effects.nowMillis();
  }

  OrderRef ref(long number) {
    return new OrderRef(member, number);
  }

  Report execution(Report.Event event, OrderState order, String reference) {
    return new Report.Execution(nextReport(), nowMillis(), event, order, reference, null, null, "");
  }

  Report execution(
      Report.Event event, OrderState order, String reference, Reason reason, String detail) {
    return new Report.Execution(
        nextReport(), nowMillis(), event, order, reference, null, reason, detail);
  }

  Report refused(OrderState order, Refusal refusal) {
    return new Report.Execution(
        nextReport(),
        nowMillis(),
        Report.Event.REFUSED,
        order,
        "",
        null,
        refusal.reason(),
        refusal.detail(),
        null,
        refusal.subject());
  }

  /** Runs an instruction whose first answer goes to a client. */
  void onBehalfOf(Address client, Runnable instruction) {
    requester = client;
    instruction.run();
    requester = null;
  }

  /** Answers the instruction in hand. */
  void answer(Report report) {
    record(report);
    if (requester != null) {
      effects.tell(requester, new Submit.Result(report.number(), report, false));
      requester = null;
    }
  }

  /** Leaves the instruction in hand to be answered with a request. */
  void await(long request) {
    if (requester != null) {
      addWaiting(request, new Waiting(requester, false));
      requester = null;
    }
  }

  /** Has a client that repeats an instruction wait for the first one's answer. */
  void join(long request, Address client) {
    addWaiting(request, new Waiting(client, true));
  }

  /** Answers a request that went to a book. */
  void answer(long request, Report report) {
    record(report);
    List<Waiting> clients = waiting.isEmpty() ? null : waiting.remove(request);
    if (clients != null) {
      clients.forEach(
          each ->
              effects.tell(
                  each.client(), new Submit.Result(report.number(), report, each.repeated())));
    }
  }

  @Nullable Report recent(long number) {
    Report report = recent[Math.floorMod(number, RECENT_REPORTS)];
    return report != null && report.number() == number ? report : null;
  }

  /** As many recent reports from this one on as fit in one message. */
  List<Report> page(long first) {
    return page(first, this::recent);
  }

  /** The same for the reports of the present step, all of which are at hand. */
  List<Report> stepPage(long first) {
    return page(
        first,
        number -> number > lastReport ? null : stepReports.get((int) (number - firstOfStep())));
  }

  List<Report> stepReports() {
    return stepReports;
  }

  long firstOfStep() {
    return nextReport() - stepReports.size();
  }

  private static List<Report> page(long first, LongFunction<@Nullable Report> byNumber) {
    List<Report> page = new ArrayList<>();
    long bytes = 0;
    for (Report report = byNumber.apply(first);
        report != null;
        report = byNumber.apply(report.number() + 1)) {
      bytes += report.maxBytes();
      if (bytes > MAX_PAGE_BYTES && !page.isEmpty()) {
        break;
      }
      page.add(report);
    }
    return List.copyOf(page);
  }

  void apply(Fact fact) {
    if (fact instanceof Report report) {
      lastReport = report.number();
      recent[Math.floorMod(lastReport, RECENT_REPORTS)] = report;
    } else if (fact instanceof MemberFact.Entered entered) {
      lastRequest = Math.max(lastRequest, entered.order().number());
    } else if (fact instanceof MemberFact.ChangeSent change) {
      lastRequest = Math.max(lastRequest, change.request());
    } else if (fact instanceof MemberFact.QuotesSent sent) {
      lastRequest = Math.max(lastRequest, sent.firstRequest() + sent.quotes().size() - 1);
    } else if (fact instanceof MemberFact.Counted counted) {
      lastRequest = counted.lastRequest();
    } else if (fact instanceof MemberFact.Position position) {
      lastReport = position.lastReport();
    }
  }

  void snapshot(List<Fact> facts, SequenceMapping numbering) {
    facts.add(new MemberFact.Counted(lastRequest));
    facts.add(new MemberFact.Position(lastReport, numbering));
  }

  private void addWaiting(long request, Waiting client) {
    List<Waiting> clients = waiting.computeIfAbsent(request, any -> new ArrayList<>(1));
    if (clients.size() == MAX_WAITING_CLIENTS) {
      effects.tell(clients.remove(0).client(), new Answer.Busy());
    }
    clients.add(client);
  }
}
