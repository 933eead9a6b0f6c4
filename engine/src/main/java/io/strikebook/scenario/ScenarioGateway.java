package io.strikebook.scenario;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.admission.Admission;
import io.strikebook.machine.Address;
import io.strikebook.member.MemberRequest;
import io.strikebook.member.MemberView;
import io.strikebook.member.RiskLimit;
import io.strikebook.member.Submit;
import io.strikebook.order.OrderRequest;
import io.strikebook.order.Refusal;
import io.strikebook.order.Terms;
import io.strikebook.protocol.Reason;
import io.strikebook.protocol.Side;
import io.strikebook.settings.ClassSettings;
import io.strikebook.statement.Instrument;
import io.strikebook.statement.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Sends a scenario's statements to the members' machines, as a gateway sends its members' messages.
 * It only translates names: a scenario's id is unique among all members, and survives a replace.
 *
 * <p>A maker is a member, and so is a firm that a statement names. An order that names no firm is
 * its own, and one shared machine serves all of those, so that a long scenario stays small.
 */
final class ScenarioGateway {
  /** A name has no space, so no firm can have this one. */
  private static final String SHARED_MEMBER = "all orders";

  private final InMemoryHost host;
  private final ScenarioDirectory directory;
  private final ScenarioOrders orders;
  private final AnswerRecorder recorder;
  private long requests;

  ScenarioGateway(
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
    String id = nextId();
    MemberRequest.Quote sides =
        new MemberRequest.Quote(
            id,
            series.product(),
            quote.bid(),
            quote.bidSize(),
            quote.offer(),
            quote.offerSize(),
            quote.instructions());
    send(quote.member(), new MemberRequest.MassQuote(id, List.of(sides)));
  }

  void enter(Statement.Order order) {
    enter(
        List.of(order),
        sent ->
            order.complexOnly() == null
                ? sent.get(0)
                : new MemberRequest.Malformed(
                    sent.get(0),
                    new Refusal(
                        Reason.INVALID,
                        "B1",
                        "only a complex order takes the option " + order.complexOnly())));
  }

  void aim(Statement.Aim aim) {
    enter(
        List.of(aim.agency(), aim.initiator()),
        sent ->
            new MemberRequest.Aim(
                sent.get(0),
                sent.get(1),
                aim.autoMatch(),
                aim.autoMatchLimit(),
                aim.lastPriority()));
  }

  void qcc(Statement.Qcc qcc) {
    enter(
        List.of(qcc.first(), qcc.contra()),
        sent -> new MemberRequest.Qcc(sent.get(0), sent.get(1), qcc.legPrices()));
  }

  /** Rule A1. Where there is no strategy to send it to, the price need only be in whole cents. */
  void respond(Statement.Respond response) {
    ScenarioOrders.Order auctioned = orders.find(response.auctioned());
    Refusal noAuction =
        new Refusal(
            Reason.UNKNOWN_AUCTION, "A1", "no auction of " + response.auctioned() + " is running");
    if (auctioned == null || !auctioned.instrument.isStrategy()) {
      Refusal refusal =
          Admission.terms(
              ClassSettings.DEFAULTS, directory.tradeDate(), response.terms(Side.SELL, false));
      if (refusal == null) {
        refusal = orders.find(response.id()) != null ? duplicate(response.id()) : noAuction;
      }
      recorder.reject(response.id(), refusal);
      return;
    }
    Instrument strategy = auctioned.instrument;
    Terms terms = response.terms(auctioned.terms.side().opposite(), strategy.isReversed());
    String auctionId = Objects.requireNonNullElse(auctioned.auctionId, "none");
    recorder.reword(noAuction);
    enter(
        List.of(new Statement.Order(response.id(), strategy, terms, null)),
        sent -> new MemberRequest.Response(sent.get(0), auctionId));
  }

  void replace(Statement.Replace replace) {
    change(
        replace.id(),
        id ->
            new MemberRequest.Replace(
                nextId(),
                MemberRequest.Target.of(id),
                replace.quantity(),
                replace.limit(),
                null,
                null,
                NONE,
                null,
                replace.instructions(),
                replace.named(),
                null));
  }

  void cancel(String name) {
    change(name, id -> new MemberRequest.Cancel("", MemberRequest.Target.of(id)));
  }

  /** Rule R1: the limit joins the member's others, or replaces one that differs only in amount. */
  void limit(String member, RiskLimit limit) {
    MemberView.Risk risk =
        (MemberView.Risk) host.ask(Address.member(member), new MemberView.GetRisk());
    Stream<RiskLimit> others =
        risk.limits().stream()
            .map(MemberView.LimitUse::limit)
            .filter(other -> !other.key().equals(limit.key()));
    send(
        member,
        new MemberRequest.SetRiskLimits(
            nextId(), Stream.concat(others, Stream.of(limit)).toList()));
  }

  /** Whether a live order has this name as its firm by default, and so is on the shared machine. */
  boolean isLoneOrder(String name) {
    ScenarioOrders.Order order = orders.find(name);
    return order != null && order.member().equals(SHARED_MEMBER) && order.terms.firm().equals(name);
  }

  private void change(String name, Function<String, MemberRequest> request) {
    ScenarioOrders.Order order = orders.find(name);
    if (order == null) {
      recorder.reject(
          name, new Refusal(Reason.UNKNOWN_ORDER, "B7", "no order " + name + " is live"));
    } else {
      send(order.member(), request.apply(order.reported.id()));
    }
  }

  /**
   * An order whose name is in use goes to the member that uses it, under the id that it has there.
   */
  private void enter(
      List<Statement.Order> together, Function<List<MemberRequest.Order>, MemberRequest> request) {
    Statement.Order first = together.get(0);
    String firm = first.terms().firm();
    String member =
        !firm.equals(first.id()) || host.has(Address.member(firm)) ? firm : SHARED_MEMBER;
    boolean repeats = false;
    List<MemberRequest.Order> sent = new ArrayList<>(2);
    for (Statement.Order order : together) {
      ScenarioOrders.Order live = orders.find(order.id());
      String id = nextId();
      if (!repeats && (live != null || (!sent.isEmpty() && order.id().equals(first.id())))) {
        repeats = true;
        id = live == null ? sent.get(0).id() : live.reported.id();
        member = live == null ? member : live.member();
        recorder.reword(duplicate(order.id()));
      }
      orders.expect(id, order);
      sent.add(new MemberRequest.Order(id, order.instrument().product(), order.terms()));
    }
    send(member, request.apply(sent));
  }

  void send(String member, MemberRequest request) {
    host.submit(Address.member(member), Submit.once(request));
    orders.expectNone();
    recorder.rewordNone();
  }

  private String nextId() {
    return Long.toString(++requests);
  }

  private static Refusal duplicate(String name) {
    return new Refusal(Reason.DUPLICATE, "B1", "another order has the id " + name);
  }
}
