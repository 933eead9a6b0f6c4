package io.strikebook.load;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CpuUsageTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          all have time to spare            | 0.1 | 0.1  | 0.50 | 0.10 | false | false
          the venue fills the cores         | 0.2 | 0.1  | 0.99 | 0.20 | false | true
          the sender waits for a core       | 0.8 | 0.4  | 0.99 | 0.95 | false | true
          the sender waits for its own lock | 0.8 | 0.4  | 0.60 | 0.95 | true  | false
          one thread has a core to itself   | 1.1 | 0.95 | 0.99 | 0.20 | true  | false
          the generator fills the cores     | 1.9 | 0.5  | 0.99 | 0.95 | true  | false
          """)
  void theGeneratorIsNotBlamedForCoresThatOthersTook(
      String when,
      double generatorCores,
      double busiestThreadCores,
      double machineBusyShare,
      double senderBusyShare,
      boolean generatorBound,
      boolean machineBound) {
    CpuUsage used = new CpuUsage(2, generatorCores, busiestThreadCores, machineBusyShare);

    assertThat(used.isGeneratorBound(senderBusyShare)).as(when).isEqualTo(generatorBound);
    assertThat(used.isMachineBound()).as(when).isEqualTo(machineBound);
  }

  @Test
  void theMachineIsBusyForAllButItsIdleTimeAndItsWaitsForTheDisk() {
    CpuUsage.Ticks before = CpuUsage.Ticks.parse("cpu  100 0 50 800 50 0 0 0 30 0");
    CpuUsage.Ticks after = CpuUsage.Ticks.parse("cpu  200 20 70 840 60 0 5 5 90 0");

    assertThat(after.busyShareSince(before)).isEqualTo(0.75);
    assertThat(after.busyShareSince(after)).isZero();
  }
}
