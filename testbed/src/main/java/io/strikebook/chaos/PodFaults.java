package io.strikebook.chaos;

import io.strikebook.chaos.Pods.Node;
import io.strikebook.kubernetes.KubectlRequest;
import io.strikebook.kubernetes.KubectlRequest.Action;
import io.strikebook.kubernetes.Pod;
import java.io.IOException;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * The faults of a venue in Kubernetes. A pod dies some time after {@code kubectl} has asked for it,
 * so an outage is the longest wait of an order, until every series has answered after the death.
 */
record PodFaults(Pods pods, LatencyProbe probe, TimerProbe timers, String largestClass)
    implements ChaosTarget.Injector {
  static Set<Fault> kinds() {
    return EnumSet.of(
        Fault.KILL,
        Fault.KILL_OLDEST,
        Fault.KILL_LARGEST,
        Fault.FORCE_DELETE,
        Fault.KILL_ALL,
        Fault.STOP,
        Fault.ROLLING_RESTART,
        Fault.GROW,
        Fault.DATABASE_KILL);
  }

  @Override
  public void strike(Fault fault, FaultRun incident) throws IOException, InterruptedException {
    List<Node> all = pods.awaitSteady(pods.replicas);
    Node any = all.get(incident.dice.nextInt(all.size()));
    // The others may have little to lose.
    Node largest = all.stream().filter(this::hasLargestClass).findFirst().orElse(any);
    probe.startTiming();
    switch (fault) {
      case KILL -> kill(incident, any);
      case KILL_OLDEST -> kill(incident, all.stream().filter(Node::oldest).findAny().orElseThrow());
      case KILL_LARGEST -> kill(incident, largest);
      case FORCE_DELETE ->
          forceDelete(incident, "forced deletion of " + named(largest), List.of(largest));
      case KILL_ALL -> forceDelete(incident, "forced deletion of all pods", all);
      case DATABASE_KILL -> deleteDatabase(incident, any);
      case STOP -> delete(incident, largest);
      case ROLLING_RESTART -> rollOut(incident, all);
      case GROW -> grow(incident);
      default -> throw new IllegalArgumentException(fault + " is not a fault of pods");
    }
    pods.awaitSteady(pods.replicas);
    incident.pauseSeconds = probe.longestWaitSeconds();
  }

  private void kill(FaultRun incident, Node node) throws IOException, InterruptedException {
    TimerProbe.Armed armed = timers.arm(node.shards());
    incident.hadLargestClass = hasLargestClass(node);
    incident.strike("kill -9 of the process in " + named(node));
    pods.send(KubectlRequest.to(Action.KILL, node.pod()).with(node.pid()));
    armed.struck();
    probe.sweep().await();
    endOutage(incident, armed);
    pods.awaitGone(List.of(node));
  }

  private void forceDelete(FaultRun incident, String what, List<Node> nodes)
      throws IOException, InterruptedException {
    TimerProbe.Armed armed = timers.arm(nodes.get(0).shards());
    incident.hadLargestClass = nodes.stream().anyMatch(this::hasLargestClass);
    incident.strike(what);
    pods.send(
        KubectlRequest.to(Action.FORCE_DELETE, nodes.stream().map(Node::pod).toArray(Pod[]::new)));
    pods.awaitGone(nodes);
    probe.sweep().await();
    endOutage(incident, armed);
  }

  private void deleteDatabase(FaultRun incident, Node node)
      throws IOException, InterruptedException {
    TimerProbe.Armed armed = timers.arm(node.shards());
    incident.strike("deletion of the database's pod, with a second's grace");
    pods.send(KubectlRequest.to(Action.DELETE_DATABASE));
    probe.sweep().await();
    endOutage(incident, armed);
  }

  private void delete(FaultRun incident, Node node) throws IOException, InterruptedException {
    incident.strike("graceful deletion of " + named(node));
    pods.send(KubectlRequest.to(Action.DELETE, node.pod()));
    pods.awaitGone(List.of(node));
  }

  private void rollOut(FaultRun incident, List<Node> old) throws IOException, InterruptedException {
    Stopwatch rollout = incident.strike("a rollout");
    pods.send(KubectlRequest.to(Action.RESTART));
    pods.awaitGone(old);
    incident.what = String.format(Locale.ROOT, "a rollout, which took %.0f s", rollout.seconds());
  }

  private void grow(FaultRun incident) throws IOException, InterruptedException {
    incident.strike("scaled up by one pod, and down again");
    pods.send(KubectlRequest.to(Action.SCALE).with(pods.replicas + 1L));
    pods.awaitSteady(pods.replicas + 1);
    pods.send(KubectlRequest.to(Action.SCALE).with(pods.replicas));
  }

  /** What is timed from here on is the pause, in which the pods return. */
  private void endOutage(FaultRun incident, TimerProbe.Armed armed) throws InterruptedException {
    incident.outageSeconds = probe.longestWaitSeconds();
    probe.startTiming();
    armed.awaitFills(incident);
  }

  private boolean hasLargestClass(Node node) {
    return node.shards().stream().anyMatch(shard -> shard.startsWith(largestClass + "/"));
  }

  private String named(Node node) {
    return "%s (%s%s %s)"
        .formatted(
            node.pod().name(),
            node.oldest() ? "the oldest, " : "",
            hasLargestClass(node) ? "with" : "without",
            largestClass);
  }
}
