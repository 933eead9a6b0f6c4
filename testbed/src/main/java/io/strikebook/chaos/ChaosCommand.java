package io.strikebook.chaos;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.strikebook.cli.Subcommand;
import io.strikebook.cli.options.MarketOptions;
import io.strikebook.config.ConfigurationException;
import io.strikebook.config.NodeConfig;
import io.strikebook.exit.CommandException;
import io.strikebook.exit.ExitStatus;
import io.strikebook.http.client.ApiException;
import io.strikebook.log.Logs;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code strikebook chaos}. */
@Command(
    name = "chaos",
    description = "Break a venue under load, time each outage, and audit the journal.",
    sortOptions = false,
    footer = {
      "",
      "Examples:",
      "  strikebook chaos",
      "  strikebook chaos --faults 100 --listing chain.csv --trade-date 2015-12-24",
      "  strikebook chaos --kinds kill,freeze --faults 6 --seed 7",
      "  strikebook chaos --faults 0 --calm 600 --rate 100000",
      "  strikebook chaos --kubernetes kind-kind"
    })
public final class ChaosCommand implements Subcommand {
  private static final int MOST_FAULTS = 1_000;
  private static final int MOST_ACTIONS = 100_000;
  private static final int MOST_CALM_SECONDS = 86_400;

  @Option(names = "--faults", paramLabel = "N", description = "How many faults (one of each kind).")
  private @Nullable Integer count;

  @Option(
      names = "--kinds",
      paramLabel = "KIND",
      split = ",",
      description =
          "Only these: kill, kill-oldest, kill-largest, kill-two, kill-all, stop, rolling-restart, grow, freeze, partition, database-kill, database-cut, database-partition, primary-kill, primary-freeze, journal-refusal, client-cut, client-stall.")
  private List<String> kindNames = new ArrayList<>();

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Settles the faults and what the members choose (1).")
  private long seed = 1;

  @Option(
      names = "--rate",
      paramLabel = "N",
      description = "The members' actions a second, or as many as the venue answers (50).")
  private int rate = 50;

  @Option(
      names = "--calm",
      paramLabel = "SECONDS",
      description = "How long they trade before the first fault (10).")
  private int calmSeconds = 10;

  @Mixin private final MarketOptions market = new MarketOptions();
  @Mixin private final KubernetesOptions kubernetes = new KubernetesOptions();

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description =
          "A new folder for the journal, logs and ledgers (a temporary one, deleted if the run passes).")
  private @Nullable Path data;

  @Option(
      names = "--html",
      paramLabel = "FILE",
      description = "The report with its timeline (chaos.html).")
  private Path html = Path.of("chaos.html");

  @Option(names = "--json", description = "Print the report as JSON.")
  private boolean json;

  @Override
  public Integer call() throws InterruptedException {
    Set<Fault> kinds = kinds();
    checkFlags();
    try {
      if (kubernetes.isChosen()) {
        return runInKubernetes(kinds);
      }
      List<String> skipped = new ArrayList<>(kubernetes.skipped);
      if (NetworkNamespace.isInside()) {
        endWithParent();
      } else if (kinds.stream().anyMatch(Fault::isPartition) && !Objects.equals(count, 0)) {
        Optional<String> whyUnavailable = NetworkNamespace.whyUnavailable();
        if (whyUnavailable.isEmpty()) {
          return NetworkNamespace.runInside();
        }
        kinds.removeIf(Fault::isPartition);
        skipped.add(
            "Partitions are skipped, as no network namespace can be made: " + whyUnavailable.get());
      }
      if (kinds.isEmpty()) {
        throw CommandException.badInput(skipped.get(0));
      }
      skipped.forEach(System.err::println);
      List<Fault> faults =
          Fault.shuffled(kinds, count == null ? kinds.size() : count, new Random(seed));
      return run(new ChaosPlan(seed, rate, Duration.ofSeconds(calmSeconds), faults, skipped));
    } catch (IOException | ApiException e) {
      throw CommandException.failed("cannot run the faults: " + e.getMessage(), e);
    }
  }

  private int run(ChaosPlan script) throws IOException, InterruptedException {
    Logs.set("error", false);
    ChaosReport report;
    Consumer<String> progress = System.err::println;
    if (kubernetes.isInPod()) {
      NodeConfig config = NodeConfig.read(market.configs, System.getenv());
      ChaosTarget venue = new KubernetesTarget(config, kubernetes.replicas);
      return publish(new ChaosRun(script, venue, progress, this::print).run());
    }
    try (RunFolder runFolder = new RunFolder(data, progress)) {
      ChaosTarget venue = new LocalTarget(runFolder.start(market, script.faults()));
      report = new ChaosRun(script, venue, progress, this::print).run();
      if (report.passed()) {
        runFolder.discard();
      }
    }
    return publish(report);
  }

  private int runInKubernetes(Set<Fault> kinds) throws IOException, InterruptedException {
    if (market.flags().length > 0) {
      throw CommandException.badInput(
          "--config, --listing and --trade-date describe a venue of chaos's own; leave them out with --kubernetes");
    }
    List<String> flags =
        new ArrayList<>(List.of("--seed=" + seed, "--rate=" + rate, "--calm=" + calmSeconds));
    flags.addAll(count == null ? List.of() : List.of("--faults=" + count));
    flags.addAll(json ? List.of("--json") : List.of());
    Duration faults = ChaosRun.FAULT_TIMEOUT.multipliedBy(count == null ? kinds.size() : count);
    return kubernetes.run(kinds, flags, faults.plusSeconds(calmSeconds), data, this::writePage);
  }

  private int publish(ChaosReport report) {
    System.out.println(json ? new ObjectMapper().valueToTree(report) : ChaosText.summary(report));
    writePage(ChaosPage.of(report));
    return report.passed() ? ExitStatus.SUCCESS : ExitStatus.FAILED;
  }

  private void print(FaultOutcome fault) {
    PrintStream out = json ? System.err : System.out;
    if (fault.number() == 1) {
      out.println(ChaosText.line(ChaosText.COLUMNS));
    }
    out.println(ChaosText.line(ChaosText.cells(fault)));
  }

  private Set<Fault> kinds() {
    Set<Fault> kinds = EnumSet.noneOf(Fault.class);
    kindNames.forEach(name -> kinds.add(Fault.named(name)));
    boolean ofPods = kubernetes.isChosen() || kubernetes.isInPod();
    Set<Fault> possible =
        ofPods ? PodFaults.kinds() : EnumSet.complementOf(EnumSet.of(Fault.FORCE_DELETE));
    if (!possible.containsAll(kinds)) {
      throw CommandException.badInput(
          "%s --kubernetes, --kinds may have only %s"
              .formatted(ofPods ? "with" : "without", possible));
    }
    return kinds.isEmpty() ? possible : kinds;
  }

  private void checkFlags() {
    within("--faults", count == null ? 0 : count, 0, MOST_FAULTS);
    within("--rate", rate, 1, MOST_ACTIONS);
    within("--calm", calmSeconds, 0, MOST_CALM_SECONDS);
    if (data != null && Files.exists(data) && !isEmptyFolder(data)) {
      throw CommandException.badInput(
          data + " is in use; chaos breaks only a venue of its own, so name a new folder");
    }
    Path folder = html.toAbsolutePath().getParent();
    if (Files.isDirectory(html)
        || !Files.isWritable(Files.exists(html) || folder == null ? html : folder)) {
      throw CommandException.badInput("cannot write " + html + "; name another file with --html");
    }
  }

  private void writePage(String page) {
    try {
      Files.writeString(html, page);
      if (!kubernetes.isInPod()) {
        System.err.println("the report is in " + html);
      }
    } catch (IOException e) {
      throw CommandException.failed(
          "cannot write " + html + ": " + ConfigurationException.causeOf(e), e);
    }
  }

  private static boolean isEmptyFolder(Path folder) {
    String[] files = folder.toFile().list();
    return files != null && files.length == 0;
  }

  private static void within(String flag, int value, int least, int most) {
    if (value < least || value > most) {
      throw CommandException.badInput(flag + " " + value + " is outside " + least + " to " + most);
    }
  }

  /** The venue ends with this process, which so ends even if the command is killed outright. */
  private static void endWithParent() {
    var unused =
        ProcessHandle.current()
            .parent()
            .map(parent -> parent.onExit().thenRun(() -> System.exit(ExitStatus.FAILED)));
  }
}
