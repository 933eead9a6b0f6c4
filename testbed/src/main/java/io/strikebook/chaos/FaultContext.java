package io.strikebook.chaos;

import java.io.IOException;

/** What a fault works with, and the two ways in which it is measured. */
record FaultContext(LocalCluster cluster, LatencyProbe probe, TimerProbe timers) {
  /** Something done to the venue. */
  interface Act {
    void run() throws IOException, InterruptedException;
  }

  /** Notes the time from the fault until every series has answered, and sees the timers end. */
  void awaitRecovery(
      FaultRun faultRun, Stopwatch sinceFault, LatencyProbe.Sweep sweep, TimerProbe.Armed armed)
      throws InterruptedException {
    awaitRecovery(faultRun, sinceFault, sweep);
    armed.awaitFills(faultRun);
  }

  /** The same for a fault without timers. */
  void awaitRecovery(FaultRun faultRun, Stopwatch sinceFault, LatencyProbe.Sweep sweep)
      throws InterruptedException {
    sweep.awaitEachShard();
    faultRun.askedSeconds = sinceFault.seconds();
    sweep.await();
    faultRun.outageSeconds = sinceFault.seconds();
  }

  /** Notes the longest wait of an order during something that should hardly be felt. */
  void gracefully(FaultRun faultRun, Act act) throws IOException, InterruptedException {
    probe.startTiming();
    act.run();
    faultRun.pauseSeconds = probe.longestWaitSeconds();
  }
}
