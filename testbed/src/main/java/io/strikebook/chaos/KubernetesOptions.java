package io.strikebook.chaos;

import io.strikebook.exit.CommandException;
import io.strikebook.exit.ExitStatus;
import io.strikebook.kubernetes.Deployment;
import io.strikebook.kubernetes.Kubectl;
import io.strikebook.kubernetes.MembersPod;
import io.strikebook.kubernetes.Pod;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of {@code chaos --kubernetes}, which runs the same command again in a pod. */
final class KubernetesOptions {
  private static final String PAGE = "chaos.html";

  /** What the members' pod is allowed for the start and the audit, beside the faults. */
  private static final Duration MARGIN = Duration.ofHours(2);

  @Option(
      names = "--kubernetes",
      paramLabel = "CONTEXT",
      description =
          "Break the venue in this kubectl context instead, by: kill, kill-oldest, kill-largest, force-delete, kill-all, stop, rolling-restart, grow, database-kill.")
  private @Nullable String context;

  @Option(names = "--namespace", paramLabel = "NAME", description = "Its namespace (strikebook).")
  private @Nullable String namespace;

  /** In the members' pod: how many nodes the venue should have. */
  @Option(names = "--in-pod", hidden = true)
  int replicas;

  /** In the members' pod: why a kind of fault is left out. */
  @Option(names = "--skipped", hidden = true)
  List<String> skipped = new ArrayList<>();

  boolean isChosen() {
    if (context == null && namespace != null) {
      throw CommandException.badInput("--namespace goes with --kubernetes CONTEXT");
    }
    return context != null;
  }

  boolean isInPod() {
    return replicas > 0;
  }

  /**
   * Runs the faults, and gives the exit status.
   *
   * @param flags those that the command in the pod takes as they are
   * @param longest how long the faults and the calm before them may last
   * @param data where to keep the ledgers; without it, they are kept only if the run fails
   * @param page takes the report, if the run gets as far as one
   */
  int run(
      Set<Fault> asked,
      List<String> flags,
      Duration longest,
      @Nullable Path data,
      Consumer<String> page)
      throws IOException, InterruptedException {
    Kubectl kubectl =
        new Kubectl(
            Objects.requireNonNull(context), Objects.requireNonNullElse(namespace, "strikebook"));
    Deployment venue = Deployment.find(kubectl);
    List<String> databases = venue.databases();
    Set<Fault> kinds = possible(asked, venue, databases);
    announce(kubectl, venue, kinds, kinds.contains(Fault.DATABASE_KILL) ? databases : List.of());

    List<String> command = new ArrayList<>(List.of("chaos", "--in-pod=" + venue.replicas()));
    command.addAll(flags);
    command.add("--kinds=" + joined(kinds, ","));
    command.add("--html=" + MembersPod.FOLDER + "/" + PAGE);
    skipped.forEach(reason -> command.add("--skipped=" + reason));
    try (MembersPod pod = new MembersPod(kubectl, venue, longest.plus(MARGIN))) {
      int status = pod.run(command);
      String report = pod.read(PAGE);
      if (report.isEmpty()) {
        return status == ExitStatus.BAD_INPUT ? status : ExitStatus.FAILED;
      }
      page.accept(report);
      if (data != null || status != ExitStatus.SUCCESS) {
        Path folder = data != null ? data : Files.createTempDirectory("strikebook-chaos-");
        pod.copyTo(folder);
        System.err.println("the ledgers are in " + folder);
      }
      return status == ExitStatus.SUCCESS ? status : ExitStatus.FAILED;
    }
  }

  private Set<Fault> possible(Set<Fault> asked, Deployment venue, List<String> databases) {
    Set<Fault> kinds = EnumSet.copyOf(asked);
    if (databases.isEmpty() && kinds.remove(Fault.DATABASE_KILL)) {
      skipped.add("database-kill is skipped, as the database has no pod in this namespace");
    }
    if (!venue.sharesProcesses()
        && kinds.removeAll(Set.of(Fault.KILL, Fault.KILL_OLDEST, Fault.KILL_LARGEST))) {
      skipped.add("the kills of a process are skipped, as the pods lack shareProcessNamespace");
    }
    if (kinds.isEmpty()) {
      throw CommandException.badInput(String.join("; ", skipped));
    }
    skipped.forEach(System.err::println);
    return kinds;
  }

  private static void announce(
      Kubectl kubectl, Deployment venue, Set<Fault> kinds, List<String> databases)
      throws IOException, InterruptedException {
    List<String> pods = new ArrayList<>(venue.nodes().stream().map(Pod::name).toList());
    pods.addAll(databases);
    System.err.printf(
        "In the namespace %s of the context %s, this run will%n"
            + "  start the pod %s, trade as FIRM1 to FIRM7, post a feed, and list the class CHAOS;%n"
            + "  disturb the pods %s and their successors%n  by %s.%n",
        kubectl.namespace(),
        kubectl.context(),
        MembersPod.NAME,
        String.join(", ", pods),
        joined(kinds, ", "));
  }

  private static String joined(Set<Fault> kinds, String separator) {
    return kinds.stream().map(Fault::toString).collect(Collectors.joining(separator));
  }
}
