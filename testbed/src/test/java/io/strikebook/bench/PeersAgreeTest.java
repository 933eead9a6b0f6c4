package io.strikebook.bench;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PeersAgreeTest {
  @ParameterizedTest
  @EnumSource
  void bothPeersMakeTheSeriesMachinesTrades(BenchmarkFlow.Kind kind) {
    BenchmarkFlow flow = BenchmarkFlow.generate(kind, 20_000, SeriesEngine.PLAIN);
    BenchmarkedEngine ours = BenchmarkedEngine.named("strikebook").after(flow);

    assertThat(ours.trades()).isGreaterThan(500);
    assertThat(BenchmarkedEngine.named("exchange-core").after(flow).digest())
        .isEqualTo(ours.digest());
    assertThat(BenchmarkedEngine.named("parity").after(flow).digest()).isEqualTo(ours.digest());
    assertThat(BenchmarkedEngine.named("strikebook-protected").after(flow).digest())
        .isNotEqualTo(ours.digest());
  }
}
