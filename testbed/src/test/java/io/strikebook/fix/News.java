package io.strikebook.fix;

import static org.assertj.core.api.Assertions.assertThat;

import io.strikebook.protocol.fix.AuctionInvitation;
import io.strikebook.protocol.fix.BookUpdate;
import io.strikebook.protocol.fix.Execution;
import io.strikebook.protocol.fix.Listener;
import io.strikebook.protocol.fix.SessionState;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** What a Java client hears, a line each, without legs and without the figures of refusals. */
final class News implements Listener {
  volatile Consumer<AuctionInvitation> onAuction = auction -> {};
  private final BlockingQueue<String> lines = new LinkedBlockingQueue<>();

  /** The next lines must be these, in any order. */
  void expect(String... expected) throws InterruptedException {
    List<String> heard = new ArrayList<>();
    while (heard.size() < expected.length && !heard.contains(null)) {
      heard.add(lines.poll(90, TimeUnit.SECONDS));
    }
    assertThat(heard).containsExactlyInAnyOrder(expected);
  }

  @Override
  public void onExecution(Execution execution) {
    if (execution.type() != Execution.Type.LEG_FILLED) {
      add((execution.member() + " " + execution).strip());
    }
  }

  @Override
  public void onRefusal(String id, String text) {
    add("refused " + id + " " + text);
  }

  @Override
  public void onMassCancel(String id, int orders) {
    add("mass cancel " + id + " " + orders);
  }

  @Override
  public void onQuotes(String id, List<String> refused, String text) {
    add("quotes " + id + " " + refused);
  }

  @Override
  public void onAuction(AuctionInvitation auction) {
    onAuction.accept(auction);
  }

  @Override
  public void onMassStatus(String id, int orders) {
    add("mass status " + id + " " + orders);
  }

  @Override
  public void onBook(String id, BookUpdate book) {
    add(id + " " + book);
  }

  @Override
  public void onSeries(String id, List<String> symbols) {
    add(id + " " + symbols.size() + " series");
  }

  @Override
  public void onSession(String id, LocalDate tradeDate, SessionState state) {
    add(id + " " + tradeDate + " " + state);
  }

  private void add(String line) {
    lines.add(line.replaceFirst(":.*", ""));
  }
}
