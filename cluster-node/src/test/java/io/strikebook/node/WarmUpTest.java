package io.strikebook.node;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class WarmUpTest {
  @Test
  void itsScenariosAreShippedAndRun() {
    assertThat(WarmUp.run()).isGreaterThan(1_000);
  }
}
