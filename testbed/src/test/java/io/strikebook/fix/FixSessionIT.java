package io.strikebook.fix;

import static io.strikebook.fix.RawMember.assertHas;
import static io.strikebook.rawfix.RawFixClient.value;
import static org.assertj.core.api.Assertions.assertThat;

import io.strikebook.fix.transport.FixAcceptor;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** The session faults that FIX engines have shipped, against a real node. */
@ExtendWith(SharedVenue.Resolver.class)
class FixSessionIT {
  private final SharedVenue venue;
  private final String buy;
  private final String sell;

  FixSessionIT(SharedVenue venue) {
    this.venue = venue;
    String call = venue.list(Map.of()).call();
    buy = "|54=1|38=1|40=2|44=1|55=" + call;
    sell = "|54=2|38=1|40=2|44=1|55=" + call;
  }

  @Test
  void aRefusedResetLogonLeavesTheNumbersAndTheLiveConnectionAlone() throws IOException {
    RawMember member = venue.logOn();
    member.expectNothing();
    for (String secret : List.of("wrong", SharedVenue.secretOf("M60"))) {
      try (RawMember impostor = new RawMember(member.id, secret).open(venue.port())) {
        assertHas(impostor.logOn("|141=Y"), "35=5|58=no member has*");
        assertThat(impostor.read()).isEmpty();
      }
    }
    try (RawMember careless = venue.open(member.id)) {
      assertHas(careless.logOn("|141=Y|789=9"), "35=5");
    }
    try (RawMember forgetful = venue.open(member.id)) {
      assertHas(forgetful.logOn(""), "35=5|34=3|58=MsgSeqNum too low, expecting 3 but received 1*");
    }
    member.logOut();
    assertHas(member.open(venue.port()).logOn(""), "35=A|34=4");
    member.logOut();
  }

  @Test
  void noReportIsLostOrRepeatedWhileAMemberKeepsLoggingOn() throws Exception {
    int orders = 400;
    RawMember member = venue.logOn();
    for (int i = 0; i < orders; i++) {
      member.send("D", "11=A" + i + buy);
    }
    for (int i = 0; i < orders; i++) {
      member.expect("150=0");
    }
    CompletableFuture<Void> selling = CompletableFuture.runAsync(() -> sell(orders));
    List<String> fills = new ArrayList<>();
    int expected = member.nextIn;
    while (fills.size() < orders) {
      member.close();
      int logon = Integer.parseInt(value(member.open(venue.port()).logOn("|789=" + expected), 34));
      for (int stop = Math.min(orders, fills.size() + 25); fills.size() < stop; ) {
        String message = member.read();
        expected += expected == logon && !value(message, 34).equals("" + logon) ? 1 : 0;
        if (value(message, 35).equals("2")) {
          member.write(
              member.encode(
                  "4", Integer.parseInt(value(message, 7)), "43=Y|123=Y|36=" + member.nextOut));
        }
        assertHas(message, "34=" + expected);
        expected =
            value(message, 35).equals("4") ? Integer.parseInt(value(message, 36)) : expected + 1;
        if (value(message, 150).equals("F")) {
          fills.add(value(message, 11));
        }
      }
    }
    selling.get();
    member.close();
    assertThat(fills).isEqualTo(IntStream.range(0, orders).mapToObj(i -> "A" + i).toList());
  }

  @Test
  void aLongResendRepeatsEveryReportUnderItsNumberAndGapFillsTheRest() throws Exception {
    int count = Integer.getInteger("resend.messages", 50_000);
    RawMember member = venue.logOn();
    CompletableFuture<Void> asking =
        CompletableFuture.runAsync(
            () ->
                IntStream.range(0, count)
                    .forEach(i -> member.send(i % 997 == 0 ? "1" : "H", "112=T|11=" + i)));
    int[] bodies = new int[count + 2];
    for (int sequence = 2; sequence < bodies.length; sequence++) {
      String message = member.readUnchecked();
      bodies[sequence] = message.contains("|35=8|") ? body(message) : 0;
    }
    asking.get();
    for (int first : List.of(1, count - 1_500)) {
      member.send("2", "7=" + first + "|16=0");
      for (int sequence = first; sequence < bodies.length; ) {
        String message = member.readUnchecked();
        assertThat(message).contains("|34=" + sequence + "|", "|43=Y|");
        int next = message.contains("|35=4|") ? Integer.parseInt(value(message, 36)) : sequence + 1;
        for (; sequence < next; sequence++) {
          assertThat(message.contains("|35=8|") ? body(message) : 0).isEqualTo(bodies[sequence]);
        }
      }
    }
    member.close();
  }

  @Test
  void aSessionGoesOnAfterAFailedWriteAndItsOrderIsEnteredOnce() throws Exception {
    RawMember member = venue.logOn();
    member.expectNothing();
    // A sequence counts the attempts, because it is not rolled back with the write.
    venue.sql(
        """
        CREATE SEQUENCE attempts;
        CREATE FUNCTION fail_once() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
          IF nextval('attempts') = 1 THEN RAISE 'a planted fault'; END IF;
          RETURN NEW;
        END $$;
        CREATE TRIGGER planted BEFORE INSERT ON event_journal FOR EACH ROW
          WHEN (NEW.persistence_id = 'member|%s' AND position('UNLUCKY' IN NEW.event_payload) > 0)
          EXECUTE FUNCTION fail_once()
        """
            .formatted(member.id));
    try {
      member.send("D", "11=UNLUCKY-1" + buy);
      member.expect("150=0|11=UNLUCKY-1");
      member.expectNothing();
      member.logOut();
      assertThat(venue.log()).contains("a planted fault");
    } finally {
      venue.sql("DROP TRIGGER planted ON event_journal");
    }
  }

  @Test
  void garbageIsPassedOverAndAnOversizedMessageEndsOnlyItsOwnSession() throws IOException {
    RawMember bystander = venue.logOn();
    for (String garbage :
        List.of(
            "GET / HTTP/1.1\r\n\r\n",
            "8=FIX.4.4\u00019=3000\u0001",
            "8=FIX.4.4\u00019=99999999999999999999")) {
      try (RawMember stranger = venue.open("NOBODY")) {
        stranger.write(garbage);
        assertThat(stranger.read()).isEmpty();
      }
    }
    try (RawMember early = venue.open(bystander.id)) {
      early.send("D", "11=EARLY" + buy);
      early.expect("35=5|58=the first message must be a Logon");
    }
    RawMember member = venue.logOn();
    member.write("noise" + member.encode("D", 2, "11=BAD" + buy).replace("11=BAD", "11=SUM"));
    member.expectNothing();
    member.write("8=FIX.4.4\u00019=65537\u0001");
    member.expect("35=5|58=BodyLength(9) is above the limit of 65536 bytes");
    assertThat(member.read()).isEmpty();
    member.close();
    bystander.expectNothing();
    bystander.logOut();
  }

  @Test
  void theOldestIdleSocketsAreClosedAndKeepNoMemberOut() throws IOException {
    List<RawMember> idle = new ArrayList<>();
    for (int i = 0; i < FixAcceptor.MAX_UNAUTHENTICATED + 5; i++) {
      idle.add(venue.open("IDLE"));
    }
    venue.logOn().logOut();
    for (RawMember socket : idle.subList(0, 5)) {
      assertThat(socket.read()).isEmpty();
    }
    for (RawMember socket : idle) {
      socket.close();
    }
  }

  @Test
  void aFastMemberIsSlowedAndNotRefused() throws IOException {
    RawMember member = venue.logOn("SLOWED");
    long start = System.nanoTime();
    for (int i = 0; i < 150; i++) {
      member.send("D", "11=A" + i + buy);
    }
    for (int i = 0; i < 150; i++) {
      member.expect("150=0|11=A" + i);
    }
    assertThat(Duration.ofNanos(System.nanoTime() - start)).isGreaterThan(Duration.ofMillis(1_900));
    member.logOut();
  }

  @Test
  void cancelOnDisconnectSparesAReplacedConnection() throws IOException {
    RawMember first = venue.logOn("CAUTIOUS");
    first.send("D", "11=A" + buy);
    first.expect("150=0");
    RawMember second = venue.open(first.id);
    second.nextOut = first.nextOut;
    second.nextIn = first.nextIn;
    assertHas(second.logOn(""), "35=A|34=3");
    first.expect("35=5|58=another connection has logged on as this member");
    assertThat(first.read()).isEmpty();
    first.close();
    second.send("H", "11=A");
    second.expect("150=I|39=0");
    second.logOut();
    assertHas(second.open(venue.port()).logOn(""), "35=A");
    second.expect("150=4|11=A|58=disconnect");
    second.logOut();
  }

  @Test
  void aDropCopyHasTheOriginalsBodyUnderItsOwnNumberAndCannotCancel() throws IOException {
    RawMember member = venue.logOn("COPIED");
    member.expectNothing();

    member.send("D", "11=A|59=3" + buy);
    String accepted = member.expect("34=3|150=0");
    member.expect("150=4");
    RawMember copy = venue.logOn("COPY");
    String body = accepted.substring(accepted.indexOf("|37="), accepted.lastIndexOf("|10="));
    assertThat(copy.expect("34=2|56=COPY|115=COPIED")).contains(body + "|797=Y|10=");
    copy.expect("115=COPIED|150=4|17=COPIED-3");
    copy.send("q", "11=X|530=7");
    copy.expect("35=r|531=0|58=member-limit: a drop-copy login only reads reports");
    copy.logOut();
    member.logOut();
  }

  private void sell(int count) {
    try {
      RawMember seller = venue.logOn();
      for (int i = 0; i < count; i++) {
        seller.send("D", "11=S" + i + sell);
        seller.expect("150=0");
        seller.expect("150=F");
      }
      seller.logOut();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static int body(String report) {
    return report.substring(report.indexOf("|37="), report.lastIndexOf("|10=")).hashCode();
  }
}
