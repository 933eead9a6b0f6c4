package io.strikebook.cli;

import io.strikebook.config.ConfigurationException;
import io.strikebook.exit.CommandException;
import io.strikebook.exit.ExitStatus;
import io.strikebook.host.NodeStartException;
import io.strikebook.operator.CloseCommand;
import io.strikebook.operator.ForceOpenCommand;
import io.strikebook.operator.HaltCommand;
import io.strikebook.operator.ListCommand;
import io.strikebook.operator.OpenCommand;
import io.strikebook.operator.ResumeCommand;
import io.strikebook.operator.RiskCommand;
import io.strikebook.operator.StatusCommand;
import java.util.Objects;
import java.util.ServiceLoader;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.HelpCommand;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point of every command. */
@Command(
    name = "strikebook",
    description = "An options exchange with complex orders, auctions and price protections.",
    scope = ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    synopsisSubcommandLabel = "COMMAND",
    subcommands = {
      UpCommand.class,
      NodeCommand.class,
      ReplayCommand.class,
      CheckCommand.class,
      CompareCommand.class,
      StatusCommand.class,
      ListCommand.class,
      ListingCommand.class,
      HaltCommand.class,
      ResumeCommand.class,
      ForceOpenCommand.class,
      RiskCommand.KillSwitch.class,
      RiskCommand.Reset.class,
      OpenCommand.class,
      CloseCommand.class,
      CompletionCommand.class,
      HelpCommand.class,
    })
public final class Main {
  private static final String[] EXAMPLES = {
    "",
    "Examples:",
    "  strikebook demo                      three nodes, with members that trade",
    "  strikebook up                        run a venue with a generated chain",
    "  strikebook up --nodes 3 --listing chain.csv --trade-date 2015-12-24",
    "  strikebook check scenarios           check the rules against the scenarios",
    "  strikebook help up                   a command's flags and examples",
    "",
    "Exit status: 0 for success, 1 for a failed check, 2 for wrong usage or input."
  };

  private Main() {}

  public static void main(String[] args) {
    System.exit(commandLine().execute(args));
  }

  /** The whole command, ready to execute. */
  public static CommandLine commandLine() {
    CommandLine line = new CommandLine(new Main());
    ServiceLoader.load(Subcommand.class).forEach(line::addSubcommand);
    line.getCommandSpec().usageMessage().footer(EXAMPLES);
    return line.setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setParameterExceptionHandler((problem, args) -> refuseUsage(problem))
        .setExecutionExceptionHandler((problem, command, parsed) -> explain(problem, command));
  }

  private static int refuseUsage(ParameterException problem) {
    CommandLine command = problem.getCommandLine();
    if (command.getParent() == null && command.getParseResult().originalArgs().isEmpty()) {
      command.usage(command.getErr());
      return ExitStatus.BAD_INPUT;
    }
    String wayOut =
        problem instanceof UnmatchedArgumentException unknown && !unknown.getSuggestions().isEmpty()
            ? "did you mean " + unknown.getSuggestions().get(0) + "?"
            : "see " + command.getCommandSpec().qualifiedName() + " --help";
    command.getErr().println("strikebook: " + problem.getMessage() + "; " + wayOut);
    return ExitStatus.BAD_INPUT;
  }

  private static int explain(Exception problem, CommandLine command) {
    boolean expected =
        problem instanceof CommandException
            || problem instanceof ConfigurationException
            || problem instanceof NodeStartException;
    command.getErr().println("strikebook: " + (expected ? problem.getMessage() : problem));
    if (System.getenv("STRIKEBOOK_DEBUG") != null) {
      problem.printStackTrace(command.getErr());
    } else if (!expected) {
      command.getErr().println("This is a fault; STRIKEBOOK_DEBUG=1 shows where it lies.");
    }
    if (problem instanceof CommandException known) {
      return known.status();
    }
    return problem instanceof ConfigurationException ? ExitStatus.BAD_INPUT : ExitStatus.FAILED;
  }

  /** Reads the version from the jar's manifest. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"strikebook " + Objects.requireNonNullElse(version, "(unpackaged)")};
    }
  }
}
