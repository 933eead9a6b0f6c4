package io.strikebook.metrics;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.DistributionSummary;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.binder.jvm.JvmGcMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.strikebook.auction.AuctionFact;
import io.strikebook.book.BookFact;
import io.strikebook.hold.HoldFact;
import io.strikebook.host.CommitObserver;
import io.strikebook.host.StoredRow;
import io.strikebook.link.Step;
import io.strikebook.machine.Address;
import io.strikebook.machine.Fact;
import io.strikebook.member.MemberFact;
import io.strikebook.member.Report;
import io.strikebook.order.Refusal;
import io.strikebook.protocol.Reason;
import java.time.Duration;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.Recorder;
import org.jspecify.annotations.Nullable;

/**
 * Counts what the machines on this node commit. Labels come from enums and from the table of
 * routes, so their number is fixed: none names a series or a member.
 */
public final class Metrics implements CommitObserver {
  private static final Duration[] TIME_BUCKETS =
      LongStream.of(
              250,
              500,
              1_000,
              2_500,
              5_000,
              10_000,
              20_000,
              50_000,
              100_000,
              250_000,
              500_000,
              1_000_000,
              2_500_000,
              10_000_000)
          .mapToObj(micros -> Duration.ofNanos(1_000 * micros))
          .toArray(Duration[]::new);
  private static final double[] BATCH_BUCKETS = {1, 2, 4, 8, 16, 32, 64, 128, 256, 1_024, 4_096};

  private final PrometheusMeterRegistry registry =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
  private final Counter rowBytes = counter("row.bytes", "Bytes in the journal rows stored");
  private final Counter orders = counter("orders", "Orders that a book has accepted");
  private final Counter quotes = counter("quote.sides", "Sides of quotes that a book has accepted");
  private final Counter trades = counter("trades", "Trades in series and in strategies");
  private final Counter auctions = counter("auctions", "Auctions started");
  private final Counter replayedRows = counter("replayed.rows", "Rows replayed in recoveries");
  private final Timer commit = timer("commit", "A cut of the commit log, until it has committed");
  private final Counter writeFailures =
      counter("journal.write.failures", "Writes that failed, and were tried again");
  private final Timer order = timer("order.latency", "Sampled orders, from taken to answered");
  private final Timer hold = timer("hold", "A hold on a leg, from its grant to its release");
  private final Timer lateness = timer("timer.lateness", "How long after it was due a timer fired");
  private final Timer recovery = timer("recovery", "The rebuilding of a machine from its journal");
  private final DistributionSummary batch =
      DistributionSummary.builder("strikebook.batch.inputs")
          .description("Inputs in one journal row")
          .serviceLevelObjectives(BATCH_BUCKETS)
          .register(registry);
  private final Map<Reason, Counter> refusals = new EnumMap<>(Reason.class);
  private final Set<Address> machines = ConcurrentHashMap.newKeySet();
  private final Map<Address, Map<String, Long>> grantedAtMillis = new ConcurrentHashMap<>();
  private final Map<Address, Sample> samples = new ConcurrentHashMap<>();
  private final Recorder commitMicros = new Recorder(2);
  private final Recorder orderMicros = new Recorder(2);
  private volatile boolean writable = true;
  private Totals lastTotals = totals();

  /** The one order of a member that is being timed. */
  private record Sample(long order, long startNanos) {}

  private record Totals(long atNanos, double orders, double trades, double inputs, double rows) {}

  public Metrics(BooleanSupplier ready) {
    for (Reason reason : Reason.values()) {
      refusals.put(
          reason,
          Counter.builder("strikebook.refusals")
              .description("Orders, quotes, cancels and replaces that were refused")
              .tag("reason", reason.toString())
              .register(registry));
    }
    gauge("ready", "1 while this node can take orders", () -> ready.getAsBoolean() ? 1 : 0);
    gauge(
        "journal.writable",
        "0 while the journal takes no writes from this node",
        () -> writable ? 1 : 0);
    gauge("machines", "Machines that run on this node", machines::size);
    Stream.of(
            new JvmGcMetrics(),
            new JvmMemoryMetrics(),
            new JvmThreadMetrics(),
            new ProcessorMetrics(),
            new UptimeMetrics())
        .forEach(binder -> binder.bindTo(registry));
  }

  /** All metrics, in Prometheus's text format. */
  public String scrape() {
    return registry.scrape();
  }

  /** Adds a gauge whose name starts with {@code strikebook_}. */
  public void gauge(String name, String description, Supplier<Number> value) {
    Gauge.builder("strikebook." + name, value).description(description).register(registry);
  }

  /** Counts an HTTP request, by its route's method and pattern. */
  public void served(String route, int status, long tookNanos) {
    timed("http.requests", "Requests to the API")
        .tags("route", route, "status", Integer.toString(status))
        .register(registry)
        .record(tookNanos, NANOSECONDS);
  }

  @Override
  public void recovered(Address address, long rows, long tookNanos) {
    machines.add(address);
    recovery.record(tookNanos, NANOSECONDS);
    replayedRows.increment((double) rows);
  }

  @Override
  public void committed(Address address, StoredRow row, long tookNanos) {
    int inputs = 0;
    for (Step step : row.steps()) {
      inputs += step.inputs();
      for (Fact fact : step.facts()) {
        if (address.kind() == Address.Kind.MEMBER) {
          countForMember(address, fact, tookNanos);
        } else {
          count(address, fact, step.timeMillis());
        }
      }
    }
    batch.record(inputs);
  }

  @Override
  public void wrote(long bytes, long tookNanos) {
    rowBytes.increment((double) bytes);
    commit.record(tookNanos, NANOSECONDS);
    commitMicros.recordValue(NANOSECONDS.toMicros(tookNanos));
  }

  @Override
  public void writeFailed() {
    writeFailures.increment();
  }

  @Override
  public void writableChanged(boolean now) {
    writable = now;
  }

  @Override
  public void timerFired(Address address, long lateMillis) {
    lateness.record(lateMillis, TimeUnit.MILLISECONDS);
  }

  @Override
  public void stopped(Address address) {
    machines.remove(address);
    grantedAtMillis.remove(address);
    samples.remove(address);
  }

  /** The rates and times since the last rates were taken. */
  synchronized NodeRates takeRates(String node) {
    Totals before = lastTotals;
    Totals now = totals();
    lastTotals = now;
    double seconds = (now.atNanos() - before.atNanos()) / 1e9;
    Histogram commits = commitMicros.getIntervalHistogram();
    Histogram answers = orderMicros.getIntervalHistogram();
    return new NodeRates(
        node,
        Math.round((now.orders() - before.orders()) / seconds),
        Math.round((now.trades() - before.trades()) / seconds),
        Math.round((now.inputs() - before.inputs()) / seconds),
        Math.round((now.rows() - before.rows()) / seconds),
        commits.getValueAtPercentile(50),
        commits.getValueAtPercentile(99),
        answers.getValueAtPercentile(50),
        answers.getValueAtPercentile(99));
  }

  private Totals totals() {
    return new Totals(
        System.nanoTime(),
        orders.count(),
        trades.count(),
        batch.totalAmount(),
        (double) batch.count());
  }

  private void count(Address address, Fact fact, long timeMillis) {
    if (fact instanceof BookFact.Accepted accepted) {
      (accepted.ref().isQuote() ? quotes : orders).increment();
    } else if (fact instanceof BookFact.Traded) {
      trades.increment();
    } else if (fact instanceof AuctionFact.Started) {
      auctions.increment();
    } else if (fact instanceof HoldFact.Granted granted) {
      holdsOn(address).put(granted.strategy(), timeMillis);
    } else if (fact instanceof HoldFact.Released released) {
      Long since = holdsOn(address).remove(released.strategy());
      if (since != null) {
        hold.record(timeMillis - since, TimeUnit.MILLISECONDS);
      }
    }
  }

  private void countForMember(Address member, Fact fact, long writeNanos) {
    if (fact instanceof MemberFact.Entered entered && !samples.containsKey(member)) {
      samples.put(member, new Sample(entered.order().number(), System.nanoTime() - writeNanos));
    } else if (fact instanceof Report report) {
      countRefusal(report.wholeRefusal());
      if (report instanceof Report.Execution execution) {
        endSample(member, execution.order().number());
      } else if (report instanceof Report.Quoted quoted) {
        quoted.refused().forEach(quote -> countRefusal(quote.refusal()));
      }
    }
  }

  private void countRefusal(@Nullable Refusal refusal) {
    if (refusal != null) {
      requireNonNull(refusals.get(refusal.reason())).increment();
    }
  }

  private void endSample(Address member, long answered) {
    Sample sample = samples.get(member);
    if (sample != null && sample.order() == answered) {
      samples.remove(member);
      long tookNanos = System.nanoTime() - sample.startNanos();
      order.record(tookNanos, NANOSECONDS);
      orderMicros.recordValue(NANOSECONDS.toMicros(tookNanos));
    }
  }

  private Map<String, Long> holdsOn(Address leg) {
    return grantedAtMillis.computeIfAbsent(leg, key -> new HashMap<>());
  }

  private Counter counter(String name, String description) {
    return Counter.builder("strikebook." + name).description(description).register(registry);
  }

  private Timer timer(String name, String description) {
    return timed(name, description).register(registry);
  }

  private static Timer.Builder timed(String name, String description) {
    return Timer.builder("strikebook." + name)
        .description(description)
        .serviceLevelObjectives(TIME_BUCKETS);
  }
}
