package io.strikebook.live;

import io.strikebook.access.VenueAccess;
import io.strikebook.exit.CommandException;
import io.strikebook.http.client.ApiClient;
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

  private static final int FEWEST_MEMBERS = 2;
  private static final String ROOT_PATTERN = "S[0-9]{5}";

  final VenueAccess access;
  final List<FixClient> members = new ArrayList<>();
  final ApiClient operator;
  final ApiClient feed;
  final Set<String> answered = ConcurrentHashMap.newKeySet();

  private final Map<String, Owner> owners = new ConcurrentHashMap<>();

  /** Ids must be new on the day, whatever ran before. */
  private final String idPrefix = Long.toString(System.currentTimeMillis(), 36) + "-";

  private final AtomicLong ids = new AtomicLong();
  private int lastRoot;

  private LiveVenue(VenueAccess access, String operatorToken) {
    this.access = access;
    operator = access.clients(operatorToken).get(0);
    feed = access.feedClients().get(access.nodes().size() - 1);
    for (String root :
        VenueAccess.firstAnswer(List.of(operator), ApiClient::status)
            .path("classes")
            .findValuesAsText("root")) {
      if (root.matches(ROOT_PATTERN)) {
        lastRoot = Math.max(lastRoot, Integer.parseInt(root.substring(1)));
      }
    }
  }

  /** Logs every member on. */
  static LiveVenue connect(VenueAccess access, String operatorToken)
      throws IOException, InterruptedException {
    if (access.members().size() < FEWEST_MEMBERS) {
      throw CommandException.badInput("scenarios need the secrets of at least two members");
    }
    LiveVenue venue = new LiveVenue(access, operatorToken);
    try {
      for (int i = 0; i < access.members().size(); i++) {
        venue.members.add(access.connect(i, false, venue));
      }
      return venue;
    } catch (IOException | InterruptedException e) {
      venue.close();
      throw e;
    }
  }

  String unusedRoot() {
    return "S%05d".formatted(++lastRoot);
  }

  /** A new client order id, whose reports go to an account under a scenario's name for it. */
  String newId(OrderOutcomes outcomes, String name, boolean isQuote) {
    String id = idPrefix + ids.incrementAndGet();
    owners.put(id, new Owner(outcomes, name, isQuote));
    return id;
  }

  @Override
  public void onExecution(Execution report) {
    Owner owner = owners.get(report.id());
    if (owner == null) {
      return;
    }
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
    if (type == Execution.Type.CANCELLED
        || type == Execution.Type.DECREMENTED
        || type == Execution.Type.REFUSED) {
      owner
          .outcomes()
          .ended(type == Execution.Type.REFUSED ? "reject" : "cancel", owner.name(), report.text());
    }
    answered.add(report.id());
  }

  @Override
  public void onRefusal(String id, String text) {
    Owner owner = owners.get(id);
    if (owner != null) {
      owner.outcomes().ended("reject", owner.name(), text);
    }
    answered.add(id);
  }

  @Override
  public void onQuotes(String id, List<String> refused, String text) {
    if (!refused.isEmpty()) {
      onRefusal(id, text);
    }
    answered.add(id);
  }

  @Override
  public void close() {
    members.parallelStream().forEach(FixClient::close);
  }
}
