package io.strikebook.fix.session;

import static org.assertj.core.api.Assertions.assertThat;

import io.strikebook.config.DailyReset;
import io.strikebook.fix.codec.MessageFramer;
import io.strikebook.fix.session.SessionFixture.Peer;
import io.strikebook.member.GatewayProtocol;
import java.time.Instant;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What the venue's session does beyond FIX's own test cases: failover, resets and limits. */
class FixSessionTest {
  private static final long DAY_MILLIS = 86_400_000;

  private final SessionFixture venue = new SessionFixture();

  @Test
  void bytesMayComeOneAtATime() {
    Peer member = venue.logOn();
    member.encode("H", 2, "11=A").chars().forEach(each -> member.write("" + (char) each));
    member.expect("11=A");
  }

  @Test
  void nothingIsSentBeforeItsNumberIsStored() {
    Peer member = venue.logOn();
    venue.stalled = true;
    member.send("1", "112=A").expect();
    venue.stalled = false;
    member.expect("35=0|34=2");
  }

  @Test
  void afterAFailoverNoNumberIsUsedAgainAndOtherMessagesAreGapFilled() {
    Peer first = venue.logOn();
    first.sender.send("h", out -> out.text(336, "DAY").number(340, 2));
    first.expect("35=h|34=2").kill();
    venue.report("A");
    venue.restartMachine();
    venue
        .connect(2)
        .logOn("|789=2")
        .expect("35=A|34=4|789=3", "35=4|34=2|36=3", "34=3|43=Y|11=A", "35=4|34=4|36=5");
  }

  @Test
  void aMemberThatExpectsANumberNeverSentIsLoggedOut() {
    venue
        .connect(1)
        .logOn("|789=2")
        .expect("35=5|58=NextExpectedMsgSeqNum(789) is 2*")
        .expectDisconnect();
  }

  @Test
  void aResetLosesNoReportAndMarksThoseThatMayHaveBeenSent() {
    Peer first = venue.logOn().send("H", "11=READ").expect("11=READ");
    venue.pass(1_000);
    first.kill();
    venue.report("UNSURE");
    Peer second = venue.connect(1).logOn("|141=Y").expect("35=A|34=1|141=Y", "34=2|97=Y|11=UNSURE");
    second.send("2", "7=1|16=0").expect("35=4|34=1|36=2", "34=2|43=Y|11=UNSURE");
  }

  @Test
  void aSessionMayResetItsNumbersWithoutReconnecting() {
    Peer member = venue.logOn().send("H", "11=A").expect("34=2");
    member.nextOut = 1;
    member.logOn("|141=Y").expect("35=A|34=1|141=Y").send("H", "11=B").expect("34=2|11=B");
    member.logOn("").expect("35=5|58=this session has logged on already").expectDisconnect();
  }

  @Test
  void theLogoutOfALogonWithTooLowANumberTakesTheNextNumber() {
    venue.logOn().logOut();
    venue.report("A");
    String tooLow =
        "58=MsgSeqNum too low, expecting 3 but received 1; to start again at 1, send 141=Y, or ask for the member setting daily-reset";
    venue.connect(1).logOn("").expect("35=5|34=3|" + tooLow).expectDisconnect();
    Peer member = venue.connect(3).logOn("").expect("35=A|34=4", "34=5|11=A");
    member.send("2", "7=3|16=0").expect("35=4|34=3|36=5", "34=5|11=A");
  }

  @Test
  void aRefusedLogonThatGoesOnFromEarlierNumbersGetsNothingThatAnEngineCounts() {
    Peer live = venue.logOn();
    Peer mistaken = venue.connect(2).send("A", "98=0|108=30|554=wrong");
    mistaken.expect("35=3|34=1|43=Y|45=2|372=A|58=no member has*").expectDisconnect();
    venue.stalled = true;
    Peer unlucky = venue.connect(2).logOn("");
    unlucky.session.onEndOfInput();
    venue.pass(300);
    unlucky.expect("35=3|34=1|43=Y|58=the venue cannot take logons just now*").expectDisconnect();
    venue.stalled = false;
    live.send("1", "112=A").expect("35=0|34=2");
  }

  @Test
  void aDailyResetIsTakenOnceADayAndLosesNoReport() {
    venue.dailyReset = DailyReset.parse("17:30 America/New_York");
    venue.logOn().logOut();
    venue.restartMachine();
    venue.nowMillis = Instant.parse("2027-01-04T22:29:59Z").toEpochMilli();
    String wait = "wait for the daily-reset at 17:30 America/New_York";
    assertThat(venue.connect(1).logOn("").take()).singleElement().asString().contains(wait);
    venue.report("OVERNIGHT");
    venue.pass(1_000);
    venue.connect(1).logOn("").expect("35=A|34=1", "34=2|11=OVERNIGHT").logOut();
    venue.connect(1).logOn("").expect("35=5|58=MsgSeqNum too low*");
  }

  @Test
  void anEngineThatHasNotResetGoesOnWithItsNumbers() {
    venue.dailyReset = DailyReset.parse("0:00");
    venue.logOn().logOut();
    venue.nowMillis += DAY_MILLIS;
    venue.connect(3).logOn("").expect("35=A|34=3");
  }

  @Test
  void everyTextIsCutToTheMembersLongest() {
    venue.longestText = 16;
    Peer member = venue.logOn().send("0", "55=XYZ").expect("35=3|58=invalid: tag 55 ");
    assertThat(member.send("H", "11=" + "A".repeat(30)).take().get(0))
        .containsPattern("\\|58=[^|]{1,16}\\|")
        .contains("A".repeat(30));
    member.logOut();
    venue.connect(1).logOn("").expect("35=5|58=MsgSeqNum too lo");
  }

  @Test
  void withoutAToleranceNoTimeIsRead() {
    venue.toleranceMillis = 0;
    Peer member = venue.logOn();
    member
        .write(SessionFixture.frame("35=H|34=2|49=M|52=1999|56=STRIKEBOOK|43=Y|11=A|"))
        .expect("11=A");
  }

  @Test
  void aSlowedMemberIsNeitherLateNorSilent() {
    Peer member = venue.logOn();
    venue.messageTurnMillis = 100_000;
    member.send("H", "11=A").send("H", "11=B").send("H", "11=C");
    venue.pass(300_000);
    assertThat(member.take())
        .filteredOn(each -> !each.contains("|35=0|"))
        .hasSize(3)
        .allMatch(each -> each.contains("|35=8|"));
    venue.messageTurnMillis = 0;
    member.expectInStep();
    member.write(
        SessionFixture.frame(member.header("0", 6).replace(venue.time(0), venue.time(-121_000))));
    member.expect("35=3|373=10", "35=5");
  }

  @Test
  void aMessageThatIsGarbledInItsResendEndsTheSessionWithTheCause() {
    Peer member = venue.logOn();
    String garbled = member.encode("H", 2, "11=A").replace("11=A", "11=B");
    member.write(garbled).send("H", 3, "11=C").expect("35=2|7=2");
    member.write(garbled).resend("H", 3, "11=C");
    member.expect("35=5|58=message 2 is garbled in its resend too*").expectDisconnect();
  }

  @Test
  void aGapThatIsNeverFilledEndsTheSessionWithTheCause() {
    Peer member = venue.logOn().send("H", 4, "11=C").expect("35=2|7=2");
    venue.pass(SessionProtocol.RESEND_MILLIS - 100);
    member.resend("H", 2, "11=A");
    venue.pass(SessionProtocol.RESEND_MILLIS - 100);
    member.expect("11=A");
    venue.pass(100);
    member.expect("35=5|58=message 3 is missing or garbled*").expectDisconnect();
  }

  @Test
  void aResendIsNotOverdueWhileTheVenueCannotAskForIt() {
    Peer member = venue.logOn();
    venue.stalled = true;
    member.send("H", 3, "11=B");
    venue.pass(2 * SessionProtocol.RESEND_MILLIS);
    venue.stalled = false;
    member.expect("35=2|7=2").resend("H", 2, "11=A").expect("11=A", "11=B");
  }

  @Test
  void aMessageOnWhichTheApplicationFailsIsRejected() {
    venue
        .logOn()
        .send("H", "11=" + SessionFixture.POISON)
        .expect("35=3|45=2|373=99|58=internal-error*")
        .expectInStep();
  }

  @Test
  void onlySoManyMessagesAreKeptBehindAGapAndEachIsHandledOnce() {
    int count = 2 * InboundSequence.MAX_AHEAD;
    Peer member = venue.logOn();
    IntStream.range(1, count).forEach(i -> member.send("H", 2 + i, "11=" + i));
    member.expect("35=2|7=2|16=0").resend("H", 2, "11=0");
    assertThat(member.take()).hasSize(1 + InboundSequence.MAX_AHEAD);
    IntStream.range(1, count).forEach(i -> member.resend("H", 2 + i, "11=" + i));
    member.expect(
        IntStream.range(1 + InboundSequence.MAX_AHEAD, count)
            .mapToObj(i -> "11=" + i)
            .toArray(String[]::new));
  }

  @Test
  void withoutCreditAMembersMessagesWaitInItsSocket() {
    Peer member = venue.logOn();
    int count = 2 * GatewayProtocol.CREDIT;
    venue.stalled = true;
    IntStream.range(0, count).forEach(i -> member.write(member.encode("H", 2 + i, "11=" + i)));
    assertThat(member.unreadBytes()).isPositive();
    venue.stalled = false;
    assertThat(member.take()).hasSize(count).last().asString().contains("|11=" + (count - 1) + "|");
  }

  @Test
  void aSenderSeesThatAReaderIsSlowAndAReaderThatStopsIsDisconnected() {
    Peer member = venue.logOn();
    member.reads = false;
    int sent = 0;
    for (; !member.sender.isBacklogged(); sent++) {
      member.sender.send("h", out -> out.text(336, "DAY").number(340, 2));
      member.expect();
    }
    member.reads = true;
    assertThat(member.take()).hasSize(sent).hasSize(Outbox.BACKLOG + 1);
    assertThat(member.sender.isBacklogged()).isFalse();
    member.reads = false;
    venue.report("A");
    venue.pass(FixSession.SLOW_READER_MILLIS);
    assertThat(member.session.isDisconnected()).isFalse();
    venue.pass(100);
    assertThat(member.session.isFinished()).isTrue();
    venue.connect(2).logOn("|789=" + (2 + sent)).expect("35=A", "43=Y|11=A", "35=4");
  }

  @Test
  void aSenderThatIgnoresTheBacklogHasTheMemberDisconnected() {
    Peer member = venue.logOn();
    IntStream.range(0, Outbox.MAX_QUEUED).forEach(i -> member.sender.send("0", out -> {}));
    member.expectDisconnect();
  }

  @Test
  void aConnectionThatDoesNotLogOnIsClosed() {
    Peer idle = venue.connect(1).write("8=FIX.4.4");
    venue.pass(FixSession.LOGON_MILLIS);
    assertThat(idle.session.isDisconnected()).isFalse();
    venue.pass(100);
    idle.expectDisconnect();
  }

  @Test
  void endlessGarbageOrAnOversizedMessageEndsTheSession() {
    Peer member = venue.logOn().write("x".repeat(2 * MessageFramer.MAX_BODY_BYTES)).expectInStep();
    member.write("x".repeat(2 * MessageFramer.MAX_BODY_BYTES + 1));
    member.expect("35=5|58=the stream holds no well-formed FIX message").expectDisconnect();
    Peer again = venue.connect(3).logOn("").expect("35=A").write("8=FIX.4.4\u00019=65537\u0001");
    again.expect("35=5|58=BodyLength(9) is above the limit of 65536 bytes").expectDisconnect();
  }
}
