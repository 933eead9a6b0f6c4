package io.strikebook.replay;

import static org.assertj.core.api.Assertions.assertThat;

import io.strikebook.access.VenueAccess;
import io.strikebook.fixture.Eventually;
import io.strikebook.local.LocalVenue;
import io.strikebook.protocol.fix.Execution;
import io.strikebook.protocol.fix.FixClient;
import io.strikebook.protocol.fix.Listener;
import io.strikebook.protocol.fix.Order;
import java.io.IOException;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;

/** A member that enters orders over FIX, and counts what becomes of them. */
final class CountingMember implements Listener, AutoCloseable {
  /** Reports by their type, and by their reason if they have one. */
  final Map<String, Long> heard = new ConcurrentSkipListMap<>();

  private final Set<String> unanswered = ConcurrentHashMap.newKeySet();
  private final Set<String> live = ConcurrentHashMap.newKeySet();
  private final FixClient client;

  CountingMember(LocalVenue venue, int member) throws IOException, InterruptedException {
    client = VenueAccess.of(venue.file()).connect(member, false, this);
  }

  void enter(Order order) {
    unanswered.add(order.id());
    live.add(order.id());
    client.enter(order);
  }

  void awaitAnswers() {
    Eventually.passes(() -> assertThat(unanswered.size()).as("unanswered orders").isZero());
  }

  void awaitEnds() {
    Eventually.passes(() -> assertThat(live.size()).as("live orders").isZero());
  }

  @Override
  public void onExecution(Execution report) {
    heard.merge((report.type() + " " + report.text().split(":", 2)[0]).strip(), 1L, Long::sum);
    unanswered.remove(report.id());
    if (report.open() == 0) {
      live.remove(report.id());
    }
  }

  @Override
  public void close() {
    client.close();
  }
}
