package io.strikebook.bench;

import io.strikebook.book.BookFact;
import io.strikebook.book.OrderView;
import io.strikebook.machine.Address;
import io.strikebook.machine.Answer;
import io.strikebook.machine.Effects;
import io.strikebook.machine.Fact;
import io.strikebook.machine.Machine;
import io.strikebook.machine.Message;
import io.strikebook.machine.Notice;
import io.strikebook.order.OrderRef;
import io.strikebook.order.OrderRequest;
import io.strikebook.order.Terms;
import io.strikebook.protocol.Capacity;
import io.strikebook.session.SessionMessage;
import io.strikebook.session.TradingDay;
import io.strikebook.session.TradingSession;
import io.strikebook.session.TradingStatus;
import io.strikebook.settings.ClassSettings;
import io.strikebook.venue.Machines;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The series machine, making and keeping every fact and report as it does for a journal row. */
final class SeriesEngine extends BenchmarkedEngine implements Effects {
  /** Price-time, with the checks that the peers lack switched off. */
  static final ClassSettings PLAIN =
      ClassSettings.parse(
          Map.of(
              "tick",
              "0.01",
              "allocation",
              "price-time",
              "customer-priority",
              "off",
              "drill-buffer",
              "off",
              "fat-finger",
              "off",
              "market-width",
              "off"));

  /** Pro rata, with customer priority and every protection at its default. */
  static final ClassSettings PROTECTED = ClassSettings.parse(Map.of("tick", "0.01"));

  private static final int INPUTS_PER_ROW = 256;
  private static final List<Address> FIRMS =
      IntStream.range(0, MEMBERS).mapToObj(firm -> Address.member("FIRM" + firm)).toList();

  private final Machine machine = Machines.create(Address.series("XYZ270618C00010000"), this);
  private List<Fact> facts = new ArrayList<>();
  private List<Message> sent = new ArrayList<>();

  SeriesEngine(ClassSettings settings) {
    TradingStatus open =
        new TradingStatus(
            new TradingDay(LocalDate.of(2027, 1, 4), TradingSession.REGULAR, false),
            true,
            false,
            false);
    machine.handle(Address.optionClass("XYZ"), new SessionMessage.Directive(1, open, settings));
  }

  boolean isLive(long id) {
    return ((OrderView) machine.answer(new OrderView.Get(ref(id)))).location() != null;
  }

  @Override
  Runnable prepare(List<BenchmarkFlow.Action> actions) {
    Message[] inputs = actions.stream().map(SeriesEngine::request).toArray(Message[]::new);
    Address from = FIRMS.get(0);
    return () -> {
      for (int i = 0; i < inputs.length; i++) {
        if (i % INPUTS_PER_ROW == 0) {
          machine.endBatch(false);
          facts = new ArrayList<>(facts.size() + 64);
          sent = new ArrayList<>(sent.size() + 64);
        }
        machine.handle(from, inputs[i]);
      }
    };
  }

  private static Message request(BenchmarkFlow.Action action) {
    return action.isCancel()
        ? new OrderRequest.Cancel(ref(action.id()), 1)
        : new OrderRequest.Enter(
            ref(action.id()),
            Terms.day(action.side(), action.quantity(), action.price(), Capacity.FIRM));
  }

  private static long id(OrderRef ref) {
    return (ref.number() - 1) * MEMBERS + (ref.member().charAt("FIRM".length()) - '0');
  }

  /** Each member numbers its own orders, as in the venue. */
  private static OrderRef ref(long id) {
    return new OrderRef(FIRMS.get((int) (id % MEMBERS)).id(), id / MEMBERS + 1);
  }

  @Override
  public long nowMillis() {
    return 0;
  }

  @Override
  public void record(Fact fact) {
    facts.add(fact);
    if (fact instanceof BookFact.Traded trade) {
      boolean buys = trade.kind() == BookFact.Traded.Kind.INCOMING_BUY;
      traded(
          id(buys ? trade.seller() : trade.buyer()),
          id(buys ? trade.buyer() : trade.seller()),
          trade.price(),
          trade.quantity());
    }
  }

  @Override
  public void send(Address to, Message message) {
    sent.add(message);
  }

  @Override
  public void tell(Address client, Answer answer) {}

  @Override
  public void publish(Notice notice) {}

  @Override
  public void because(Supplier<String> explanation) {}
}
