package io.strikebook.member;

import static org.assertj.core.api.Assertions.assertThat;

import io.strikebook.admission.ListingDirectory;
import io.strikebook.machine.Address;
import io.strikebook.machine.Answer;
import io.strikebook.machine.Effects;
import io.strikebook.machine.Fact;
import io.strikebook.machine.Message;
import io.strikebook.machine.Notice;
import io.strikebook.machine.Query;
import io.strikebook.order.OrderRef;
import io.strikebook.order.Terms;
import io.strikebook.protocol.Capacity;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.Side;
import io.strikebook.settings.ClassSettings;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Hosts one member's machine, and checks after each row that facts and snapshots rebuild it. */
final class MemberFixture implements Effects, ListingDirectory {
  static final String CALL = "XYZ270618C00010000";
  static final String PUT = "XYZ270618P00010000";
  static final Address BOOK = Address.series(CALL);
  static final Address CLIENT = Address.client("web");

  final List<Fact> facts = new ArrayList<>();
  LocalDate today = LocalDate.of(2027, 1, 4);
  long nowMillis = 1_000;
  boolean isListed = true;

  private final MemberLimits limits;
  private final List<Message> sent = new ArrayList<>();
  private final Map<Address, List<Answer>> told = new HashMap<>();
  private MemberMachine machine;
  private int read;

  MemberFixture(MemberLimits limits) {
    this.limits = limits;
    this.machine = fresh();
  }

  void submit(MemberRequest instruction) {
    take(CLIENT, Submit.repeatable(instruction));
  }

  void take(Address from, Message... inputs) {
    for (Message input : inputs) {
      machine.handle(from, input);
    }
    endRow();
  }

  void refuse(Address from, Message input) {
    machine.refuse(from, input);
    endRow();
  }

  void pass(long millis) {
    for (long end = nowMillis + millis; nowMillis < end; ) {
      nowMillis = Math.min(end, Math.max(nowMillis, machine.deadlineMillis()));
      if (machine.deadlineMillis() <= nowMillis) {
        machine.fire();
        endRow();
      }
    }
  }

  /** Goes on from a snapshot, as after a move to another node. */
  void restart() {
    machine = rebuilt(machine.snapshot());
  }

  boolean hasOutlived(Address book) {
    return machine.hasOutlived(book);
  }

  Answer ask(Query query) {
    return machine.answer(query);
  }

  /** The messages sent since the last call. */
  List<Message> sent() {
    List<Message> messages = List.copyOf(sent);
    sent.clear();
    return messages;
  }

  /** What a client has been told since the last call. */
  List<Answer> told(Address client) {
    List<Answer> answers = told.remove(client);
    return answers == null ? List.of() : answers;
  }

  /** The reports since the last call, a line each. */
  List<String> reports() {
    List<Fact> recent = List.copyOf(facts.subList(read, facts.size()));
    read = facts.size();
    return recent.stream()
        .filter(Report.class::isInstance)
        .map(fact -> line((Report) fact))
        .toList();
  }

  private static String line(Report any) {
    if (any instanceof Report.Execution report) {
      OrderState order = report.order();
      String fill =
          report.fill() == null
              ? ""
              : report.fill().quantity() + "@" + Price.format(report.fill().price());
      return String.join(
              " ",
              report.event().name(),
              order.id() + (report.reference().isEmpty() ? "" : "<" + report.reference()),
              order.phase().name(),
              order.filled() + "+" + order.open(),
              fill + (report.reason() == null ? "" : report.reason()))
          .strip();
    }
    if (any instanceof Report.ChangeRefused report) {
      return "CHANGE_REFUSED "
          + report.id()
          + "<"
          + report.originalId()
          + " "
          + report.phase()
          + " "
          + report.refusal().reason();
    }
    if (any instanceof Report.Risk report) {
      return report.event() + " " + report.scope();
    }
    if (any instanceof Report.Quoted report) {
      return "QUOTED "
          + report.id()
          + " "
          + report.taken()
          + " "
          + report.refused().stream()
              .map(quote -> quote.id() + ":" + quote.refusal().reason())
              .toList();
    }
    return "MASS_CANCELLED " + ((Report.MassCancelled) any).orders();
  }

  private void endRow() {
    machine.endBatch(false);
    List<Fact> state = machine.snapshot();
    assertThat(rebuilt(facts).snapshot()).isEqualTo(state);
    assertThat(rebuilt(state).snapshot()).isEqualTo(state);
    assertThat(facts.isEmpty() || facts.get(facts.size() - 1) instanceof MemberFact.Position)
        .isTrue();
  }

  private MemberMachine rebuilt(List<Fact> from) {
    MemberMachine rebuilt = fresh();
    from.forEach(rebuilt::apply);
    return rebuilt;
  }

  private MemberMachine fresh() {
    return new MemberMachine("M", this, limits, this);
  }

  @Override
  public LocalDate tradeDate() {
    return today;
  }

  @Override
  public ClassSettings settings(String root) {
    return root.equals("XYZ") ? ClassSettings.DEFAULTS : null;
  }

  @Override
  public ClassSettings settingsOfSeries(String symbol) {
    return isListed && (symbol.equals(CALL) || symbol.equals(PUT)) ? ClassSettings.DEFAULTS : null;
  }

  @Override
  public long nowMillis() {
    return nowMillis;
  }

  @Override
  public void record(Fact fact) {
    facts.add(fact);
  }

  @Override
  public void send(Address to, Message message) {
    sent.add(message);
  }

  @Override
  public void tell(Address client, Answer answer) {
    told.computeIfAbsent(client, any -> new ArrayList<>()).add(answer);
  }

  @Override
  public void publish(Notice notice) {
    throw new AssertionError("a member's machine makes nothing public");
  }

  @Override
  public void because(Supplier<String> explanation) {}

  static MemberRequest.Order buy(String id, long quantity) {
    return new MemberRequest.Order(
        id, Product.series(CALL), Terms.day(Side.BUY, quantity, Price.DOLLAR, Capacity.FIRM));
  }

  static MemberRequest.Cancel cancel(String id, String originalId) {
    return new MemberRequest.Cancel(id, MemberRequest.Target.of(originalId));
  }

  static OrderRef ref(long number) {
    return new OrderRef("M", number);
  }
}
