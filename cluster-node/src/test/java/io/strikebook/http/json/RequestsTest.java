package io.strikebook.http.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.strikebook.member.MemberRequest;
import io.strikebook.member.Product;
import io.strikebook.order.Terms;
import io.strikebook.protocol.Capacity;
import io.strikebook.protocol.Side;
import io.strikebook.settings.ClassSettings;
import java.io.IOException;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RequestsTest {
  private static final String ORDER =
      "{'clientOrderId':'A','symbol':'xyz   270618C00010000','side':'BUY','quantity':5,'price':'1.05'}";

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE"})
  void anOrderIsReadInAnyUnicodeFormAndLetterCase(String encoding) throws IOException {
    String text = (encoding.equals("UTF-16") ? "" : "\uFEFF") + ORDER.replace('\'', '"') + "\r\n";

    assertThat(InstructionJson.order(Json.read(text.getBytes(encoding))))
        .isEqualTo(
            new MemberRequest.Order(
                "A",
                Product.series("XYZ270618C00010000"),
                Terms.day(Side.BUY, 5, 10_500, Capacity.FIRM)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "'price':'1.05' | 'prise':'1.05' | price: is missing",
        "'1.05' | null | price: is missing",
        "'1.05' | true | price: must be a string or a number",
        "'1.05' | 1.00001 | price: '1.00001' is not a price",
        "'1.05' | 1e999 | price: is too large",
        ":5 | :1e999 | quantity: must be a whole number",
        ":5 | :5.001 | quantity: must be a whole number",
        "'1.05' | '1.00001' | price: '1.00001' is not a price",
        ":5 | :5.5 | quantity: must be a whole number",
        ":5 | :99999999999999999999 | quantity: must be a whole number",
        ":5 | :5,'quantity':6 | the JSON is malformed or repeats a name",
        ":5 | :5,'stop':'1' | stop: is not a field here",
        ":5 | :5,'allOrNone':true | allOrNone: is not a field here",
        ":5 | :5,'goodTill':'2027-01-05' | goodTill: goes only with",
        ":5 | :5,'legs':[] | the request: needs either a symbol or legs",
        "'BUY' | 'short' | side: must be one of [buy, sell]",
        "'A' | '\\ud800' | clientOrderId: an id has 1 to 64",
        "} | }{} | the JSON is malformed"
      })
  void aFaultIsRefusedWithItsPlace(String part, String replacement, String cause) {
    assertThatThrownBy(() -> order(ORDER.replace(part, replacement)))
        .isInstanceOf(Problem.class)
        .hasMessageStartingWith(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        ":5 | :5.0",
        ":5 | :0.5e1",
        ":5 | :4.999999999999999",
        "'1.05' | 1.05",
        "'1.05' | 1.0500000000000003",
        "'1.05' | 1.0499999523162842",
        "'1.05' | '1.0499999999999998'"
      })
  void aNumberIsReadAsItsProgramMeantIt(String part, String replacement) {
    assertThat(order(ORDER.replace(part, replacement))).isEqualTo(order(ORDER));
  }

  @Test
  void aMangledRequestIsReadOrRefusedAndNothingElse() {
    Random random = new Random(8);
    String alphabet = "{}[]':,.-019 xC\\\u0000é";
    int read = 0;
    for (int i = 0; i < 20_000; i++) {
      StringBuilder text = new StringBuilder(ORDER);
      int at = random.nextInt(text.length());
      text.replace(
          at, at + random.nextInt(3), "" + alphabet.charAt(random.nextInt(alphabet.length())));
      try {
        order(text.toString());
        read++;
      } catch (Problem refusal) {
        assertThat(refusal.status()).isEqualTo(400);
      }
    }
    assertThat(read).isBetween(100, 10_000);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{}",
        "{'edition':'bzx-2020','tick':'nickel','drill-buffer':'off','drill-period':'0.25s'}",
        "{'edition':'cboe-2025','force-open-after':'off','underlying':'QRS','close-time':'16:15'}",
        "{'wide-threshold':'0.50','wide-adjustment':'1:0.10,above:0.20','force-open-after':'5s'}",
        "{'tick':'0.0025','market-width':'12.5%/1/2','fat-finger':'1:0.10,above:1000%','coa':'off'}"
      })
  void settingsAreReadBackAsTheyWereWritten(String text) {
    ClassSettings settings = SettingsJson.read(fields(text));

    assertThat(SettingsJson.read(fields(SettingsJson.write(settings).toString())))
        .isEqualTo(settings);
  }

  @Test
  void aClassThatUsesNothingNewShowsTheFirstReleasesSettingsAlone() {
    assertThat(SettingsJson.write(ClassSettings.DEFAULTS)).hasSize(17);
  }

  private static MemberRequest order(String text) {
    JsonFields body = fields(text);
    MemberRequest order = InstructionJson.order(body);
    body.end();
    return order;
  }

  private static JsonFields fields(String text) {
    return Json.read(text.replace('\'', '"').getBytes(UTF_8));
  }
}
