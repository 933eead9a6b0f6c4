package io.strikebook.fix.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.strikebook.config.MemberConfig;
import io.strikebook.config.Secret;
import java.util.Map;
import org.junit.jupiter.api.Test;

class AuthenticatorTest {
  private final MemberConfig member = MemberConfig.withDefaults("M", Secret.of("right"));
  private final Authenticator authenticator = new Authenticator(Map.of("M", member));

  @Test
  void wrongSecretsAreSlowedForTheirAddressUntilTheRightOneComes() throws Exception {
    for (int i = 0; i < Authenticator.FREE_FAILURES; i++) {
      assertThat(authenticator.takeTurnMillis("here", "M", 0)).isZero();
      assertThat(authenticator.authenticate("here", "M", "wrong")).isNull();
    }
    for (long waitMillis = 1_000; waitMillis <= 3_000; waitMillis += 1_000) {
      assertThat(authenticator.takeTurnMillis("here", "M", 0)).isEqualTo(waitMillis);
    }
    assertThatThrownBy(() -> authenticator.takeTurnMillis("here", "M", 0))
        .hasMessageStartingWith("too many failed logons");
    assertThat(authenticator.takeTurnMillis("there", "M", 0)).isZero();
    assertThat(authenticator.authenticate("here", "M", "right")).isEqualTo(member);
    assertThat(authenticator.takeTurnMillis("here", "M", 0)).isZero();
  }
}
