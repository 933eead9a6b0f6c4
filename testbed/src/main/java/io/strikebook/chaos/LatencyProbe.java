package io.strikebook.chaos;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.strikebook.access.VenueAccess;
import io.strikebook.actor.Shards;
import io.strikebook.http.client.ApiClient;
import io.strikebook.machine.Address;
import io.strikebook.participants.Ledger;
import io.strikebook.participants.ListedClass;
import io.strikebook.protocol.Reason;
import io.strikebook.protocol.Side;
import io.strikebook.protocol.TimeInForce;
import io.strikebook.protocol.fix.Execution;
import io.strikebook.protocol.fix.FixClient;
import io.strikebook.protocol.fix.Listener;
import io.strikebook.protocol.fix.Order;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/**
 * A member that times the venue with IOC buys at the lowest price. Only a series' own machine can
 * answer one, and only after storing it. One series in each shard gets them all the time.
 */
final class LatencyProbe implements Listener, AutoCloseable {
  private static final long PERIOD_MILLIS = 250;

  /** A sweep sends no more until each shard has answered, or it would mostly time itself. */
  private static final int FIRST_ORDERS = 4_096;

  private record Sent(String symbol, boolean sentinel, Stopwatch since) {}

  /** The lowest price of each listed series. */
  private final Map<String, Long> series = new LinkedHashMap<>();

  /** Every series, beginning with one in each of so many shards. */
  private final List<String> sweepOrder;

  private final int shards;
  private final Deque<String> idleSentinels = new ArrayDeque<>();

  /** By number, oldest first. */
  private final NavigableMap<Long, Sent> unanswered = new TreeMap<>();

  private final Ledger ledger;
  private final FixClient client;
  private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();

  /** Ids must be new on the day, whatever ran before. */
  private long lastNumber = System.currentTimeMillis() * 1_000;

  private double longestOfFault;
  private double longestOfSample;
  private String refusal = "";

  LatencyProbe(VenueAccess access, ApiClient venue, Shards naming, Path ledgers)
      throws IOException, InterruptedException {
    for (JsonNode listed : venue.status().path("classes")) {
      ListedClass chain = ListedClass.read(venue, listed.path("root").asText());
      if (chain.root().equals(ListedClass.CHAOS)) {
        continue;
      }
      long lowest = chain.settings().tick().lowTick();
      chain.series().forEach(symbol -> series.put(symbol.toString(), lowest));
    }
    Map<String, String> firstOfShard = new LinkedHashMap<>();
    Map<String, String> lastOfShard = new LinkedHashMap<>();
    for (String symbol : series.keySet()) {
      String shard = naming.of(Address.series(symbol));
      firstOfShard.putIfAbsent(shard, symbol);
      lastOfShard.put(shard, symbol);
    }
    idleSentinels.addAll(firstOfShard.values());
    Set<String> inOrder = new LinkedHashSet<>(lastOfShard.values());
    inOrder.addAll(series.keySet());
    sweepOrder = List.copyOf(inOrder);
    shards = lastOfShard.size();
    ledger = new Ledger(ledgers, access.members().get(0).id());
    client = access.connect(0, false, this);
    var unused =
        clock.scheduleWithFixedDelay(this::sendSentinels, 0, PERIOD_MILLIS, TimeUnit.MILLISECONDS);
  }

  int seriesCount() {
    return series.size();
  }

  /** Begins to send an order to every series. */
  synchronized Sweep sweep() {
    long first = lastNumber + 1;
    sweepOrder.stream().limit(FIRST_ORDERS).forEach(symbol -> send(symbol, false));
    return new Sweep(first, lastNumber);
  }

  /** Forgets the waits so far. */
  synchronized void startTiming() throws InterruptedException {
    awaitAnswers(lastNumber);
    longestOfFault = 0;
  }

  /** The longest wait of an order since {@link #startTiming}, those now on their way included. */
  synchronized double longestWaitSeconds() throws InterruptedException {
    awaitAnswers(lastNumber);
    return longestOfFault;
  }

  /** The longest wait since the last call, without waiting for any answer. */
  synchronized double sampleWaitSeconds() {
    double open = unanswered.isEmpty() ? 0 : unanswered.firstEntry().getValue().since().seconds();
    double longest = Math.max(longestOfSample, open);
    longestOfSample = 0;
    return longest;
  }

  /** The first refusal that a halt does not explain, or empty. */
  synchronized String refusal() {
    return refusal;
  }

  /** Sends no more. */
  synchronized void stop() {
    clock.shutdown();
  }

  /** Says whether, in time, every order has ended. */
  synchronized boolean awaitAll(Duration timeout) throws InterruptedException {
    Stopwatch waited = Stopwatch.start();
    while (!unanswered.isEmpty() && waited.seconds() < timeout.toSeconds()) {
      wait(LocalCluster.POLL_MILLIS);
    }
    return unanswered.isEmpty();
  }

  @Override
  public synchronized void onExecution(Execution report) {
    ledger.told(report);
    if (report.type() == Execution.Type.REFUSED
        && refusal.isEmpty()
        && !report.text().startsWith(Reason.NOT_OPEN.toString())) {
      refusal = report.text();
    }
    Sent sent =
        report.open() == 0 && report.id().matches("[0-9]{1,18}")
            ? unanswered.remove(Long.valueOf(report.id()))
            : null;
    if (sent != null) {
      longestOfFault = Math.max(longestOfFault, sent.since().seconds());
      longestOfSample = Math.max(longestOfSample, sent.since().seconds());
      if (sent.sentinel()) {
        idleSentinels.add(sent.symbol());
      }
      notifyAll();
    }
  }

  @Override
  public void close() {
    clock.shutdownNow();
    client.close();
    ledger.close();
  }

  private synchronized void sendSentinels() {
    while (!idleSentinels.isEmpty() && !clock.isShutdown()) {
      send(idleSentinels.remove(), true);
    }
  }

  private void send(String symbol, boolean sentinel) {
    unanswered.put(++lastNumber, new Sent(symbol, sentinel, Stopwatch.start()));
    client.enter(
        Order.simple(Long.toString(lastNumber), Side.BUY, 1, symbol)
            .limit(requireNonNull(series.get(symbol)))
            .timeInForce(TimeInForce.IOC));
  }

  private synchronized void awaitAnswers(long through) throws InterruptedException {
    while (!unanswered.isEmpty() && unanswered.firstKey() <= through) {
      wait();
    }
  }

  /** One order for each series. */
  final class Sweep {
    private final long first;
    private final long last;

    private Sweep(long first, long last) {
      this.first = first;
      this.last = last;
    }

    /** Waits until one series in each shard has answered. */
    void awaitEachShard() throws InterruptedException {
      awaitAnswers(Math.min(last, first + shards - 1));
    }

    /** Sends the rest, and waits for all. It is called once. */
    void await() throws InterruptedException {
      awaitEachShard();
      long through = last;
      for (String symbol : sweepOrder.subList((int) (last - first + 1), sweepOrder.size())) {
        synchronized (LatencyProbe.this) {
          send(symbol, false);
          through = lastNumber;
        }
      }
      awaitAnswers(through);
    }

    long answered() {
      synchronized (LatencyProbe.this) {
        return last - first + 1 - unanswered.subMap(first, true, last, true).size();
      }
    }
  }
}
