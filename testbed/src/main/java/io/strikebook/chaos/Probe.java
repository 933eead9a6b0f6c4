package io.strikebook.chaos;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.strikebook.http.client.ApiClient;
import io.strikebook.machine.Address;
import io.strikebook.members.Access;
import io.strikebook.members.Chain;
import io.strikebook.members.Ledger;
import io.strikebook.protocol.Reason;
import io.strikebook.protocol.Side;
import io.strikebook.protocol.TimeInForce;
import io.strikebook.protocol.fix.Execution;
import io.strikebook.protocol.fix.FixClient;
import io.strikebook.protocol.fix.Listener;
import io.strikebook.protocol.fix.Order;
import io.strikebook.shell.Shards;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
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
final class Probe implements Listener, AutoCloseable {
  private static final long PERIOD_MILLIS = 250;

  private record Sent(String symbol, boolean sentinel, Stopwatch since) {}

  /** The lowest price of each listed series. */
  private final Map<String, Long> series = new LinkedHashMap<>();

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

  Probe(Access access, ApiClient venue, Path ledgers) throws IOException, InterruptedException {
    for (JsonNode listed : venue.status().path("classes")) {
      Chain chain = Chain.read(venue, listed.path("root").asText());
      if (chain.root().equals(Chain.CHAOS)) {
        continue;
      }
      long lowest = chain.settings().tick().lowTick();
      chain.series().forEach(symbol -> series.put(symbol.toString(), lowest));
    }
    Set<String> shards = new HashSet<>();
    series.keySet().stream()
        .filter(symbol -> shards.add(Shards.USUAL.of(Address.series(symbol))))
        .forEach(idleSentinels::add);
    ledger = new Ledger(ledgers, access.members().get(0).id());
    client = access.connect(0, false, this);
    var unused =
        clock.scheduleWithFixedDelay(this::sendSentinels, 0, PERIOD_MILLIS, TimeUnit.MILLISECONDS);
  }

  int seriesCount() {
    return series.size();
  }

  /** Sends an order to every series. */
  synchronized Sweep sweep() {
    long first = lastNumber + 1;
    series.keySet().forEach(symbol -> send(symbol, false));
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
  synchronized boolean awaitAll(Duration patience) throws InterruptedException {
    Stopwatch waited = Stopwatch.start();
    while (!unanswered.isEmpty() && waited.seconds() < patience.toSeconds()) {
      wait(Rig.POLL_MILLIS);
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

    void await() throws InterruptedException {
      awaitAnswers(last);
    }

    long answered() {
      synchronized (Probe.this) {
        return last - first + 1 - unanswered.subMap(first, true, last, true).size();
      }
    }
  }
}
