package io.strikebook.config;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.strikebook.member.RiskLimit;
import io.strikebook.protocol.Capacity;
import io.strikebook.protocol.SelfTradePrevention;
import io.strikebook.session.Schedule;
import io.strikebook.settings.ClassSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NodeConfigTest {
  private static final String SHA_256_OF_ABC =
      "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";

  @TempDir private Path folder;

  private NodeConfig read(Map<String, String> environment, String... texts) throws IOException {
    List<Path> files = new ArrayList<>();
    for (String text : texts) {
      Path file = folder.resolve(files.size() + ".conf");
      files.add(Files.writeString(file, text.replace("¶", "\r\n"), UTF_16));
    }
    return NodeConfig.read(files, environment);
  }

  @Test
  void byDefaultNothingListensBeyondLoopbackAndNobodyIsLetIn() throws IOException {
    NodeConfig config = read(Map.of());

    assertThat(config.gateways())
        .isEqualTo(
            new GatewayConfig(
                new Endpoint("127.0.0.1", 9880, null),
                Duration.ZERO,
                new Endpoint("127.0.0.1", 8080, null),
                null,
                Map.of(),
                null,
                null));
    assertThat(config.cluster().endpoint().bind()).isEqualTo("127.0.0.1");
    assertThat(config.database()).isNull();
  }

  @Test
  void laterFilesAndTheEnvironmentOverrideInAnyLetterCase() throws IOException {
    NodeConfig config =
        read(
            Map.of("STRIKEBOOK_HTTP_PORT", "81", "STRIKEBOOK_FIX_PORT", "tcp://10.0.0.1:9880"),
            "members.FIRM1 { secret = first-secret-1, largest-order = 5 }¶http.port = 80",
            "Members.firm1 { Largest-Order = 7, CAPACITIES = [c, M], cancel-on-disconnect = Yes, self-trade-prevention = Oldest, fix42-tags = on, risk-limits.burst { value = 2500.50, window = 1s, underlying = xyz } }¶FIX.port = 99");

    assertThat(config.gateways().members().values())
        .containsExactly(
            new MemberConfig(
                "FIRM1",
                Secret.of("first-secret-1"),
                true,
                7,
                200_000,
                0,
                Set.of(Capacity.PRIORITY_CUSTOMER, Capacity.MARKET_MAKER),
                1_000,
                null,
                Integer.MAX_VALUE,
                SelfTradePrevention.of(SelfTradePrevention.Action.OLDEST),
                Fix42Tags.ON,
                List.of(new RiskLimit("XYZ", RiskLimit.Measure.VALUE, 25_005_000, 1_000)),
                Set.of()));
    assertThat(config.gateways().http().port()).isEqualTo(81);
    assertThat(config.gateways().fix().port()).isEqualTo(99);
  }

  @Test
  void aMisspeltVariableIsRefusedAndThoseOfOtherProgramsAreNot() throws IOException {
    Map<String, String> others =
        Map.of(
            "STRIKEBOOK_JAVA_OPTS", "-Xmx1g",
            "STRIKEBOOK_TOKEN", "x",
            "STRIKEBOOK_SERVICE_HOST", "10.0.0.1",
            "STRIKEBOOK_FIX2_PORT", "tcp://10.0.0.1:9880");
    assertThat(read(others).gateways()).isEqualTo(read(Map.of()).gateways());
    assertThatThrownBy(() -> read(Map.of("STRIKEBOOK_CLUSTER_TLS_TRUSTSTORE", "ca.p12")))
        .isInstanceOf(ConfigurationException.class)
        .hasMessageEndingWith(
            "names no setting; the nearest is STRIKEBOOK_CLUSTER_TLS_TRUST_STORE");
  }

  @Test
  void secretsMayBeHashesOrFilesAndNeverPrint() throws IOException {
    Files.writeString(folder.resolve("feed.txt"), "the-feed-token\r\n");
    Path password = Files.writeString(folder.resolve("db.txt"), "the-db-password\n");
    NodeConfig config =
        read(
            Map.of("STRIKEBOOK_DATABASE_PASSWORD_FILE", password.toString()),
            "operator-token.sha256 = "
                + SHA_256_OF_ABC
                + "¶feed-token.file = feed.txt¶database.url = \"jdbc:postgresql://db/x?password=the-other\"");

    assertThat(config.gateways().operatorToken().matches("abc")).isTrue();
    assertThat(config.gateways().operatorToken().matches(SHA_256_OF_ABC)).isFalse();
    assertThat(config.gateways().feedToken().matches("the-feed-token")).isTrue();
    assertThat(config.database().password().reveal()).contains("the-db-password");
    assertThat(config.toString()).doesNotContain("the-");
  }

  @Test
  void classesAndTheScheduleAreWrittenNaturally() throws IOException {
    MarketConfig market =
        read(
                Map.of(),
                """
                classes.goog {
                  tick = nickel, coa = false, drill-period = 250 ms, stock-buffer = 0.0001
                  drill-buffer = [[1.9999, 0.10], [5, 0.20], [above, 4%]]
                }
                schedule {
                  regular = "9:30 - 16:00", holidays = [2027-12-24]
                  early-closes { 2027-11-26 = "13:00" }
                }
                """)
            .market();

    Map<String, String> settings =
        Map.of(
            "tick", "nickel",
            "coa", "off",
            "drill-period", "250ms",
            "stock-buffer", "0.0001",
            "drill-buffer", "1.9999:0.10,5:0.20,above:4%");
    assertThat(market.classes()).isEqualTo(Map.of("GOOG", ClassSettings.parse(settings)));
    List<LocalDate> holidays = List.of(LocalDate.of(2027, 12, 24));
    assertThat(market.schedule())
        .isEqualTo(
            new Schedule(570, 570, 570, 960, holidays, Map.of(LocalDate.of(2027, 11, 26), 780)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ¶membres.A.secret = x              | 0.conf, line 2: there is no setting membres; the nearest is members
          members.A.secert = hunter2-hunter2 | line 1: there is no setting members.a.secert; the nearest is members.a.secret
          members.A.largest-order = 5        | members.a.secret: every member needs one
          members.A.secret = hunter2         | line 1: members.a.secret: use 12 to 128 printable
          members.A.secret = hunter2@hunter2 | 0.conf, line 1: this is not HOCON
          feed-token = hunter2-hunter2¶operator-token = hunter2-hunter2 | it is also the secret of the operator
          feed-token.file = none.txt         | none.txt: there is no such file
          fix.port = 70000                   | line 1: fix.port: '70000' is not a whole number from 1 to 65535
          fix.clock-tolerance = 0            | fix.clock-tolerance: '0' is not a time from 1s to 600s
          members.A.daily-reset = "9:00 Oz"  | members.a.daily-reset: '9:00 Oz' is not a time such as
          members.A { secret = a-long-secret, drop-copy-of = [b] } | drop-copy-of names B, which is not a member that trades
          members.A { secret = a-long-secret, drop-copy-of = [A] } | drop-copy-of names A, which is not a member that trades
          fix = 9880                         | line 1: fix: write its settings in braces
          http.tls.key-store = keys.p12      | http.tls.password: the key store needs one
          classes.XYZ.dril-period = 1s       | the nearest is drill-period
          classes.XYZ {¶drill-period = 9s }  | line 2: classes.xyz.drill-period: drill-period=9s: use whole milliseconds
          classes.XYZ.drill-buffer = [5, 1]  | write a table as [[5, 0.10]
          schedule.holidays = [2027-12-24]   | a schedule needs the regular hours
          schedule.regular = "16:00-09:30"   | a close must be more than three minutes after the opening
          include "more.conf"                | includes more.conf; name each file with a --config of its own
          """)
  void aFaultIsRefusedWithItsPlaceAndWayOutAndNoSecret(String text, String refusal) {
    assertThatThrownBy(() -> read(Map.of(), text))
        .isInstanceOf(ConfigurationException.class)
        .hasMessageContaining(refusal)
        .hasMessageNotContaining("hunter2");
  }
}
