package io.strikebook.member;

import static java.util.Objects.requireNonNull;

import io.strikebook.admission.ListingDirectory;
import io.strikebook.machine.Address;
import io.strikebook.machine.Answer;
import io.strikebook.machine.Effects;
import io.strikebook.machine.Fact;
import io.strikebook.machine.Machine;
import io.strikebook.machine.Message;
import io.strikebook.machine.Query;
import io.strikebook.member.Blotter.TrackedOrder;
import io.strikebook.member.MemberFact.Purpose;
import io.strikebook.order.OrderEvent;
import io.strikebook.order.Refusal;
import io.strikebook.order.Strategy;
import io.strikebook.protocol.Leg;
import io.strikebook.protocol.OccSymbol;
import io.strikebook.protocol.Reason;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;

/** One member's machine. It hands each input to the part that knows its rule. */
public final class MemberMachine implements Machine {
  private static final int OUTLIVED_DAYS = 7;

  private final ListingDirectory directory;
  private final MemberLimits limits;
  private final DropCopies dropCopies;
  private final MemberContext context;
  private final Blotter blotter;
  private final RiskState riskState = new RiskState();
  private final RiskControls risk;
  private final OrderEntry entry;
  private final CancelsAndReplaces changes;
  private final MassStatusReporter massStatus;
  private final MemberQuotes quotes;
  private final ExecutionReporter reporter;
  private final GatewayConnection connection;

  /** A member without drop copies. */
  public MemberMachine(
      String member, ListingDirectory directory, MemberLimits limits, Effects effects) {
    this(member, directory, limits, DropCopies.NONE, effects);
  }

  public MemberMachine(
      String member,
      ListingDirectory directory,
      MemberLimits limits,
      DropCopies dropCopies,
      Effects effects) {
    this.dropCopies = dropCopies;
    this.directory = directory;
    this.limits = limits;
    this.context = new MemberContext(member, effects, this::apply);
    this.blotter = new Blotter(limits.keepsUsedIds());
    this.entry = new OrderEntry(context, blotter, directory, limits, riskState);
    this.changes = new CancelsAndReplaces(context, blotter, limits, directory, riskState);
    this.massStatus = new MassStatusReporter(context, changes);
    this.quotes = new MemberQuotes(context, directory, limits, riskState);
    this.risk =
        new RiskControls(context, riskState, directory, limits.riskLimits(), changes, quotes);
    this.reporter = new ExecutionReporter(context, blotter, quotes, this::countFill);
    this.connection = new GatewayConnection(context, this::disconnected);
  }

  @Override
  public void handle(Address from, Message input) {
    if (input instanceof OrderEvent event) {
      context.markChanged();
      reporter.handle(from, event);
    } else if (input instanceof GatewayProtocol.Batch batch) {
      startDay();
      connection.take(from, batch, this::run);
    } else if (input instanceof GatewayProtocol.KeepAlive keepAlive) {
      connection.keepAlive(from, keepAlive.epoch());
    } else if (input instanceof Submit submit) {
      startDay();
      submit(from, submit);
    } else if (input instanceof GatewayProtocol.Connect connect) {
      connection.connect(from, connect);
    } else if (input instanceof DropCopies.Forwarded copy) {
      context.record(
          new Report.Copy(context.nextReport(), context.nowMillis(), from.id(), copy.report()));
    } else {
      throw new IllegalArgumentException("a member takes no " + input.getClass().getSimpleName());
    }
  }

  @Override
  public void refuse(Address from, Message input) {
    context.markChanged();
    if (input instanceof GatewayProtocol.Batch batch) {
      connection.take(from, batch, instruction -> reject(instruction, Refusal.INTERNAL));
    } else if (from.kind() == Address.Kind.CLIENT) {
      context.effects.tell(from, new Answer.Failed(Refusal.INTERNAL.text()));
    }
  }

  @Override
  public long deadlineMillis() {
    MemberFact.CancelPostponed cancel = blotter.firstPostponed();
    return Math.min(connection.deadlineMillis(), cancel == null ? NEVER : cancel.dueMillis());
  }

  @Override
  public void fire() {
    if (connection.deadlineMillis() == deadlineMillis()) {
      connection.tick();
    } else {
      changes.resume();
    }
  }

  @Override
  public void endBatch(boolean inputsWaiting) {
    connection.endRow(context.isChanged(), unanswered());
    if (context.isChanged()) {
      dropCopies.forward(context);
      context.endRow(connection.numbering());
    }
  }

  @Override
  public void apply(Fact fact) {
    context.apply(fact);
    blotter.apply(fact);
    quotes.apply(fact);
    connection.apply(fact);
    if (fact instanceof RiskFact riskFact) {
      riskState.apply(riskFact);
    } else if (fact instanceof MemberFact.DayStarted) {
      riskState.startDay();
    }
  }

  @Override
  public List<Fact> snapshot() {
    List<Fact> facts = new ArrayList<>();
    blotter.snapshot(facts);
    quotes.snapshot(facts);
    riskState.snapshot(facts);
    connection.snapshot(facts);
    context.snapshot(facts, connection.numbering());
    return facts;
  }

  @Override
  public Answer answer(Query query) {
    if (query instanceof MemberView.GetReports get) {
      return new MemberView.Reports(context.page(get.first()), context.lastReport());
    }
    if (query instanceof MemberView.GetOrders get) {
      int page = MemberView.OpenOrders.PAGE;
      List<OrderState> orders =
          blotter
              .live()
              .map(order -> order.state)
              .filter(order -> order.number() > get.after())
              .limit(page + 1)
              .toList();
      return new MemberView.OpenOrders(
          orders.stream().limit(page).toList(), orders.size() > page, context.lastReport());
    }
    if (query instanceof MemberView.GetRisk) {
      return risk.view(directory.tradeDate().isAfter(blotter.day()));
    }
    return query instanceof MemberView.GetOrder get
        ? find(get.id())
        : new Answer.Failed("a member answers no " + query.getClass().getSimpleName());
  }

  /**
   * A book is outlived once a series of it has expired and is no longer listed, and the member has
   * nothing in it. The margin covers a node whose directory is behind.
   */
  @Override
  public boolean hasOutlived(Address book) {
    List<String> series =
        switch (book.kind()) {
          case SERIES -> List.of(book.id());
          case STRATEGY ->
              Strategy.parse(book.id()).legs().stream()
                  .filter(leg -> !leg.isStock())
                  .map(Leg::instrument)
                  .toList();
          default -> List.of();
        };
    return series.stream().anyMatch(this::hasLongExpired)
        && !blotter.hasOrderIn(book)
        && !quotes.hasQuoteIn(book.id());
  }

  private boolean hasLongExpired(String symbol) {
    return directory.settingsOfSeries(symbol) == null
        && OccSymbol.parse(symbol).expiry().plusDays(OUTLIVED_DAYS).isBefore(blotter.day());
  }

  private MemberView.Found find(String id) {
    TrackedOrder order = blotter.live(MemberRequest.Target.of(id));
    UsedIds.Use use = blotter.used(id);
    if (order != null || use == null) {
      return new MemberView.Found(order == null ? null : order.state, 0);
    }
    return new MemberView.Found(
        context.recent(use.last()) instanceof Report.Execution last ? last.order() : null,
        use.last());
  }

  private int unanswered() {
    return blotter.unanswered() + quotes.unanswered();
  }

  private void startDay() {
    LocalDate today = directory.tradeDate();
    if (today.isAfter(blotter.day())) {
      context.record(new MemberFact.DayStarted(today));
    }
  }

  private void countFill(OrderState order, OrderEvent.Filled fill) {
    if (risk.hasLimits()) {
      startDay();
      risk.count(order, fill);
    }
  }

  private void submit(Address client, Submit submit) {
    MemberRequest request = submit.request();
    boolean repeatable = submit.fingerprint() != 0;
    if (repeatable && isRepeat(request)) {
      if (blotter.fingerprintOf(request.id()) == submit.fingerprint()) {
        repeat(client, request.id());
      } else {
        context.effects.tell(client, new Submit.Conflict());
      }
    } else if (unanswered()
        >= GatewayProtocol.CREDIT + (request.isCancel() ? GatewayProtocol.CANCEL_CREDIT : 0)) {
      context.effects.tell(client, new Answer.Busy());
    } else {
      if (repeatable && takesId(request) && ClientIds.isWellFormed(request.id())) {
        context.record(new MemberFact.IdSubmitted(request.id(), submit.fingerprint()));
      }
      context.onBehalfOf(client, () -> run(request));
    }
  }

  private boolean isRepeat(MemberRequest request) {
    return takesId(request) && blotter.isTaken(request.id());
  }

  private static boolean takesId(MemberRequest request) {
    return request instanceof MemberRequest.Order
        || request instanceof MemberRequest.Response
        || request instanceof MemberRequest.Cross
        || request instanceof MemberRequest.Replace
        || request instanceof MemberRequest.Cancel
        || (request instanceof MemberRequest.RiskReset reset
            && reset.next() != null
            && takesId(reset.next()));
  }

  /** Gives a client the answer that an id got, or will get. */
  private void repeat(Address client, String id) {
    TrackedOrder order = blotter.byId(id);
    long answer;
    if (order == null) {
      answer = requireNonNull(blotter.used(id)).answer();
    } else if (order.state.id().equals(id) && order.answer != 0) {
      answer = order.answer;
    } else {
      long request =
          order.changes.stream()
              .filter(change -> change.id().equals(id))
              .mapToLong(MemberFact.ChangeSent::request)
              .findAny()
              .orElse(order.state.number());
      context.join(request, client);
      return;
    }
    context.effects.tell(client, new Submit.Result(answer, context.recent(answer), true));
  }

  private void run(MemberRequest instruction) {
    if (dropCopies.isLogin()) {
      reject(instruction, DropCopies.CANNOT_TRADE);
    } else if (instruction instanceof MemberRequest.Order order) {
      entry.order(order);
    } else if (instruction instanceof MemberRequest.Cancel cancel) {
      changes.cancel(cancel);
    } else if (instruction instanceof MemberRequest.Replace replace) {
      changes.replace(replace);
    } else if (instruction instanceof MemberRequest.MassQuote quote) {
      quotes.quote(quote);
    } else if (instruction instanceof MemberRequest.QuoteCancel cancel) {
      quotes.cancel(cancel);
    } else if (instruction instanceof MemberRequest.Response response) {
      entry.respond(response);
    } else if (instruction instanceof MemberRequest.Cross cross) {
      entry.cross(cross);
    } else if (instruction instanceof MemberRequest.MassCancel cancel) {
      risk.massCancel(cancel);
    } else if (instruction instanceof MemberRequest.RiskReset reset) {
      risk.reset(reset);
      if (reset.next() != null) {
        run(reset.next());
      }
    } else if (instruction instanceof MemberRequest.SetRiskLimits riskLimits) {
      risk.setLimits(riskLimits);
    } else if (instruction instanceof MemberRequest.Inquiry inquiry) {
      changes.inquire(inquiry);
    } else if (instruction instanceof MemberRequest.MassStatus status) {
      massStatus.answer(status);
    } else if (instruction instanceof MemberRequest.Malformed malformed) {
      reject(malformed.asRead(), malformed.refusal());
    } else if (instruction instanceof MemberRequest.Resent resent
        && !isRepeat(resent.instruction())) {
      run(resent.instruction());
    }
  }

  private void reject(MemberRequest instruction, Refusal refusal) {
    if (instruction instanceof MemberRequest.Order order) {
      entry.refuse(order, refusal);
    } else if (instruction instanceof MemberRequest.Response response) {
      entry.refuse(response.order(), refusal);
    } else if (instruction instanceof MemberRequest.Cross cross) {
      entry.refuse(cross.first(), refusal);
      entry.refuse(cross.second(), refusal);
    } else if (instruction instanceof MemberRequest.Cancel cancel) {
      changes.refuse(cancel, cancel.target(), refusal);
    } else if (instruction instanceof MemberRequest.Replace replace) {
      changes.refuse(replace, replace.target(), refusal);
    } else if (instruction instanceof MemberRequest.Inquiry inquiry) {
      changes.refuse(inquiry, refusal);
    } else if (instruction instanceof MemberRequest.MassStatus status) {
      massStatus.answerNone(status, refusal);
    } else if (instruction instanceof MemberRequest.MassCancel cancel) {
      changes.answer(cancel, 0, refusal);
    } else if (instruction instanceof MemberRequest.RiskReset reset && reset.next() != null) {
      reject(reset.next(), refusal);
    } else if (instruction instanceof MemberRequest.RiskReset) {
      risk.refuse(instruction.id(), Report.RiskEvent.RESET, refusal);
    } else if (instruction instanceof MemberRequest.SetRiskLimits) {
      risk.refuse(instruction.id(), Report.RiskEvent.LIMITS_SET, refusal);
    } else if (instruction instanceof MemberRequest.Malformed malformed) {
      reject(malformed.asRead(), refusal);
    } else if (instruction instanceof MemberRequest.Resent resent) {
      reject(resent.instruction(), refusal);
    } else {
      quotes.refuse(instruction, refusal);
    }
  }

  private void disconnected() {
    if (limits.cancelOnDisconnect()) {
      changes.cancelAll("", null, null, Purpose.DISCONNECT);
      quotes.withdraw(Reason.DISCONNECT.toString(), "");
    }
  }
}
