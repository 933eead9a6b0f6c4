package io.strikebook.fix;

import static io.strikebook.fix.RawMember.assertHas;
import static org.assertj.core.api.Assertions.assertThat;

import io.strikebook.protocol.Price;
import io.strikebook.protocol.PriceAdjust;
import io.strikebook.protocol.SelfTradePrevention;
import io.strikebook.protocol.Side;
import io.strikebook.protocol.TimeInForce;
import io.strikebook.protocol.fix.FixClient;
import io.strikebook.protocol.fix.Order;
import io.strikebook.protocol.fix.Party;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Instructions, and the fields that reports repeat, over FIX against a real node. */
@ExtendWith(SharedVenue.Resolver.class)
class FixInstructionsIT {
  private static final String PARTIES =
      "453=2|448=CLEARER|447=D|452=4|802=1|523=A1|803=10|448=ANN|452=12";

  private final SharedVenue venue;
  private final SharedVenue.Chain chain;
  private final RawMember member;
  private final String call;

  FixInstructionsIT(SharedVenue venue) throws IOException {
    this.venue = venue;
    chain = venue.list(Map.of());
    call = "|55=" + chain.call();
    member = venue.logOn();
  }

  @AfterEach
  void logOut() throws IOException {
    member.logOut();
  }

  @Test
  void everyReportOfAnOrderRepeatsItsBookingInStockFix() {
    String booking = "1=ACC|77=O|526=SECOND|";
    member.send(
        "D",
        "50=DESK|57=GATE|11=S|47=C|58=a note|"
            + booking
            + PARTIES
            + "|54=2|38=10|40=2|44=1.1000000000000001|48="
            + chain.call()
            + "|22=8");
    String accepted =
        member.expect(
            "150=0|57=DESK|50=GATE|58=a note|528=A|44=1.10|48="
                + chain.call()
                + "|"
                + booking
                + "453=2");
    assertThat(accepted).contains(PARTIES);
    member.send("D", "11=B|54=1|38=4|40=2|44=1.10" + call);
    assertThat(member.expect("150=0|11=B")).doesNotContain("|1=", "|528=", "|57=");
    assertThat(member.read() + member.read())
        .contains("|11=S|", "|1=ACC|", "|448=ANN|")
        .doesNotContain("|58=");
    member.send("G", "11=S2|41=S|38=9|44=1.10|47=C|1=OTHER");
    member.expect("150=5|57=DESK|1=OTHER|77=O|526=SECOND");
    member.send("F", "50=RISK|11=S3|41=S2|526=THIRD");
    member.expect("150=4|57=RISK|1=OTHER|526=THIRD|58=user");
    member.send("F", "50=LATE|11=S4|41=S3");
    member.expect("35=9|57=LATE");
  }

  @Test
  void anOrderWithTag440GetsItBackWithTag47() {
    member.send("D", "11=A|54=1|38=1|40=2|44=1|47=U|440=CMTA|" + PARTIES + call);
    assertHas(member.readUnchecked(), "150=0|47=U|440=CMTA|453=2");
  }

  @Test
  void aReplaceOrCancelThatNamesAnotherOrderIsRefused() {
    member.send("D", "11=A|54=1|38=10|40=2|44=1|47=C|18=6" + call);
    member.expect("150=0|18=6");
    for (String other :
        List.of("47=F", "204=1", "18=G", "18=f", "9479=R", "7928=NF", "99=1", "22017=A")) {
      member.send("G", "11=" + other + "|41=A|38=5|44=1|" + other);
      assertThat(member.expect("35=9|434=2|39=0|58=invalid: a replace cannot change*"))
          .containsPattern("\\(tag [^)]*" + other.substring(0, other.indexOf('=')));
    }
    member.send("F", "11=C1|41=A|54=2" + call);
    member.expect("35=9|434=1|58=invalid: the cancel's side (tag 54)*");
    member.send("F", "11=C2|41=A|54=1|55=" + chain.put());
    member.expect("35=9|58=invalid: the cancel's symbol (tag 55)*");
    member.send("G", "11=B|41=A|38=5|44=1|204=0|9303=P|9479=m|21=1|111=5");
    member.expect("150=5|38=5|18=6");
    member.send("D", "11=ICEBERG|54=1|38=10|40=2|44=1|111=5" + call);
    member.expect("150=8|103=11|58=unsupported: tag 111 (MaxFloor) is refused*");
  }

  @Test
  void massStatusAndMassCancelAreNarrowedByAccount() {
    for (String account : List.of("X", "Y", "X")) {
      member.send(
          "D", "11=" + account + member.nextOut + "|54=1|38=1|40=2|44=1|1=" + account + call);
      member.expect("150=0");
    }
    member.send("AF", "584=M1|585=2|311=" + chain.root() + "|1=X");
    member.expect("150=I|39=0|584=M1|911=2|912=N|1=X");
    member.expect("150=I|584=M1|911=2|912=Y");
    member.send("q", "11=Q|530=7|1=X");
    member.expect("35=r|533=2");
    member.expect("150=4|1=X");
    member.expect("150=4|1=X");
    member.send("AF", "584=M2|585=7");
    member.expect("150=I|1=Y|911=1|912=Y");
    member.send("AF", "584=M3|585=7|54=2");
    member.expect("150=I|37=NONE|39=8|584=M3|911=0|912=Y");
    member.send("AF", "584=M4|585=3");
    member.expect("150=I|584=M4|912=Y|58=invalid: tag 585*");
  }

  @Test
  void eachLegRepeatsItsOwnPositionEffect() {
    String legs =
        "|555=2|600="
            + chain.call()
            + "|623=1|624=1|564=O|600="
            + chain.put()
            + "|623=1|624=2|564=C";
    member.send("AB", "11=S|54=1|38=1|40=2|44=0.10|9303=BL" + legs);
    assertThat(member.expect("150=0")).contains(legs);
  }

  @Test
  void aMembersDefaultMarksItsOrdersAndQuotes() throws IOException {
    RawMember marked = venue.open("MARKED");
    marked.logOn("");
    marked.send("i", "117=Q|1=MM|440=CMTA|296=1|302=1|295=1|299=E|133=1.00|135=5" + call);
    marked.send("D", "11=B|54=1|38=1|40=2|44=1.00|47=C" + call);
    // 47 and 440 are not in the stock dictionary.
    assertHas(marked.readUnchecked(), "35=b|297=0|1=MM");
    assertHas(marked.readUnchecked(), "150=0|11=B|47=C");
    assertHas(marked.readUnchecked(), "150=4|11=E|58=self-trade|47=M|440=CMTA|1=MM");
    marked.logOut();
  }

  @Test
  void theJavaClientsInstructionsAreObeyed() throws Exception {
    News news = new News();
    try (FixClient client = venue.client().connect(news)) {
      SelfTradePrevention newest = SelfTradePrevention.of(SelfTradePrevention.Action.NEWEST);
      client.enter(
          Order.simple("S", Side.SELL, 5, chain.call())
              .limit(Price.DOLLAR)
              .preventSelfTrade(newest)
              .account("X")
              .party(new Party("P", 4))
              .party(new Party("Q", 12))
              .text("note"));
      news.expect("S ACCEPTED, 5 open note");
      client.enter(buy("OWN").preventSelfTrade(newest));
      news.expect("OWN ACCEPTED, 6 open", "OWN CANCELLED, 0 open self-trade");
      client.enter(buy("MIN").timeInForce(TimeInForce.IOC).minQuantity(6).sweep());
      news.expect("MIN ACCEPTED, 6 open", "MIN CANCELLED, 0 open min-quantity");
      client.enter(buy("POST").postOnly().adjust(PriceAdjust.CANCEL));
      news.expect("POST ACCEPTED, 6 open", "POST CANCELLED, 0 open would-lock");
      client.massStatus("ALL");
      news.expect("S STATUS, 5 open", "mass status ALL 1");
      client.cancelAccountOrders("Q", "X");
      news.expect("mass cancel Q 1", "S CANCELLED, 0 open user");
      client.massStatus("NONE", chain.root());
      news.expect("mass status NONE 0");
      client.enter(buy("PAST").expiresAt(Instant.parse("2001-01-01T00:00:00Z")));
      news.expect("PAST REFUSED, 0 open invalid");
    }
  }

  private Order buy(String id) {
    return Order.simple(id, Side.BUY, 6, chain.call()).limit(Price.DOLLAR);
  }
}
