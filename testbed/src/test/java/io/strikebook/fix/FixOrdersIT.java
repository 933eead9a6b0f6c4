package io.strikebook.fix;

import static io.strikebook.rawfix.RawFixClient.value;
import static org.assertj.core.api.Assertions.assertThat;

import io.strikebook.http.client.FeedRow;
import io.strikebook.protocol.OccSymbol;
import io.strikebook.protocol.Price;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Orders, quotes and their refusals, over FIX against a real node. */
@ExtendWith(SharedVenue.Resolver.class)
class FixOrdersIT {
  private final SharedVenue venue;
  private final SharedVenue.Chain chain;
  private final RawMember one;
  private final RawMember other;
  private final String call;

  FixOrdersIT(SharedVenue venue) throws IOException {
    this.venue = venue;
    chain = venue.list(Map.of("drill-period", "100ms"));
    call = "|55=" + chain.call();
    one = venue.logOn();
    other = venue.logOn();
  }

  @AfterEach
  void logOut() throws IOException {
    one.logOut();
    other.logOut();
  }

  @Test
  void everySpellingNamesOneBookAndIsRepeatedAsWritten() {
    String padded = OccSymbol.parse(chain.call()).padded();
    String parts = "55=" + chain.root() + "|541=20270618|201=1|202=10.00";
    one.send(
        "D",
        "11=S|1=ACCOUNT|21=1|453=1|448=X|447=D|452=3|354=3|355=a|b|55="
            + padded
            + "|54=2|38=10.0|40=2|44=1.5|77=O");
    one.expect("150=0|39=0|11=S|55=" + padded + "|44=1.50|151=10|14=0");
    other.send("D", "11=B|" + parts + "|54=1|38=4|40=2|44=1.55|47=C");
    other.expect("150=0|" + parts);
    other.expect("150=F|39=2|32=4|31=1.50|6=1.50|151=0|" + parts);
    one.expect("150=F|39=1|32=4|31=1.50|151=6|14=4");
  }

  @Test
  void aChainOfChangesNeedsNoAnswerInBetween() {
    one.write(
        one.encode("D", one.nextOut++, "11=A|54=1|38=10|40=2|44=1" + call)
            + one.encode("G", one.nextOut++, "11=B|41=A|54=1|38=7|40=2|44=1.01" + call)
            + one.encode("F", one.nextOut++, "11=C|41=B|54=1" + call));
    String order = value(one.expect("150=0|11=A"), 37);
    one.expect("150=5|39=0|11=B|41=A|38=7|44=1.01|37=" + order);
    one.expect("150=4|39=4|11=C|41=B|151=0|58=user");
    one.send("H", "11=B|790=Q|54=1" + call);
    one.expect("150=I|39=4|790=Q|37=" + order);
    one.send("F", "11=D|41=B|54=1" + call);
    one.expect("35=9|434=1|39=4|102=0|58=unknown-order*");
  }

  @Test
  void badInputIsRefusedWithItsCauseAndTheSessionGoesOn() {
    refused(
        "11=1|55=NOPE270618C00010000|54=1|38=1|40=2|44=1",
        "150=8|39=8|103=1|58=invalid: the series NOPE*");
    refused("11=2|54=1|38=1|40=2|44=3.01" + call, "150=8|58=tick: 3.01*");
    refused("11=3|54=1|38=1|40=2|44=1.00001" + call, "150=8|58=tick*");
    refused("11=4|54=1|38=0|40=2|44=1" + call, "150=8|103=13|58=invalid: the quantity 0*");
    refused("11=5|54=1|38=1000000000000|40=2|44=1" + call, "150=8|103=13|58=invalid*");
    refused("11=6|54=1|38=1.5|40=2|44=1" + call, "150=8|58=invalid: tag 38*");
    refused("11=7|54=1|38=1|40=2" + call, "150=8|58=invalid: a limit order needs a price*");
    refused("11=8|54=9|38=1|40=2|44=1" + call, "150=8|58=invalid: tag 54*");
    refused(
        "11=9|54=1|38=1|40=2|44=1|55=" + chain.root() + "|541=20271301|201=1|202=10",
        "150=8|58=invalid: tag 541*");
    refused("11=" + "x".repeat(2_000) + "|54=1|38=1|40=2|44=1" + call, "150=8|58=invalid: an id*");
    refused("11=a\nb|54=1|38=1|40=2|44=1" + call, "150=8|11=a?b|58=invalid: an id*");
    refused(
        "11=10|38=1|40=2|44=1" + call, "35=3|373=1|371=54|58=invalid: required tag 54 is missing");
    refused("11=11|54=1|38=1|38=2|40=2|44=1" + call, "35=3|373=13|371=38");
    refused("11=12|54=1|38=|40=2|44=1" + call, "35=3|373=4|371=38");
    one.send("R", "131=1");
    one.expect("35=j|380=3|372=R");
    one.send("D", "11=OK|54=1|38=1|40=2|44=1" + call);
    one.expect("150=0");
    refused("11=OK|54=1|38=1|40=2|44=1" + call, "150=8|103=6|37=NONE|58=duplicate*");
    one.send("G", "11=TURN|41=OK|54=2|38=1|40=2|44=1" + call);
    one.expect("35=9|434=2|39=0|58=invalid: a replace cannot change*");
  }

  @Test
  void aMemberCannotSeeOrTouchAnothersOrder() {
    one.send("D", "11=MINE|54=1|38=1|40=2|44=1" + call);
    String order = value(one.expect("150=0"), 37);
    other.send("F", "11=X|41=MINE|37=" + order);
    other.expect("35=9|102=1|37=NONE");
    other.send("G", "11=Y|37=" + order + "|38=5|40=2|44=1");
    other.expect("35=9|102=1|37=NONE");
    other.send("H", "37=" + order);
    other.expect("150=I|39=8|37=NONE");
    other.send("q", "11=Z|530=7");
    other.expect("35=r|531=7|533=0");
    one.send("F", "11=BY-NUMBER|37=" + order);
    one.expect("150=4|41=MINE");
  }

  @Test
  void aMembersLimitsHold() throws IOException {
    try (RawMember limited = venue.logOn("LIMITED")) {
      limited.send("D", "11=1|54=1|38=11|40=2|44=1" + call);
      limited.expect("150=8|103=3|58=member-limit: the quantity 11*");
      limited.send("D", "11=2|54=1|38=1|40=2|44=1|47=C" + call);
      limited.expect("150=8|58=member-limit: this member may not use the capacity C");
      limited.send("i", "117=Q|296=1|302=1|295=1|299=a|132=1|134=1" + call);
      limited.expect("35=b|297=5|300=9");
      limited.send("AB", "11=3|54=1|38=1|40=2|44=0|" + spread());
      limited.expect("150=8|58=member-limit: this member may use 0 new*");
    }
  }

  @Test
  void eachStepOfADrillThroughIsRestated() {
    other.send("D", "11=S|54=2|38=1|40=2|44=1.00" + call);
    other.expect("150=0");
    one.send("D", "11=B|54=1|38=2|40=2|44=1.25" + call);
    one.expect("150=0");
    one.expect("150=F|31=1.00");
    one.expect("150=D|378=3|39=1|44=1.10");
    one.expect("150=D|378=3|44=1.20");
    one.expect("150=D|378=3|44=1.25");
    other.expect("150=F");
  }

  @Test
  void quotesAreAcknowledgedOnceTradeAndAreCancelled() {
    one.send(
        "i",
        "117=Q|296=2|302=1|295=1|299=c"
            + call
            + "|132=1|133=1.2|134=5|135=5|302=2|295=2|299=p|55="
            + chain.put()
            + "|132=2|133=1|134=5|135=5|299=n|55=NOPE|132=1|134=1");
    one.expect("35=b|117=Q|297=0|295=2|299=p|368=7|299=n|368=1");
    other.send("D", "11=B|54=1|38=2|40=2|44=1.2|59=3" + call);
    other.expect("150=0");
    other.expect("150=F|31=1.20");
    one.expect("150=F|11=c|54=2|32=2|151=3" + call);
    one.send("Z", "117=Z|298=1|295=1" + call);
    one.expect("35=b|117=Z|297=1");
    other.send("D", "11=C|54=1|38=2|40=2|44=1.2|59=3" + call);
    other.expect("150=0");
    other.expect("150=4|14=0|58=ioc");
  }

  @Test
  void aMassCancelKeepsToItsScope() {
    one.send("D", "11=C|54=1|38=1|40=2|44=1" + call);
    one.expect("150=0");
    one.send("D", "11=P|54=1|38=1|40=3|99=2|59=6|432=20270105|55=" + chain.put());
    one.expect("150=0|40=3|99=2.00|59=6|432=20270105");
    one.send("q", "11=X|530=5");
    one.expect("35=r|531=0|58=invalid: tag 530*");
    one.send("q", "11=Y|530=1" + call);
    one.expect("35=r|11=Y|531=1|533=1");
    one.expect("150=4|11=C");
    one.send("q", "11=Z|530=2|311=" + chain.root());
    one.expect("35=r|531=2|533=1");
    one.expect("150=4|11=P");
  }

  @Test
  void aStrategyWrittenInReverseTradesAndEachSeesItsOwnLegs() {
    venue
        .feed()
        .feed(
            FeedRow.away(chain.call(), 20_000, 22_000), FeedRow.away(chain.put(), 10_000, 12_000));
    one.send("AB", "11=A|54=1|38=3|40=2|44=0.95|9303=BL|" + spread());
    one.expect("150=0|442=3|555=2|55=" + chain.root());
    one.send("AC", "11=B|41=A|54=1|38=3|40=2|44=1.00|" + spread());
    one.expect("150=5|44=1.00");
    other.send(
        "AB",
        "11=R|54=1|38=3|40=2|44=-1|9303=BL|555=2|624=1|623=1|600="
            + chain.put()
            + "|624=2|600="
            + chain.call()
            + "|623=1");
    other.expect("150=0");
    other.expect("150=F|442=3|54=1|32=3|31=-1.00");
    String put = other.expect("150=F|442=2|54=1|32=3|55=" + chain.put());
    String sold = other.expect("150=F|442=2|54=2|32=3" + call);
    assertThat(Price.parse(value(sold, 31)) - Price.parse(value(put, 31))).isEqualTo(Price.DOLLAR);
    one.expect("150=F|442=3|11=B|31=1.00");
    one.expect("442=2|54=1|31=" + value(sold, 31) + call);
    one.expect("442=2|54=2|31=" + value(put, 31));
  }

  @Test
  void badLegsAreRefusedAndNeverReadInPart() {
    String first = leg(chain.call(), 1, 1);
    refusedLegs(
        "555=2" + first + leg(chain.root() + "270618P00099000", 1, 2),
        "150=8|58=invalid: the leg*");
    refusedLegs(
        "555=2" + first + first, "150=8|58=invalid: the leg " + chain.call() + " is repeated");
    refusedLegs(
        "555=2" + first + leg(venue.list(Map.of()).put(), 1, 2), "150=8|58=invalid: the leg*");
    refusedLegs("555=2" + first + leg(chain.put(), 0, 2), "150=8|58=invalid: the leg*");
    refusedLegs(
        "555=2" + leg(chain.call(), 2, 1) + leg(chain.put(), 2, 2),
        "150=8|58=invalid: the ratios are not in lowest*");
    refusedLegs(
        "555=17" + first.repeat(17), "150=8|58=invalid: a strategy has 2 to 16 legs, not 17");
    refusedLegs("555=0", "150=8|58=invalid: a strategy has 2 to 16 legs, not 0");
    refusedLegs(
        "555=2" + first + leg(chain.put(), 1, 2) + leg(chain.root(), 100, 1),
        "35=3|373=16|371=555");
    refusedLegs("555=2" + first + "|624=2|623=1|600=" + chain.put(), "35=3|373=13");
    one.send("AB", "11=T|54=1|38=1|40=2|44=0.005|" + spread());
    one.expect("150=8|58=tick*");
    refusedLegs("555=2|600=|623=1|624=1" + first, "35=3|373=4");
    refusedLegs("555=2" + leg("[N/A]", 1, 1) + first, "150=8|58=invalid*");
  }

  private void refused(String order, String answer) {
    one.send("D", order);
    one.expect(answer);
  }

  private void refusedLegs(String legs, String answer) {
    one.send("AB", "11=L" + one.nextOut + "|55=" + chain.root() + "|54=1|38=1|40=2|44=1|" + legs);
    one.expect(answer);
  }

  private String spread() {
    return "55=" + chain.root() + "|555=2" + leg(chain.call(), 1, 1) + leg(chain.put(), 1, 2);
  }

  private static String leg(String symbol, int ratio, int side) {
    return "|600=" + symbol + "|623=" + ratio + "|624=" + side;
  }
}
