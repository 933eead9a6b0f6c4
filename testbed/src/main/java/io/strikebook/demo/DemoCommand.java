package io.strikebook.demo;

import io.strikebook.cli.ShutdownHook;
import io.strikebook.cli.Subcommand;
import io.strikebook.cli.options.MarketOptions;
import io.strikebook.config.ConfigurationException;
import io.strikebook.exit.CommandException;
import io.strikebook.exit.ExitStatus;
import io.strikebook.log.Logs;
import io.strikebook.participants.ParticipantPlan;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code strikebook demo}. */
@Command(
    name = "demo",
    description = "Run three nodes with three moving stocks and synthetic members, and watch them.",
    sortOptions = false,
    footer = {
      "",
      "Open the address that it prints. Ctrl-C stops all of it. Examples:",
      "  strikebook demo --rate 50 --data data",
      "  strikebook demo --listing chain.csv"
    })
public final class DemoCommand implements Subcommand {
  private static final int MOST_ACTIONS = 1_000;

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "Keep the journal in this folder (a temporary one, deleted at the end).")
  private @Nullable Path data;

  @Mixin private final MarketOptions market = new MarketOptions();

  @Option(names = "--fix-port", paramLabel = "P", description = "Node i takes FIX on P+i (9880).")
  private int fixPort = 9_880;

  @Option(names = "--http-port", paramLabel = "P", description = "Node i takes HTTP on P+i (8080).")
  private int httpPort = 8_080;

  @Option(
      names = "--rate",
      paramLabel = "N",
      description = "The members' actions a second, in all classes (30).")
  private int rate = 30;

  @Option(names = "--seed", paramLabel = "N", description = "Settles what the members choose (1).")
  private long seed = 1;

  @Override
  public Integer call() throws InterruptedException {
    if (rate < 0 || rate > MOST_ACTIONS) {
      throw CommandException.badInput("--rate " + rate + " is outside 0 to " + MOST_ACTIONS);
    }
    Logs.set("error", false);
    Consumer<String> out = System.out::println;
    try (Demo demo = new Demo(data, out);
        ShutdownHook unused = new ShutdownHook(demo::close)) {
      demo.startVenue(market, fixPort, httpPort);
      demo.trade(new ParticipantPlan(seed, rate, null, false, Demo.ROOTS.size()));
      return ExitStatus.SUCCESS;
    } catch (IOException e) {
      throw CommandException.failed("cannot run the demo: " + ConfigurationException.causeOf(e), e);
    }
  }
}
