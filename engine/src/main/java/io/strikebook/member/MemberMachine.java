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
import io.strikebook.member.Blotter.Held;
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
  private final Desk desk;
  private final Blotter blotter = new Blotter();
  private final Entry entry;
  private final Changes changes;
  private final Quotes quotes;
  private final Reporting reporting;
  private final Connections connections;

  public MemberMachine(
      String member, ListingDirectory directory, MemberLimits limits, Effects effects) {
    this.directory = directory;
    this.limits = limits;
    this.desk = new Desk(member, effects, this::apply);
    this.entry = new Entry(desk, blotter, directory, limits);
    this.changes = new Changes(desk, blotter, limits);
    this.quotes = new Quotes(desk, directory, limits);
    this.reporting = new Reporting(desk, blotter, quotes);
    this.connections = new Connections(desk, this::disconnected);
  }

  @Override
  public void handle(Address from, Message input) {
    if (input instanceof OrderEvent event) {
      desk.touch();
      reporting.handle(from, event);
    } else if (input instanceof Line.Batch batch) {
      startDay();
      connections.take(from, batch, this::run);
    } else if (input instanceof Line.Pulse pulse) {
      connections.hears(from, pulse.epoch());
    } else if (input instanceof Submit submit) {
      startDay();
      submit(from, submit.instruction());
    } else if (input instanceof Line.Connect connect) {
      connections.connect(from, connect);
    } else {
      throw new IllegalArgumentException("a member takes no " + input.getClass().getSimpleName());
    }
  }

  @Override
  public void refuse(Address from, Message input) {
    desk.touch();
    if (input instanceof Line.Batch batch) {
      connections.take(from, batch, instruction -> turnDown(instruction, Refusal.INTERNAL));
    } else if (from.kind() == Address.Kind.CLIENT) {
      desk.effects.tell(from, new Answer.Failed(Refusal.INTERNAL.text()));
    }
  }

  @Override
  public long deadlineMillis() {
    MemberFact.CancelPostponed cancel = blotter.firstPostponed();
    return Math.min(connections.deadlineMillis(), cancel == null ? NEVER : cancel.dueMillis());
  }

  @Override
  public void fire() {
    if (connections.deadlineMillis() == deadlineMillis()) {
      connections.tick();
    } else {
      changes.resume();
    }
  }

  @Override
  public void endBatch(boolean inputsWaiting) {
    connections.endRow(desk.isChanged(), unanswered());
    if (desk.isChanged()) {
      desk.endRow(connections.numbering());
    }
  }

  @Override
  public void apply(Fact fact) {
    desk.apply(fact);
    blotter.apply(fact);
    quotes.apply(fact);
    connections.apply(fact);
  }

  @Override
  public List<Fact> snapshot() {
    List<Fact> facts = new ArrayList<>();
    blotter.snapshot(facts);
    quotes.snapshot(facts);
    connections.snapshot(facts);
    desk.snapshot(facts, connections.numbering());
    return facts;
  }

  @Override
  public Answer answer(Query query) {
    if (query instanceof MemberView.GetReports get) {
      return new MemberView.Reports(desk.page(get.first()), desk.lastReport());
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
          orders.stream().limit(page).toList(), orders.size() > page, desk.lastReport());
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
    Held order = blotter.live(Instruction.Target.of(id));
    UsedIds.Use use = blotter.used(id);
    if (order != null || use == null) {
      return new MemberView.Found(order == null ? null : order.state, 0);
    }
    return new MemberView.Found(
        desk.recent(use.last()) instanceof Report.Execution last ? last.order() : null, use.last());
  }

  private int unanswered() {
    return blotter.unanswered() + quotes.unanswered();
  }

  private void startDay() {
    LocalDate today = directory.tradeDate();
    if (today.isAfter(blotter.day())) {
      desk.record(new MemberFact.DayStarted(today));
    }
  }

  private void submit(Address client, Instruction instruction) {
    if (instruction instanceof Instruction.Resent resent) {
      submit(client, resent.instruction());
    } else if (isRepeat(instruction)) {
      repeat(client, instruction.id());
    } else if (unanswered() >= Line.CREDIT + (instruction.isCancel() ? Line.CANCEL_CREDIT : 0)) {
      desk.effects.tell(client, new Answer.Busy());
    } else {
      desk.onBehalfOf(client, () -> run(instruction));
    }
  }

  private boolean isRepeat(Instruction instruction) {
    boolean usesItsId =
        instruction instanceof Instruction.Order
            || instruction instanceof Instruction.Response
            || instruction instanceof Instruction.Cross
            || instruction instanceof Instruction.Replace
            || instruction instanceof Instruction.Cancel;
    return usesItsId && blotter.isTaken(instruction.id());
  }

  /** Gives a client the answer that an id got, or will get. */
  private void repeat(Address client, String id) {
    Held order = blotter.byId(id);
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
      desk.join(request, client);
      return;
    }
    desk.effects.tell(client, new Submit.Outcome(answer, desk.recent(answer), true));
  }

  private void run(Instruction instruction) {
    if (instruction instanceof Instruction.Order order) {
      entry.order(order);
    } else if (instruction instanceof Instruction.Cancel cancel) {
      changes.cancel(cancel);
    } else if (instruction instanceof Instruction.Replace replace) {
      changes.replace(replace);
    } else if (instruction instanceof Instruction.MassQuote quote) {
      quotes.quote(quote);
    } else if (instruction instanceof Instruction.QuoteCancel cancel) {
      quotes.cancel(
          cancel.id(),
          cancel.scopes(),
          cancel.scopes().isEmpty() ? Purpose.MASS_CANCEL : Purpose.CANCEL);
    } else if (instruction instanceof Instruction.Response response) {
      entry.respond(response);
    } else if (instruction instanceof Instruction.Cross cross) {
      entry.cross(cross);
    } else if (instruction instanceof Instruction.MassCancel cancel) {
      changes.massCancel(cancel);
    } else if (instruction instanceof Instruction.Inquiry inquiry) {
      changes.inquire(inquiry);
    } else if (instruction instanceof Instruction.Faulty faulty) {
      turnDown(faulty.asRead(), faulty.refusal());
    } else if (instruction instanceof Instruction.Resent resent
        && !isRepeat(resent.instruction())) {
      run(resent.instruction());
    }
  }

  private void turnDown(Instruction instruction, Refusal refusal) {
    if (instruction instanceof Instruction.Order order) {
      entry.refuse(order, refusal);
    } else if (instruction instanceof Instruction.Response response) {
      entry.refuse(response.order(), refusal);
    } else if (instruction instanceof Instruction.Cross cross) {
      entry.refuse(cross.first(), refusal);
      entry.refuse(cross.second(), refusal);
    } else if (instruction instanceof Instruction.Cancel cancel) {
      changes.refuse(false, cancel.id(), cancel.target(), refusal);
    } else if (instruction instanceof Instruction.Replace replace) {
      changes.refuse(true, replace.id(), replace.target(), refusal);
    } else if (instruction instanceof Instruction.Inquiry inquiry) {
      changes.refuse(inquiry, refusal);
    } else if (instruction instanceof Instruction.MassCancel cancel) {
      desk.answer(
          new Report.MassCancelled(
              desk.nextReport(),
              desk.nowMillis(),
              Ids.clip(cancel.id()),
              Ids.clip(cancel.scope()),
              0,
              Ids.clip(refusal)));
    } else if (instruction instanceof Instruction.Faulty faulty) {
      turnDown(faulty.asRead(), refusal);
    } else if (instruction instanceof Instruction.Resent resent) {
      turnDown(resent.instruction(), refusal);
    } else {
      quotes.refuse(instruction.id(), instruction instanceof Instruction.QuoteCancel, refusal);
    }
  }

  private void disconnected() {
    if (limits.cancelOnDisconnect()) {
      changes.cancelAll("", null, Purpose.DISCONNECT);
      quotes.cancel(Reason.DISCONNECT.toString(), List.of(), Purpose.DISCONNECT);
    }
  }
}
