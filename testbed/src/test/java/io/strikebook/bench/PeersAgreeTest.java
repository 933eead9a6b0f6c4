package io.strikebook.bench;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PeersAgreeTest {
  @ParameterizedTest
  @EnumSource
  void bothPeersMakeTheSeriesMachinesTrades(Flow.Kind kind) {
    Flow flow = Flow.generate(kind, 20_000, SeriesEngine.PLAIN);
    Engine ours = Engine.named("strikebook").after(flow);

    assertThat(ours.trades()).isGreaterThan(500);
    assertThat(Engine.named("exchange-core").after(flow).digest()).isEqualTo(ours.digest());
    assertThat(Engine.named("parity").after(flow).digest()).isEqualTo(ours.digest());
    assertThat(Engine.named("strikebook-protected").after(flow).digest())
        .isNotEqualTo(ours.digest());
  }
}
