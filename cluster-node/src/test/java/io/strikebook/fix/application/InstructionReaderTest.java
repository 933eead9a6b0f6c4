package io.strikebook.fix.application;

import static org.assertj.core.api.Assertions.assertThat;

import io.strikebook.fix.codec.FixFields;
import io.strikebook.member.Booking;
import io.strikebook.member.MemberRequest;
import io.strikebook.order.Terms;
import io.strikebook.protocol.Capacity;
import io.strikebook.protocol.PriceAdjust;
import io.strikebook.protocol.SelfTradePrevention;
import io.strikebook.protocol.Side;
import io.strikebook.protocol.TimeInForce;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import quickfix.UnsupportedMessageType;

class InstructionReaderTest {
  private static final String CALL = "XYZ270618C00010000";
  private static final String BUY = "11=A|54=1|38=10|40=2|44=1.05|";
  private static final String ORDER = BUY + "55=" + CALL + "|";
  private static final String LEGS = "555=2|600=" + CALL + "|623=1|624=1|600=XYZ|623=100|624=2";
  private static final String SIDES = "552=2|54=1|11=A|38=5|54=2|11=B|38=5|";

  @Test
  void whatEnginesSendByHabitChangesNothing() {
    String habits =
        "21=1|60=20270104-15:00:00|15=USD|167=OPT|207=XCBO|100=C|111=10|210=0|110=0|99=0.00|18=1|231=100|63=0|1028=N|9999=x|202=10|201=1|200=202706|205=18|541=20270618|48=17|22=8";
    assertThat(read("D", ORDER + habits)).isEqualTo(read("D", ORDER + "59=0"));
    assertThat(order(ORDER.replace("2|44=1.05", "1|44=0") + "59=0").terms().isMarket()).isTrue();
    assertThat(order(ORDER + habits).booking()).isNull();
  }

  @Test
  void readsEachInstruction() {
    Terms terms =
        order(ORDER + "18=6 f|110=3|7928=DMdesk|9479=P|59=6|126=20270105-02:00:00.250").terms();
    assertThat(terms)
        .isEqualTo(
            Terms.builder(Side.BUY, 10, 10_500)
                .postOnly(true)
                .sweep(true)
                .minQuantity(3)
                .selfTrade(new SelfTradePrevention(SelfTradePrevention.Action.DECREMENT, "desk"))
                .adjust(PriceAdjust.ONCE)
                .timeInForce(TimeInForce.GTD)
                .goodTill(LocalDate.of(2027, 1, 4))
                .expiresMillis(Instant.parse("2027-01-05T02:00:00.250Z").toEpochMilli())
                .build());
    assertThat(order(ORDER + "9303=P").terms().postOnly()).isTrue();
    assertThat(order(ORDER + "9479=R").terms().adjust()).isEqualTo(PriceAdjust.CANCEL);
  }

  @ParameterizedTest
  @CsvSource({
    "204=0,C",
    "204=1,F",
    "528=A,C",
    "528=I,C",
    "528=P,F",
    "528=W,B",
    "528=P|529=5,M",
    "529=1 4,N",
    "47=U|204=0|528=A,U",
    "204=1|528=A,B",
    "529=1,F"
  })
  void readsACapacityFromAnyOfItsTags(String fields, String capacity) {
    assertThat(order(ORDER + fields).terms().capacity()).isEqualTo(Capacity.parse(capacity));
  }

  @ParameterizedTest
  @CsvSource({
    "0.30000000000000004,3000",
    "1.1999999999999999556,12000",
    "5.551115123125783E-17,0",
    "-0.7000000000000001,-7000"
  })
  void aPriceWithFloatingPointNoiseIsThePriceThatItMeans(String text, long price) {
    assertThat(order(ORDER.replace("1.05", text) + "59=0").terms().limit()).isEqualTo(price);
  }

  @Test
  void aPriceOffTheGridIsQuotedInItsRefusal() {
    assertThat(refusal("D", ORDER.replace("1.05", "1.050001") + "59=0"))
        .startsWith("tick: tag 44 is 1.050001,");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "111=5",
        "210=5",
        "211=0.05",
        "168=20270104-16:00:00",
        "18=M",
        "18=6 K",
        "18=G",
        "99=1.00",
        "555=2",
        "15=EUR",
        "9303=R",
        "9479=x",
        "7928=N",
        "7928=XF",
        "7928=NF12345678901234567",
        "126=20270104",
        "432=20270105",
        "204=4",
        "77=X",
        "6253=0.10",
        "202=11",
        "201=0",
        "541=20270619",
        "200=202707",
        "200=202706|205=19",
        "48=XYZ270618P00010000"
      })
  void refusesAnOrderByTheTagAtFault(String field) {
    assertThat(refusal("D", ORDER + field))
        .contains("tag " + field.substring(0, field.indexOf('=')) + " ");
  }

  @Test
  void aLimitOnAnOrderThatWouldNotKeepToItIsRefused() {
    assertThat(refusal("D", ORDER.replace("40=2", "40=1") + "59=0")).contains("tag 44 ");
    assertThat(refusal("D", ORDER.replace("40=2", "40=3") + "99=1")).contains("tag 44 ");
  }

  @Test
  void aLegMayBeAPutOrACallByTag1358() {
    String parts = LEGS.replace(CALL, "XYZ|611=20270618|612=10|1358=1");
    assertThat(read("AB", BUY + parts)).isEqualTo(read("AB", BUY + LEGS));
    assertThat(refusal("AB", BUY + LEGS.replace(CALL, CALL + "|1358=0"))).contains("tag 1358 ");
  }

  @Test
  void refusesCapacitiesThatConflict() {
    assertThat(refusal("D", ORDER + "47=F|204=0"))
        .isEqualTo("invalid: tag 204 is '0', which conflicts with the capacity in tag 47");
    assertThat(refusal("D", ORDER + "47=C|528=P")).contains("tag 528");
    assertThat(refusal("D", ORDER + "47=C|529=5")).contains("tag 529");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "18=G",
        "18=6",
        "110=1",
        "126=20270104-16:00:00",
        "7928=NF",
        "9303=P",
        "9479=R",
        "59=1",
        "9044=0.10"
      })
  void aCrossTakesNoInstruction(String field) {
    String cross = "549=1|550=1|44=0.40|" + SIDES + LEGS;
    assertThat(read("As", cross)).isInstanceOf(MemberRequest.Aim.class);
    assertThat(refusal("As", field + "|" + cross))
        .contains("tag " + field.substring(0, field.indexOf('=')) + " ");
  }

  @Test
  void aQccsPriceMustBeTheNetOfItsLegs() {
    String qcc = "549=2|" + SIDES + LEGS.replace("624=1", "624=1|566=2.00") + "|566=30.00";
    for (String price : List.of("", "44=0|", "44=-28.00|")) {
      assertThat(read("As", price + qcc)).isInstanceOf(MemberRequest.Qcc.class);
    }
    assertThat(refusal("As", "44=28.00|" + qcc)).contains("tag 44", "-28.00");
  }

  @Test
  void eachSideOfACrossHasItsOwnBookingOverTheSharedOne() {
    var cross =
        (MemberRequest.Aim)
            read("As", "50=DESK|1=BOTH|549=1|550=1|44=0.40|" + SIDES + "1=OWN|" + LEGS);
    assertThat(List.of(cross.first().booking(), cross.second().booking()))
        .extracting(booking -> booking.account() + " " + booking.senderSubId())
        .containsExactly("BOTH DESK", "OWN DESK");
  }

  @Test
  void readsASeriesFromItsSecurityId() {
    for (String symbol : List.of("", "55=XYZ|", "55=[N/A]|")) {
      assertThat(order(BUY + symbol + "48=" + CALL + "|22=8").product().symbol()).isEqualTo(CALL);
    }
    assertThat(refusal("D", BUY + "55=ABC|48=" + CALL)).contains("tag 55");
    assertThat(refusal("D", BUY + "48=" + CALL + "|22=4")).contains("tag 22");
    assertThat(refusal("D", BUY + "48=US0378331005|22=4")).contains("tag 48");
  }

  @Test
  void aQuoteExpiresAtTheEarliestOfItsTimesAndTakesTheDefaultSizes() {
    String entry = "299=E|55=" + CALL + "|132=1.00|133=1.10|135=7";
    var message =
        (MemberRequest.MassQuote)
            read(
                "i",
                "117=Q|7928=OF|293=5|296=1|302=1|367=19700101-00:00:02|295=2|"
                    + entry
                    + "|62=19700101-00:00:01|"
                    + entry);
    assertThat(message.quotes())
        .extracting(
            quote ->
                quote.bidSize()
                    + " "
                    + quote.offerSize()
                    + " "
                    + quote.instructions().expiresMillis()
                    + " "
                    + quote.instructions().selfTrade().action())
        .containsExactly("5 7 1000 OLDEST", "5 7 2000 OLDEST");
  }

  @Test
  void whatReportsWouldRepeatHasLimits() {
    assertThat(refusal("D", ORDER + "1=" + "a".repeat(65))).contains("tag 1 ", "64 characters");
    assertThat(refusal("D", ORDER + "453=9" + "|448=P|452=1".repeat(9)))
        .contains("tag 453", "8 parties");
    assertThat(refusal("D", ORDER + "453=5" + ("|448=" + "p".repeat(60)).repeat(5)))
        .contains("256 characters");
    assertThat(refusal("D", ORDER + "453=1|448=P|452=99")).contains("tag 452");
    assertThat(order(ORDER + "58=" + "t".repeat(500)).booking().text())
        .hasSize(Booking.MAX_TEXT_LENGTH);
  }

  @Test
  void aMassCancelOfAClassCannotBeNarrowedByAnExpiry() {
    assertThat(refusal("q", "11=M|530=2|55=XYZ|541=20270618")).contains("tag 541");
  }

  static FixFields message(String type, String body) {
    return FixFields.parse(
        ("8=FIX.4.4|9=0|35=" + type + "|" + body + "|10=000|").replace('|', FixFields.SOH));
  }

  private static MemberRequest.Order order(String body) {
    return (MemberRequest.Order) read("D", body);
  }

  private static String refusal(String type, String body) {
    return ((MemberRequest.Malformed) read(type, body)).refusal().text();
  }

  private static MemberRequest read(String type, String body) {
    try {
      return InstructionReader.read("M", message(type, body));
    } catch (UnsupportedMessageType e) {
      throw new AssertionError(e);
    }
  }
}
