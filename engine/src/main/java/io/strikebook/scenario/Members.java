package io.strikebook.scenario;

import io.strikebook.admission.Admission;
import io.strikebook.machine.Address;
import io.strikebook.order.OrderRef;
import io.strikebook.order.OrderRequest;
import io.strikebook.order.Refusal;
import io.strikebook.order.Terms;
import io.strikebook.protocol.Reason;
import io.strikebook.protocol.Side;
import io.strikebook.settings.ClassSettings;
import io.strikebook.statement.Instrument;
import io.strikebook.statement.Statement;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Stands in for the members' machines: makes rule B1's checks, and sends what passes to a book. */
final class Members {
  /** Answers are matched by their order, so every request has the same number. */
  private static final long REQUEST = 1;

  private final InMemoryHost host;
  private final ScenarioDirectory directory;
  private final ScenarioOrders orders;
  private final AnswerRecorder recorder;

  Members(
      InMemoryHost host,
      ScenarioDirectory directory,
      ScenarioOrders orders,
      AnswerRecorder recorder) {
    this.host = host;
    this.directory = directory;
    this.orders = orders;
    this.recorder = recorder;
  }

  void quote(Instrument series, OrderRequest.Quote quote) {
    Refusal refusal = Admission.quote(directory, series.address().id(), quote);
    if (refusal != null) {
      recorder.reject(quote.member(), refusal);
    } else {
      host.request(Address.member(quote.member()), series.address(), quote);
    }
  }

  void enter(Statement.Order order) {
    send(List.of(order), check(order), entry(0, order));
  }

  void aim(Statement.Aim aim) {
    OrderRequest.Aim request =
        new OrderRequest.Aim(
            entry(0, aim.agency()),
            entry(1, aim.initiator()),
            aim.autoMatch(),
            aim.autoMatchLimit(),
            aim.lastPriority());
    Refusal refusal = Admission.aim(directory, aim.agency().instrument().legs(), request);
    send(List.of(aim.agency(), aim.initiator()), refusal, request);
  }

  void qcc(Statement.Qcc qcc) {
    OrderRequest.Qcc request =
        new OrderRequest.Qcc(entry(0, qcc.first()), entry(1, qcc.contra()), qcc.legPrices());
    Refusal refusal = Admission.qcc(directory, qcc.first().instrument().legs(), request);
    send(List.of(qcc.first(), qcc.contra()), refusal, request);
  }

  /** Rule A1. Where there is no strategy to go by, the price need only be in whole cents. */
  void respond(Statement.Respond response) {
    ScenarioOrders.Order auctioned = orders.find(response.auctioned());
    Terms terms;
    Refusal refusal;
    if (auctioned == null || !auctioned.instrument.isStrategy()) {
      terms = response.terms(Side.SELL, false);
      refusal = Admission.terms(ClassSettings.DEFAULTS, directory.tradeDate(), terms);
    } else {
      terms = response.terms(auctioned.terms.side().opposite(), auctioned.instrument.isReversed());
      refusal = Admission.complex(directory, auctioned.instrument.legs(), terms);
    }
    if (auctioned != null && auctioned.auctionId != null) {
      send(
          List.of(new Statement.Order(response.id(), auctioned.instrument, terms, null)),
          refusal,
          new OrderRequest.Respond(orders.upcoming(0), terms, auctioned.auctionId));
      return;
    }
    if (refusal == null) {
      refusal =
          orders.find(response.id()) != null
              ? duplicate(response.id())
              : new Refusal(
                  Reason.UNKNOWN_AUCTION,
                  "A1",
                  "no auction of " + response.auctioned() + " is running");
    }
    recorder.reject(response.id(), refusal);
  }

  void replace(Statement.Replace replace) {
    change(
        replace.id(),
        ref -> new OrderRequest.Replace(ref, REQUEST, replace.quantity(), replace.limit()));
  }

  void cancel(String id) {
    change(id, ref -> new OrderRequest.Cancel(ref, REQUEST));
  }

  private void change(String id, Function<OrderRef, OrderRequest> request) {
    ScenarioOrders.Order order = orders.find(id);
    if (order == null) {
      recorder.reject(id, new Refusal(Reason.UNKNOWN_ORDER, "B7", "no order " + id + " is live"));
    } else {
      host.request(ScenarioOrders.MEMBER, order.instrument.address(), request.apply(order.ref));
    }
  }

  private @Nullable Refusal check(Statement.Order order) {
    Instrument instrument = order.instrument();
    if (instrument.isStrategy()) {
      return Admission.complex(directory, instrument.legs(), order.terms());
    }
    return order.complexOnly() != null
        ? new Refusal(
            Reason.INVALID, "B1", "only a complex order takes the option " + order.complexOnly())
        : Admission.order(directory, instrument.address().id(), order.terms());
  }

  /** Sends one order or a pair, or refuses each of them. */
  private void send(List<Statement.Order> together, @Nullable Refusal fault, OrderRequest request) {
    Refusal refusal = fault != null ? fault : findDuplicate(together);
    if (refusal != null) {
      together.forEach(order -> recorder.reject(order.id(), refusal));
    } else {
      together.forEach(orders::add);
      host.request(ScenarioOrders.MEMBER, together.get(0).instrument().address(), request);
    }
  }

  private @Nullable Refusal findDuplicate(List<Statement.Order> together) {
    String previous = "";
    for (Statement.Order order : together) {
      if (order.id().equals(previous) || orders.find(order.id()) != null) {
        return duplicate(order.id());
      }
      previous = order.id();
    }
    return null;
  }

  private OrderRequest.Enter entry(int ahead, Statement.Order order) {
    return new OrderRequest.Enter(orders.upcoming(ahead), order.terms());
  }

  private static Refusal duplicate(String id) {
    return new Refusal(Reason.DUPLICATE, "B1", "another order has the id " + id);
  }
}
