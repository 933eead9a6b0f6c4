package io.strikebook.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.strikebook.protocol.Price;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClassSettingsTest {
  private static final List<String> NAMES =
      List.of(
          "edition",
          "tick",
          "allocation",
          "customer-priority",
          "drill-buffer",
          "drill-period",
          "drill-periods",
          "fat-finger",
          "market-width",
          "open-width",
          "complex-tick",
          "complex-drill-buffer",
          "complex-fat-finger",
          "coa",
          "auction-period",
          "stock-buffer",
          "value-allowance");
  private static final List<String> PIECES =
      List.of(
          "0",
          "1",
          "5",
          "0.05",
          "99999",
          "999999999999",
          "-",
          ".",
          "%",
          "5%",
          "/",
          ":",
          ",",
          "above:",
          "5:1,above:",
          "off",
          "on",
          "ms",
          "s",
          " ");

  @Test
  void theDefaultsFollowTheEdition() {
    ClassSettings edgx = ClassSettings.DEFAULTS;
    ClassSettings bzx = ClassSettings.parse(Map.of(" Edition", "BZX-2020 "));
    assertThat(List.of(edgx.edition(), edgx.proRata(), edgx.customerPriority()))
        .isEqualTo(List.of(Edition.EDGX_2023, true, true));
    assertThat(List.of(bzx.edition(), bzx.proRata(), bzx.customerPriority()))
        .isEqualTo(List.of(Edition.BZX_2020, false, false));
  }

  @ParameterizedTest
  @CsvSource({
    "0.01, 0.10",
    "5.00, 0.10",
    "5.01, 0.25",
    "10.00, 0.25",
    "20.00, 0.50",
    "100.00, 1.00"
  })
  void aTableMayHoldAmountsAndShares(String price, String buffer) {
    ClassSettings settings =
        ClassSettings.parse(Map.of("drill-buffer", "5:0.10, above: 2.5%/0.25/1"));
    assertThat(Price.format(settings.drillBuffer().at(Price.parse(price)))).isEqualTo(buffer);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          edition | edgx-2021
          tick | 0
          drill-buffer | 0
          drill-buffer | 5:0.10,5:0.20,above:1
          drill-buffer | 5:0.10
          drill-period | 0ms
          drill-period | 3001ms
          drill-period | 1000
          drill-periods | 6
          market-width | 100%/10/5
          open-width | off
          complex-tick | 0.015
          auction-period | 99ms
          auction-period | 1.001s
          value-allowance | -0.01
          """)
  void aValueOutOfRangeIsRefusedWithItsSetting(String name, String value) {
    assertThatThrownBy(() -> ClassSettings.parse(Map.of(name, value)))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageStartingWith(name + "=" + value + ": ");
  }

  @Test
  void aMisspeltNameGetsTheNearest() {
    assertThatThrownBy(() -> ClassSettings.parse(Map.of("dril_buffer", "1")))
        .hasMessageEndingWith("the nearest is drill-buffer");
  }

  @Test
  void aRandomValueIsRefusedWithItsSettingOrGivesUsableBuffers() {
    SplittableRandom random = new SplittableRandom(1);
    int taken = 0;
    for (int run = 0; run < 20_000; run++) {
      String name = NAMES.get(random.nextInt(NAMES.size()));
      String value =
          random
              .ints(random.nextInt(6), 0, PIECES.size())
              .mapToObj(PIECES::get)
              .collect(Collectors.joining());
      try {
        assertUsable(ClassSettings.parse(Map.of(name, value)), name + "=" + value);
        taken++;
      } catch (IllegalArgumentException e) {
        assertThat(e).hasMessageStartingWith(name + "=" + value.strip() + ": ");
      }
    }
    assertThat(taken).isGreaterThan(500);
  }

  private static void assertUsable(ClassSettings settings, String setting) {
    for (long price : new long[] {1, Price.DOLLAR, Price.MAX}) {
      assertThat(settings.tick().tickAt(price)).as(setting).isPositive();
      assertThat(settings.openWidth().at(price)).as(setting).isBetween(0L, Price.MAX);
      if (!settings.drillBuffer().isOff()) {
        assertThat(settings.drillBuffer().at(price)).as(setting).isBetween(1L, Price.MAX);
      }
    }
  }
}
