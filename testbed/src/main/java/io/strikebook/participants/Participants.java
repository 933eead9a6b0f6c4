package io.strikebook.participants;

import io.strikebook.access.VenueAccess;
import io.strikebook.concurrent.Poll;
import io.strikebook.concurrent.Threads;
import io.strikebook.exit.CommandException;
import io.strikebook.http.client.ApiClient;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;
import java.util.function.Supplier;

/**
 * The synthetic members of one venue, trading its largest classes: two market makers, a broker,
 * customers and the feed. Each fails over to another node by itself. Any thread may call it.
 */
public final class Participants implements AutoCloseable {
  /** With so many unanswered, the participants wait for the venue. */
  private static final int MOST_UNANSWERED = 500;

  private static final long TICK_MILLIS = 10;
  private static final long EXPIRY_MILLIS = 250;
  private static final Duration FIRST_QUOTES = Duration.ofMinutes(2);

  private final ParticipantContext context;
  private final FeedPoster feed;
  private final List<MemberConnection> connections = new ArrayList<>();
  private final List<TradedClass> markets;
  private final List<ClassRoles> classRoles;
  private final Thread scheduler = Threads.daemon("crowd", this::runSchedule);
  private final double rate;
  private int turn;

  private Participants(VenueAccess access, ParticipantPlan plan) throws IOException {
    List<ApiClient> nodes = access.feedClients();
    context = new ParticipantContext(plan.seed());
    markets =
        ListedClass.largest(nodes, plan.classes()).stream()
            .map(chain -> new TradedClass(context, chain))
            .toList();
    feed = new FeedPoster(context, nodes);
    Path ledgers = plan.ledgers();
    for (VenueAccess.Login member : access.members()) {
      connections.add(
          new MemberConnection(
              context, member.id(), ledgers == null ? null : new Ledger(ledgers, member.id())));
    }
    classRoles = markets.stream().map(market -> new ClassRoles(market, feed, connections)).toList();
    rate = plan.actionsPerSecond();
  }

  /**
   * Returns when all the members are logged on and every class is quoted.
   *
   * @throws IOException if a logon fails, or a ledger cannot be opened
   */
  public static Participants start(VenueAccess access, ParticipantPlan plan)
      throws IOException, InterruptedException {
    if (access.members().size() < ClassRoles.FEWEST_MEMBERS) {
      throw CommandException.badInput(
          "the synthetic members need at least " + ClassRoles.FEWEST_MEMBERS + " logins");
    }
    Participants participants = new Participants(access, plan);
    try {
      participants.open(access, plan);
      return participants;
    } catch (IOException | InterruptedException | RuntimeException e) {
      participants.close();
      throw e;
    }
  }

  private void open(VenueAccess access, ParticipantPlan plan)
      throws IOException, InterruptedException {
    for (int i = 0; i < connections.size(); i++) {
      connections.get(i).connect(access, i);
    }
    VenueAccess.firstAnswer(
        access.memberClients(connections.size() - 1),
        node -> node.send("PUT", "/risk/limits", RiskEvents.LIMITS));
    feed.start();
    for (ClassRoles roles : classRoles) {
      context.react(roles::open);
      if (!await(this::isQuiet, System.nanoTime() + FIRST_QUOTES.toNanos())) {
        throw CommandException.failed("the venue has not answered the first quotes in two minutes");
      }
    }
    context.react(() -> schedule(plan.halts()));
    scheduler.start();
  }

  private void schedule(boolean halts) {
    for (int i = 0; i < classRoles.size(); i++) {
      classRoles.get(i).schedule(halts, (double) i / classRoles.size());
    }
    new RiskEvents(markets.get(0), connections.get(connections.size() - 1), connections.get(2))
        .schedule();
    context.every(
        EXPIRY_MILLIS, EXPIRY_MILLIS, () -> connections.forEach(MemberConnection::expire));
  }

  /**
   * Takes one more action now, in each class by turns. Its requests count as due at this {@link
   * System#nanoTime}.
   */
  public void act(long dueNanos) {
    context.react(
        () -> {
          context.dueNanos = dueNanos;
          classRoles.get(turn).act();
          turn = (turn + 1) % classRoles.size();
        });
  }

  /** Tells of each answer how long after its request was due it came, in nanoseconds. */
  public void timeAnswers(LongConsumer latencyNanos) {
    synchronized (context) {
      context.latencyNanos = latencyNanos;
    }
  }

  /** Tells of each fill. */
  public void countFills(Runnable filled) {
    synchronized (context) {
      context.filled = filled;
    }
  }

  /** How many requests have been answered. */
  public long answered() {
    return read(() -> context.answered);
  }

  public int unanswered() {
    return read(() -> connections.stream().mapToInt(MemberConnection::unanswered).sum());
  }

  public int openOrders() {
    return read(() -> connections.stream().mapToInt(MemberConnection::openOrders).sum());
  }

  /** How many members have a connection now. */
  public int loggedOn() {
    return (int) connections.stream().filter(MemberConnection::isLoggedOn).count();
  }

  /** How often each family has been seen. */
  public Map<RuleFamily, Long> reached() {
    return read(() -> new EnumMap<>(context.reached));
  }

  /** The classes that the participants trade. */
  public List<String> roots() {
    return markets.stream().map(market -> market.chain.root()).toList();
  }

  /** The series that the participants trade: those nearest the money, up to 240 in a class. */
  public List<String> symbols() {
    return markets.stream()
        .flatMap(market -> market.series.stream())
        .map(series -> series.symbol)
        .toList();
  }

  /** The series in which the latest order was sent to drill through; empty before the first. */
  public String drilling() {
    return read(() -> context.drilling);
  }

  /** The first hundred things that a member saw and that must not happen. */
  public List<String> faults() {
    return read(() -> List.copyOf(context.faults));
  }

  /**
   * Stops for good, and cancels all orders and quotes.
   *
   * @return whether, in time, every request was answered and every report received
   */
  public boolean settle(Duration timeout) throws InterruptedException {
    long deadline = System.nanoTime() + timeout.toNanos();
    context.react(
        () -> {
          context.stopping = true;
          classRoles.forEach(ClassRoles::leave);
        });
    // The last round finds nothing to cancel; its answers follow all that a member is owed.
    int emptyRounds = 0;
    while (emptyRounds < 2 && await(this::isQuiet, deadline)) {
      synchronized (context) {
        context.dueNanos = System.nanoTime();
        connections.forEach(MemberConnection::cancelEverything);
      }
      emptyRounds = await(this::isQuiet, deadline) && openOrders() == 0 ? emptyRounds + 1 : 0;
      Thread.sleep(10 * TICK_MILLIS);
    }
    synchronized (context) {
      connections.forEach(MemberConnection::flush);
    }
    return emptyRounds == 2;
  }

  /** Logs out. Without {@link #settle}, orders and quotes stay. */
  @Override
  public void close() throws InterruptedException {
    synchronized (context) {
      context.stopping = true;
    }
    scheduler.interrupt();
    scheduler.join();
    feed.close();
    connections.parallelStream().forEach(MemberConnection::close);
  }

  /** Actions that an outage has cost are not made up for. */
  private void runSchedule() {
    double owed = 0;
    long lastNanos = System.nanoTime();
    try {
      while (true) {
        Thread.sleep(TICK_MILLIS);
        long now = System.nanoTime();
        owed += rate * Math.min(1, (now - lastNanos) / 1e9);
        lastNanos = now;
        context.fireTimers();
        for (; owed >= 1; owed--) {
          if (unanswered() < MOST_UNANSWERED) {
            act(now);
          }
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (RuntimeException e) {
      synchronized (context) {
        context.fault("the members have stopped: " + e);
      }
    }
  }

  private boolean isQuiet() {
    return unanswered() == 0 && feed.isIdle();
  }

  private <T> T read(Supplier<T> view) {
    synchronized (context) {
      return view.get();
    }
  }

  private static boolean await(BooleanSupplier condition, long deadlineNanos)
      throws InterruptedException {
    Duration left = Duration.ofNanos(deadlineNanos - System.nanoTime());
    return !left.isNegative() && Poll.until(left, TICK_MILLIS, condition::getAsBoolean);
  }
}
