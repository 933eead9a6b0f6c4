package io.strikebook.marketdata;

import static org.assertj.core.api.Assertions.assertThat;

import io.strikebook.book.BookFact;
import io.strikebook.book.BookView;
import io.strikebook.host.StoredRow;
import io.strikebook.host.Subscription;
import io.strikebook.link.Step;
import io.strikebook.machine.Address;
import io.strikebook.machine.Answer;
import io.strikebook.machine.Notice;
import io.strikebook.machine.Query;
import io.strikebook.marketdata.Watchlist.Subject;
import io.strikebook.session.VenueView;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A tap and a watchlist, joined by notices, on a virtual clock. */
class WatchlistTest {
  private static final Address BOOK = Address.series("XYZ270618C00010000");
  private static final Subject SUBJECT = new Subject(BOOK, new BookView.Get(1), 100, 5_000);
  private static final StoredRow ROW =
      new StoredRow(
          1,
          List.of(
              new Step(
                  0, 1, List.of(new BookFact.OpenChanged(true)), List.of(), List.of(), List.of())));

  private final List<Notice> notices = new ArrayList<>();
  private final List<CompletableFuture<Answer>> questions = new ArrayList<>();
  private final List<Answer> heard = new ArrayList<>();
  private long nowMillis;
  private boolean losingNotices;
  private final ChangePublisher tap = new ChangePublisher(this::publish, () -> nowMillis);
  private final Watchlist watchlist =
      new Watchlist(this::ask, this::publish, Runnable::run, () -> nowMillis);

  @Test
  void nothingIsSaidWhileNobodyListensNorLongAfterTheLastHasLeft() {
    commit(BOOK);
    pass(1_000);
    assertThat(notices).isEmpty();

    Subscription watch = watchlist.watch(SUBJECT, heard::add);
    pass(100);
    watch.close();
    pass(6_000);
    notices.clear();
    commit(BOOK);
    pass(1_000);
    assertThat(notices).isEmpty();
  }

  @Test
  void aThousandCommitsCostOneReadForAllListeners() {
    settle();
    watchlist.watch(SUBJECT, heard::add);
    notices.clear();

    IntStream.range(0, 1_000).forEach(i -> commit(BOOK));
    commit(Address.member("FIRM1"));
    pass(200);
    answer(2);

    assertThat(notices)
        .filteredOn(MarketNotice.Changed.class::isInstance)
        .containsExactly(new MarketNotice.Changed(List.of(BOOK)));
    assertThat(questions).isEmpty();
    assertThat(heard).containsExactly(version(1), version(1), version(2), version(2));
  }

  @Test
  void aChangeDuringAReadIsReadAfterIt() {
    settle();
    commit(BOOK);
    pass(200);
    commit(BOOK);
    pass(200);
    assertThat(questions).hasSize(1);

    answer(2);
    pass(200);
    answer(3);
    assertThat(heard).containsExactly(version(1), version(2), version(3));
  }

  @Test
  void aLostNoticeOnlyDelaysTheNews() {
    settle();
    losingNotices = true;
    commit(BOOK);
    pass(5_100);
    answer(2);

    assertThat(heard).endsWith(version(2));
  }

  @Test
  void aSilentMachineIsAskedAgainAndMakesTheListBehind() {
    watchlist.watch(SUBJECT, heard::add);
    pass(4_000);
    questions.remove(0).completeExceptionally(new TimeoutException());
    pass(25);
    assertThat(watchlist.isBehind()).isTrue();

    answer(1);
    pass(25);
    assertThat(watchlist.isBehind()).isFalse();
  }

  private void settle() {
    watchlist.watch(SUBJECT, heard::add);
    pass(25);
    answer(1);
    pass(600);
    answer(1);
  }

  private void pass(long millis) {
    for (long end = nowMillis + millis; nowMillis < end; nowMillis += 25) {
      tap.flush();
      watchlist.tick();
    }
  }

  private void commit(Address machine) {
    tap.committed(machine, ROW, 0);
  }

  private void answer(long version) {
    questions.remove(0).complete(version(version));
  }

  private static Answer version(long number) {
    return new VenueView.Issued(number);
  }

  private CompletionStage<Answer> ask(Address machine, Query query) {
    assertThat(List.of(machine, query)).containsExactly(BOOK, SUBJECT.query());
    questions.add(new CompletableFuture<>());
    return questions.get(questions.size() - 1);
  }

  private void publish(Notice notice) {
    notices.add(notice);
    if (!losingNotices) {
      tap.hear(notice);
      watchlist.hear(notice);
    }
  }
}
