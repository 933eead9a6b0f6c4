package io.strikebook.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDate;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OccSymbolTest {
  @ParameterizedTest
  @ValueSource(strings = {"GOOG160115P00752500", "GOOG  160115P00752500", " goog 160115p00752500 "})
  void aSymbolIsReadPaddedOrNot(String text) {
    OccSymbol symbol = OccSymbol.parse(text);
    assertThat(symbol)
        .isEqualTo(new OccSymbol("GOOG", LocalDate.of(2016, 1, 15), Right.PUT, 7_525_000));
    assertThat(symbol).hasToString("GOOG160115P00752500");
    assertThat(symbol.padded()).isEqualTo("GOOG  160115P00752500");
  }

  @Test
  void aRootMayEndInADigit() {
    assertThat(OccSymbol.parse("GOOG1160115C00750000").root()).isEqualTo("GOOG1");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "GOOG",
        "160115C00750000",
        "TOOLONG160115C00750000",
        "GOOG160230C00750000",
        "GOOG160115X00750000",
        "GOOG160115C0075000",
        "GOOG160115C00000000"
      })
  void anythingElseIsRefused(String text) {
    assertThatThrownBy(() -> OccSymbol.parse(text)).isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void aDamagedSymbolIsRefusedOrKeepsItsText() {
    SplittableRandom random = new SplittableRandom(1);
    String alphabet = "0123456789CPcz -.+\0٣";
    int taken = 0;
    for (int run = 0; run < 20_000; run++) {
      StringBuilder text = new StringBuilder("GOOG  160115C00750000");
      for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
        int at = random.nextInt(text.length());
        text.replace(
            at,
            at + random.nextInt(3),
            String.valueOf(alphabet.charAt(random.nextInt(alphabet.length()))));
      }
      try {
        OccSymbol symbol = OccSymbol.parse(text.toString());
        assertThat(symbol.toString()).isEqualToIgnoringCase(text.toString().replace(" ", ""));
        assertThat(OccSymbol.parse(symbol.padded())).isEqualTo(symbol);
        taken++;
      } catch (IllegalArgumentException e) {
        assertThat(e).isExactlyInstanceOf(IllegalArgumentException.class);
      }
    }
    assertThat(taken).isBetween(1_000, 19_000);
  }
}
