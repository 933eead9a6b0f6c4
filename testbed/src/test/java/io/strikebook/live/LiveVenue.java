package io.strikebook.live;

import io.strikebook.http.client.ApiClient;
import io.strikebook.local.LocalVenue;
import io.strikebook.participants.VenueAccess;
import io.strikebook.protocol.OccSymbol;
import io.strikebook.protocol.fix.Execution;
import io.strikebook.protocol.fix.FixClient;
import io.strikebook.protocol.fix.Listener;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/** A venue's members, operator and feed, which many scripts use at once. */
final class LiveVenue implements Listener, AutoCloseable {
  /** Whose a client order id is. */
  private record Owner(OrderOutcomes outcomes, String name, boolean isQuote) {}

  final List<FixClient> members = new ArrayList<>();
  final ApiClient operator;
  final ApiClient feed;
  final Set<String> answered = ConcurrentHashMap.newKeySet();

  private final Map<String, Owner> owners = new ConcurrentHashMap<>();
  private final AtomicLong ids = new AtomicLong();

  LiveVenue(LocalVenue venue) throws IOException, InterruptedException {
    VenueAccess access = VenueAccess.of(venue.file());
    operator = ApiClient.local(venue.httpPort(0), venue.file().operatorToken());
    feed = access.feedClients().get(access.nodes().size() - 1);
    for (int i = 0; i < access.members().size(); i++) {
      members.add(access.connect(i, false, this));
    }
  }

  /** A new client order id, whose reports go to an account under a scenario's name for it. */
  String newId(OrderOutcomes outcomes, String name, boolean isQuote) {
    String id = Long.toString(ids.incrementAndGet());
    owners.put(id, new Owner(outcomes, name, isQuote));
    return id;
  }

  @Override
  public void onExecution(Execution report) {
    Owner owner = owners.get(report.id());
    Execution.Type type = report.type();
    if (type == Execution.Type.LEG_FILLED
        || (type == Execution.Type.FILLED && !OccSymbol.isRoot(report.symbol()))) {
      owner
          .outcomes()
          .traded(
              owner.name(),
              report.side(),
              report.symbol().replace(" ", ""),
              report.lastQuantity(),
              report.lastPrice());
    }
    if (owner.isQuote()) {
      return;
    }
    if (type == Execution.Type.CANCELLED || type == Execution.Type.REFUSED) {
      owner
          .outcomes()
          .ended(type == Execution.Type.REFUSED ? "reject" : "cancel", owner.name(), report.text());
    }
    answered.add(report.id());
  }

  @Override
  public void onRefusal(String id, String text) {
    owners.get(id).outcomes().ended("reject", owners.get(id).name(), text);
    answered.add(id);
  }

  @Override
  public void onQuotes(String id, List<String> refused, String text) {
    answered.add(id);
  }

  @Override
  public void close() {
    members.parallelStream().forEach(FixClient::close);
  }
}
