package io.strikebook.actor;

import static org.assertj.core.api.Assertions.assertThat;

import io.strikebook.book.BookFact;
import io.strikebook.cluster.ClusterNode;
import io.strikebook.commit.Cut;
import io.strikebook.config.DatabaseConfig;
import io.strikebook.config.NodeConfig;
import io.strikebook.fixture.Eventually;
import io.strikebook.host.CommitObserver;
import io.strikebook.host.StoredRow;
import io.strikebook.journal.JournalListener;
import io.strikebook.journal.NodeJournal;
import io.strikebook.journal.PostgresJournal;
import io.strikebook.link.Step;
import io.strikebook.local.DataFolder;
import io.strikebook.local.EmbeddedDatabase;
import io.strikebook.local.LocalVenue;
import io.strikebook.machine.Address;
import io.strikebook.machine.Answer;
import io.strikebook.machine.Effects;
import io.strikebook.machine.Fact;
import io.strikebook.machine.Machine;
import io.strikebook.machine.Message;
import io.strikebook.machine.Notice;
import io.strikebook.machine.Query;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The machine region on a real database, with a machine that can be made to misbehave. */
class MachineRegionIT {
  private static final Duration TIMEOUT = Duration.ofMinutes(2);
  private static final Address CLIENT = Address.client("test");
  private static final World WORLD = new World();

  private static EmbeddedDatabase postgres;
  private static NodeJournal database;
  private static PostgresJournal journal;
  private static ClusterNode node;
  private static MachineRegion region;

  private enum Order implements Message {
    COUNT,
    THROW,
    SET_BAD_TIMER
  }

  private record Total(long count) implements Answer, Query {}

  /** Counts its inputs. It borrows a stored type: the count, and its deadline. */
  private static final class Counter implements Machine {
    private final Effects effects;
    private BookFact.Counted state = new BookFact.Counted(0, 0, NEVER);

    Counter(Effects effects) {
      this.effects = effects;
    }

    @Override
    public void handle(Address from, Message input) {
      long deadline = input == Order.SET_BAD_TIMER ? effects.nowMillis() + 1_000 : deadlineMillis();
      apply(new BookFact.Counted(effects.nowMillis(), state.trades() + 1, deadline));
      effects.record(state);
      if (input == Order.THROW) {
        throw new IllegalStateException("a planted fault");
      }
      effects.tell(from, new Total(state.trades()));
    }

    @Override
    public void refuse(Address from, Message input) {
      effects.tell(from, new Answer.Failed("refused"));
    }

    @Override
    public long deadlineMillis() {
      return state.lastPrice();
    }

    @Override
    public void fire() {
      WORLD.firings.add(System.nanoTime());
      throw new IllegalStateException("a planted fault");
    }

    @Override
    public void apply(Fact fact) {
      state = (BookFact.Counted) fact;
    }

    @Override
    public List<Fact> snapshot() {
      return List.of(state);
    }

    @Override
    public Answer answer(Query query) {
      return new Total(state.trades());
    }

    @Override
    public boolean isDormant() {
      return true;
    }
  }

  private static final class World
      implements NodeServices, CommitObserver, ClusterNode.Listener, JournalListener {
    final Map<Address, BlockingQueue<Answer>> answers = new ConcurrentHashMap<>();
    final Map<Address, Long> replayedRows = new ConcurrentHashMap<>();
    final Set<Address> running = ConcurrentHashMap.newKeySet();
    final BlockingQueue<Long> firings = new LinkedBlockingQueue<>();

    BlockingQueue<Answer> answersOf(Address machine) {
      return answers.computeIfAbsent(machine, key -> new LinkedBlockingQueue<>());
    }

    @Override
    public Machine create(Address address, Effects effects) {
      return new Counter(effects);
    }

    @Override
    public CompletionStage<?> catalogLoaded() {
      return CompletableFuture.completedFuture(true);
    }

    @Override
    public CommitObserver observer() {
      return this;
    }

    @Override
    public void tell(List<Cut.Reply> replies) {
      replies.forEach(reply -> answersOf(reply.machine()).add(reply.answer()));
    }

    @Override
    public Map<String, Integer> seriesCounts() {
      return Map.of();
    }

    @Override
    public boolean isOldest() {
      return true;
    }

    @Override
    public Set<String> shards() {
      return Set.of();
    }

    @Override
    public void stop(String sentence) {}

    @Override
    public void halt(String sentence) {}

    @Override
    public void stopped(String sentence) {}

    @Override
    public void writeFailed() {}

    @Override
    public void writableChanged(boolean writable) {}

    @Override
    public void recovered(Address address, long rows, long tookNanos) {
      replayedRows.put(address, rows);
      running.add(address);
    }

    @Override
    public void stopped(Address address) {
      running.remove(address);
    }

    @Override
    public void publish(Notice notice) {}

    @Override
    public void received(RemoteMessage message) {}

    @Override
    public void removed(String name) {}

    @Override
    public void expelled(String sentence) {}
  }

  @BeforeAll
  static void start(@TempDir Path folder) throws Exception {
    postgres = new EmbeddedDatabase(new DataFolder(folder), LocalVenue.freePorts());
    DatabaseConfig login = postgres.start().config();
    database = NodeJournal.open(login, WORLD);
    journal = database.rows();
    NodeConfig config = NodeConfig.read(List.of(), Map.of("STRIKEBOOK_CLUSTER_PORT", "0"));
    node = new ClusterNode(config.cluster(), database);
    node.join(1, WORLD);
    node.startRegion(WORLD);
    region = node.region();
  }

  @AfterAll
  static void stop() throws Exception {
    node.leave().toCompletableFuture().get(2, TimeUnit.MINUTES);
    database.close();
    postgres.close();
  }

  private static void submit(Address machine, Order order) {
    region.route(new ShardMessage.Submit(machine, CLIENT, order));
  }

  private static int inputs(StoredRow row) {
    return row.steps().stream().mapToInt(Step::inputs).sum();
  }

  private static Answer next(Address machine) throws InterruptedException {
    return WORLD.answersOf(machine).poll(TIMEOUT.toSeconds(), TimeUnit.SECONDS);
  }

  @Test
  void aBurstIsAnsweredInOrderFromFewRows() throws InterruptedException {
    Address machine = Address.strategy("1xLONG,".repeat(80));
    for (int i = 0; i < 10_000; i++) {
      submit(machine, Order.COUNT);
    }
    for (int count = 1; count <= 10_000; count++) {
      assertThat(next(machine)).isEqualTo(new Total(count));
    }

    List<StoredRow> rows = journal.read(machine, 1, 10_000);
    assertThat(rows.stream().mapToInt(MachineRegionIT::inputs).sum()).isEqualTo(10_000);
    assertThat(rows).hasSizeLessThan(2_000);
    assertThat(journal.machines()).contains(machine);
  }

  @Test
  void anInputThatThrowsIsRefusedOnStateRebuiltFromTheLastSnapshot() throws InterruptedException {
    Address machine = Address.series("SNAPSHOTS");
    for (int burst = 0; burst < 100; burst++) {
      IntStream.range(0, 1_000).forEach(i -> submit(machine, Order.COUNT));
      for (int i = 0; i < 1_000; i++) {
        assertThat(next(machine)).isInstanceOf(Total.class);
      }
    }

    submit(machine, Order.THROW);
    assertThat(next(machine)).isEqualTo(new Answer.Failed("refused"));
    submit(machine, Order.COUNT);
    assertThat(next(machine)).isEqualTo(new Total(100_001));
    long rows = journal.lastNumber(machine);
    assertThat(
            journal.read(machine, rows - WORLD.replayedRows.get(machine), 100_000).stream()
                .mapToInt(MachineRegionIT::inputs)
                .sum())
        .as("the inputs that were replayed")
        .isLessThan(50_000);
  }

  @Test
  void aTimerThatThrowsIsTriedEverLessOftenWhileInputsAreTaken() throws InterruptedException {
    Address machine = Address.series("TIMER");
    submit(machine, Order.SET_BAD_TIMER);
    assertThat(next(machine)).isEqualTo(new Total(1));
    List<Long> firings = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      firings.add(WORLD.firings.poll(TIMEOUT.toSeconds(), TimeUnit.SECONDS));
    }
    assertThat(Duration.ofNanos(firings.get(3) - firings.get(0)))
        .isGreaterThan(Duration.ofSeconds(3));

    Eventually.isTrue(
        () -> {
          submit(machine, Order.COUNT);
          return WORLD.answersOf(machine).poll(1, TimeUnit.SECONDS) instanceof Total;
        });
  }

  @Test
  void aDormantMachineIsStoppedAndComesBackAsItWas() throws InterruptedException {
    Address machine = Address.series("DORMANT");
    submit(machine, Order.COUNT);
    assertThat(next(machine)).isEqualTo(new Total(1));

    Eventually.isTrue(() -> !WORLD.running.contains(machine));
    submit(machine, Order.COUNT);
    assertThat(next(machine)).isEqualTo(new Total(2));
    assertThat(journal.lastNumber(machine)).isEqualTo(2);
  }
}
