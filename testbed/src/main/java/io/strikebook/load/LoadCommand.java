package io.strikebook.load;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.strikebook.access.VenueAccess;
import io.strikebook.cli.Subcommand;
import io.strikebook.config.ConfigurationException;
import io.strikebook.exit.CommandException;
import io.strikebook.exit.ExitStatus;
import io.strikebook.http.client.ApiException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code strikebook load}. */
@Command(
    name = "load",
    description = "Drive a venue on a fixed schedule, and report throughput and latency.",
    sortOptions = false,
    footer = {
      "",
      "It sets away quotes, and cancels its members' orders before and after. Examples:",
      "  strikebook load --html load.html",
      "  strikebook load --nodes 3 --classes 3",
      "  strikebook load --data data --flow members --rate 200 --duration 5m"
    })
public final class LoadCommand implements Subcommand {
  private static final Pattern TIME = Pattern.compile("([0-9]{1,5})([smh]?)");
  private static final Duration LONGEST = Duration.ofHours(24);

  @Option(
      names = "--rate",
      paramLabel = "RATES",
      description =
          "Actions a second, one step each: numbers, max, or percentages of max (max,10%%,25%%,50%%,75%%).")
  private String rates = "max,10%,25%,50%,75%";

  @Option(
      names = "--duration",
      paramLabel = "TIME",
      description = "Of each step, such as 90s or 5m (10s).")
  private String duration = "10s";

  @Option(
      names = "--warm-up",
      paramLabel = "TIME",
      description = "At the first rate, and not measured (60s).")
  private String warmUp = "60s";

  @Mixin private final WorkloadOptions workload = new WorkloadOptions();
  @Mixin private final TargetOptions target = new TargetOptions();

  @Option(
      names = "--pgbench",
      description = "Measure the database of load's own venue with pgbench too.")
  private boolean pgbench;

  @Option(names = "--json", description = "Print the report as JSON.")
  private boolean json;

  @Option(
      names = "--html",
      paramLabel = "FILE",
      description = "Write a page that plots latency against rate.")
  private @Nullable Path html;

  @Spec private CommandSpec spec = CommandSpec.create();

  @Override
  public Integer call() throws InterruptedException {
    List<Rate> steps = Rate.parse(rates);
    Duration length = time("--duration", duration, 1);
    Duration warming = time("--warm-up", warmUp, 0);
    workload.check();
    if (pgbench && !target.isOwn()) {
      throw CommandException.badInput(
          "--pgbench writes to the database, so it needs load's own venue");
    }
    writePage("");
    PrintWriter out = spec.commandLine().getOut();
    LoadReport report;
    try (target) {
      report = measure(target.open(workload, progress()), steps, warming, length);
    } catch (IOException | ApiException e) {
      throw CommandException.failed(String.valueOf(e.getMessage()), e);
    }
    out.println(json ? new ObjectMapper().valueToTree(report).toString() : LoadText.of(report));
    writePage(LoadPage.of(report));
    return report.faults().isEmpty() ? ExitStatus.SUCCESS : ExitStatus.FAILED;
  }

  private LoadReport measure(
      VenueAccess access, List<Rate> rates, Duration warming, Duration length)
      throws IOException, InterruptedException {
    ResponseTimes answers = new ResponseTimes();
    Scraper scraper = new Scraper(access);
    List<RateResult> steps;
    List<String> faults = new ArrayList<>();
    try (LoadSource source = workload.start(access, answers)) {
      try (Flood unused = workload.flood(access)) {
        steps = new Measurement(source, answers, scraper, progress()).run(rates, warming, length);
      }
      if (source.unanswered() > 0 && steps.get(steps.size() - 1).unanswered() > 0) {
        faults.add(source.unanswered() + " requests were never answered");
      } else {
        faults.addAll(source.finish());
      }
    }
    if (!answers.firstRefusal().isEmpty()) {
      faults.add("requests were refused, the first with: " + answers.firstRefusal());
    }
    return new LoadReport(
        workload.describe(),
        scraper.nodes(),
        Runtime.getRuntime().availableProcessors(),
        length.toMillis() / 1e3,
        steps,
        pgbench ? target.pgbench() : null,
        faults);
  }

  private PrintWriter progress() {
    return spec.commandLine().getErr();
  }

  /** It is called before the run too, so that a path that cannot be written wastes no run. */
  private void writePage(String page) {
    try {
      if (html != null) {
        Files.writeString(html, page);
      }
    } catch (IOException e) {
      throw CommandException.badInput(
          "cannot write " + html + ": " + ConfigurationException.causeOf(e), e);
    }
  }

  static void requireWithin(String flag, long value, long least, long most) {
    if (value < least || value > most) {
      throw CommandException.badInput(flag + " " + value + " is outside " + least + " to " + most);
    }
  }

  private static Duration time(String flag, String text, int leastSeconds) {
    Matcher time = TIME.matcher(text);
    if (time.matches()) {
      Duration length =
          Duration.parse("PT" + time.group(1) + (time.group(2).isEmpty() ? "s" : time.group(2)));
      if (length.toSeconds() >= leastSeconds && length.compareTo(LONGEST) <= 0) {
        return length;
      }
    }
    throw CommandException.badInput(
        flag + " " + text + " is not a time from " + leastSeconds + "s to 24h, such as 90s or 5m");
  }
}
