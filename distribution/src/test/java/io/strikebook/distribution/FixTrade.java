package io.strikebook.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import io.strikebook.fixture.Eventually;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.Side;
import io.strikebook.protocol.fix.Execution;
import io.strikebook.protocol.fix.FixClient;
import io.strikebook.protocol.fix.Order;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;

/** One trade between two members over FIX, in a series of the manifests' listing. */
final class FixTrade {
  static final String SERIES = "XYZ351221C00100000";
  private static final long PRICE = Price.parse("1.05");
  private static final AtomicInteger COUNT = new AtomicInteger();

  private FixTrade() {}

  /** Returns when both have been told of their fills. */
  static void make(ComposeEnvironment composeEnvironment, String host)
      throws IOException, InterruptedException {
    String id = "T" + COUNT.incrementAndGet();
    List<Execution> reports = new CopyOnWriteArrayList<>();
    try (FixClient seller = member(composeEnvironment, "FIRM1", host).connect(reports::add);
        FixClient buyer = member(composeEnvironment, "FIRM2", host).connect(reports::add)) {
      seller.enter(Order.simple(id, Side.SELL, 10, SERIES).limit(PRICE));
      buyer.enter(Order.simple(id, Side.BUY, 10, SERIES).limit(PRICE));
      Eventually.isTrue("both orders' ends", Program.TIMEOUT, () -> ends(reports, id).size() == 2);
    }
    assertThat(ends(reports, id))
        .map(Execution::toString)
        .containsOnly(id + " FILLED 10 at 1.05, 0 open");
  }

  private static List<Execution> ends(List<Execution> reports, String id) {
    return reports.stream().filter(each -> each.id().equals(id) && each.open() == 0).toList();
  }

  private static FixClient.Builder member(
      ComposeEnvironment composeEnvironment, String id, String host) throws IOException {
    return FixClient.member(id, composeEnvironment.secret("members/" + id)).node(host, 9880);
  }
}
