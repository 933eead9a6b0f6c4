package io.strikebook.multinode;

import static org.assertj.core.api.Assertions.assertThat;

import io.strikebook.fixture.Eventually;
import io.strikebook.local.LocalVenue;
import io.strikebook.protocol.fix.AuctionInvitation;
import io.strikebook.protocol.fix.Execution;
import io.strikebook.protocol.fix.FixClient;
import io.strikebook.protocol.fix.Listener;
import io.strikebook.protocol.fix.Order;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;

/** A member on one FIX connection, which remembers all that it is told. */
final class FixMember implements Listener, AutoCloseable {
  final List<Execution> reports = new CopyOnWriteArrayList<>();
  final List<AuctionInvitation> auctions = new CopyOnWriteArrayList<>();
  final List<String> riskEvents = new CopyOnWriteArrayList<>();
  final FixClient client;
  private final Set<String> answeredQuotes = ConcurrentHashMap.newKeySet();

  /** Logs on to the first of the nodes, and fails over to the others. */
  FixMember(LocalVenue venue, String member, int... nodes)
      throws IOException, InterruptedException {
    FixClient.Builder builder = FixClient.member(member, venue.secret(member)).auctionNotices();
    for (int node : nodes) {
      builder.node("127.0.0.1", venue.fixPort(node));
    }
    client = builder.connect(this);
  }

  /** Enters an order, and waits until its book has taken it. */
  void rest(Order order) {
    client.enter(order);
    awaitFirst(order.id(), Execution.Type.ACCEPTED);
  }

  List<Execution> of(String id, Execution.Type type) {
    return reports.stream().filter(each -> each.id().equals(id) && each.type() == type).toList();
  }

  Execution awaitFirst(String id, Execution.Type type) {
    Eventually.passes(
        () -> assertThat(of(id, type)).as("%s of %s in %s", type, id, reports).isNotEmpty());
    return of(id, type).get(0);
  }

  /** Waits until nothing is left of an order, and gives the report that says so. */
  Execution awaitEnd(String id) {
    Supplier<Optional<Execution>> end =
        () -> reports.stream().filter(each -> each.id().equals(id) && each.open() == 0).findFirst();
    Eventually.passes(
        () -> assertThat(end.get()).as("the end of %s in %s", id, reports).isPresent());
    return end.get().orElseThrow();
  }

  /** Waits for all that the member's machine has stored so far. */
  void catchUp(String id) {
    int answers = of(id, Execution.Type.STATUS).size();
    client.status(id);
    Eventually.passes(() -> assertThat(of(id, Execution.Type.STATUS)).hasSizeGreaterThan(answers));
  }

  @Override
  public void onExecution(Execution execution) {
    reports.add(execution);
  }

  /** Waits until every book has answered the mass quote, or the cancel of quotes, with this id. */
  void awaitAnswer(String id) {
    Eventually.passes(() -> assertThat(answeredQuotes).contains(id));
    answeredQuotes.remove(id);
  }

  @Override
  public void onQuotes(String id, List<String> refused, String text) {
    answeredQuotes.add(id);
  }

  @Override
  public void onRisk(String event, String underlying, String text) {
    riskEvents.add((event + " " + underlying).strip());
  }

  @Override
  public void onAuction(AuctionInvitation auction) {
    auctions.add(auction);
  }

  @Override
  public void close() {
    client.close();
  }
}
