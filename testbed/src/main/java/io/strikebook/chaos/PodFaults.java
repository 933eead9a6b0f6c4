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
  public void inject(Fault fault, FaultRun faultRun) throws IOException, InterruptedException {
    List<Node> all = pods.awaitSteady(pods.replicas);
    Node any = all.get(faultRun.random.nextInt(all.size()));
    // The others may have little to lose.
    Node largest = all.stream().filter(this::hasLargestClass).findFirst().orElse(any);
    probe.startTiming();
    switch (fault) {
      case KILL -> kill(faultRun, any);
      case KILL_OLDEST -> kill(faultRun, all.stream().filter(Node::oldest).findAny().orElseThrow());
      case KILL_LARGEST -> kill(faultRun, largest);
      case FORCE_DELETE ->
          forceDelete(faultRun, "forced deletion of " + named(largest), List.of(largest));
      case KILL_ALL -> forceDelete(faultRun, "forced deletion of all pods", all);
      case DATABASE_KILL -> deleteDatabase(faultRun, any);
      case STOP -> delete(faultRun, largest);
      case ROLLING_RESTART -> rollOut(faultRun, all);
      case GROW -> grow(faultRun);
      default -> throw new IllegalArgumentException(fault + " is not a fault of pods");
    }
    pods.awaitSteady(pods.replicas);
    faultRun.pauseSeconds = probe.longestWaitSeconds();
  }

  private void kill(FaultRun faultRun, Node node) throws IOException, InterruptedException {
    TimerProbe.Armed armed = timers.arm(node.shards());
    faultRun.hadLargestClass = hasLargestClass(node);
    faultRun.inject("kill -9 of the process in " + named(node));
    pods.send(KubectlRequest.to(Action.KILL, node.pod()).with(node.pid()));
    armed.faultInjected();
    probe.sweep().await();
    endOutage(faultRun, armed);
    pods.awaitGone(List.of(node));
  }

  private void forceDelete(FaultRun faultRun, String what, List<Node> nodes)
      throws IOException, InterruptedException {
    TimerProbe.Armed armed = timers.arm(nodes.get(0).shards());
    faultRun.hadLargestClass = nodes.stream().anyMatch(this::hasLargestClass);
    faultRun.inject(what);
    pods.send(
        KubectlRequest.to(Action.FORCE_DELETE, nodes.stream().map(Node::pod).toArray(Pod[]::new)));
    pods.awaitGone(nodes);
    probe.sweep().await();
    endOutage(faultRun, armed);
  }

  private void deleteDatabase(FaultRun faultRun, Node node)
      throws IOException, InterruptedException {
    TimerProbe.Armed armed = timers.arm(node.shards());
    faultRun.inject("deletion of the database's pod, with a second's grace");
    pods.send(KubectlRequest.to(Action.DELETE_DATABASE));
    probe.sweep().await();
    endOutage(faultRun, armed);
  }

  private void delete(FaultRun faultRun, Node node) throws IOException, InterruptedException {
    faultRun.inject("graceful deletion of " + named(node));
    pods.send(KubectlRequest.to(Action.DELETE, node.pod()));
    pods.awaitGone(List.of(node));
  }

  private void rollOut(FaultRun faultRun, List<Node> old) throws IOException, InterruptedException {
    Stopwatch rollout = faultRun.inject("a rollout");
    pods.send(KubectlRequest.to(Action.RESTART));
    pods.awaitGone(old);
    faultRun.what = String.format(Locale.ROOT, "a rollout, which took %.0f s", rollout.seconds());
  }

  private void grow(FaultRun faultRun) throws IOException, InterruptedException {
    faultRun.inject("scaled up by one pod, and down again");
    pods.send(KubectlRequest.to(Action.SCALE).with(pods.replicas + 1L));
    pods.awaitSteady(pods.replicas + 1);
    pods.send(KubectlRequest.to(Action.SCALE).with(pods.replicas));
  }

  /** What is timed from here on is the pause, in which the pods return. */
  private void endOutage(FaultRun faultRun, TimerProbe.Armed armed) throws InterruptedException {
    faultRun.outageSeconds = probe.longestWaitSeconds();
    probe.startTiming();
    armed.awaitFills(faultRun);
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
