package io.strikebook.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PriceTest {
  @ParameterizedTest
  @CsvSource({
    "1.05, 10500, 1.05",
    "-.5, -5000, -0.50",
    "+7., 70000, 7.00",
    "007.100000, 71000, 7.10",
    "10.9574, 109574, 10.9574",
    "0.001, 10, 0.0010",
    "-0, 0, 0.00"
  })
  void aDecimalIsReadExactlyAndWrittenWithTwoPlacesOrFour(
      String text, long amount, String written) {
    assertThat(Price.parse(text)).isEqualTo(amount);
    assertThat(Price.format(amount)).isEqualTo(written);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "-",
        ".",
        "1,05",
        "1.2.3",
        "1e3",
        " 1",
        "$1",
        "--1",
        "٣",
        "0.00001",
        "1000000000000.0001",
        "99999999999999999999"
      })
  void anythingElseIsRefusedByName(String text) {
    assertThatThrownBy(() -> Price.parse(text))
        .isInstanceOf(NumberFormatException.class)
        .hasMessageContaining("'" + text + "'");
  }

  @Test
  void randomTextIsReadAsBigDecimalReadsIt() {
    SplittableRandom random = new SplittableRandom(1);
    String alphabet = "00000001234567899..-+";
    for (int run = 0; run < 50_000; run++) {
      StringBuilder text = new StringBuilder();
      random
          .ints(random.nextInt(22), 0, alphabet.length())
          .forEach(i -> text.append(alphabet.charAt(i)));
      assertThat(parsed(text.toString())).as("%s", text).isEqualTo(exact(text.toString()));
    }
  }

  private static long parsed(String text) {
    try {
      long price = Price.parse(text);
      assertThat(Price.parse(Price.format(price))).isEqualTo(price);
      return price;
    } catch (NumberFormatException e) {
      return Price.NONE;
    }
  }

  private static long exact(String text) {
    try {
      BigDecimal value = new BigDecimal(text);
      return value.abs().compareTo(BigDecimal.TEN.pow(12)) > 0
          ? Price.NONE
          : value.movePointRight(4).longValueExact();
    } catch (NumberFormatException | ArithmeticException e) {
      return Price.NONE;
    }
  }
}
