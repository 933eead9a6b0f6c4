package io.strikebook.chaos;

import java.io.IOException;

/** What a fault works with, and the two ways in which it is measured. */
record FaultContext(LocalCluster rig, LatencyProbe probe, TimerProbe timers) {
  /** Something done to the venue. */
  interface Act {
    void run() throws IOException, InterruptedException;
  }

  /** Notes the time from the blow until every series has answered, and sees the timers end. */
  void awaitRecovery(
      FaultRun incident, Stopwatch blow, LatencyProbe.Sweep sweep, TimerProbe.Armed armed)
      throws InterruptedException {
    awaitRecovery(incident, blow, sweep);
    armed.awaitFills(incident);
  }

  /** The same for a fault without timers. */
  void awaitRecovery(FaultRun incident, Stopwatch blow, LatencyProbe.Sweep sweep)
      throws InterruptedException {
    sweep.awaitEachShard();
    incident.askedSeconds = blow.seconds();
    sweep.await();
    incident.outageSeconds = blow.seconds();
  }

  /** Notes the longest wait of an order during something that should hardly be felt. */
  void gracefully(FaultRun incident, Act act) throws IOException, InterruptedException {
    probe.startTiming();
    act.run();
    incident.pauseSeconds = probe.longestWaitSeconds();
  }
}
