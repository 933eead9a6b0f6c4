package io.strikebook.fix.session;

import static io.strikebook.fix.session.SessionFixture.frame;
import static io.strikebook.fix.session.SessionFixture.withChecksum;
import static org.assertj.core.api.Assertions.assertThat;

import io.strikebook.fix.session.SessionFixture.Peer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The acceptor's cases among FIX 4.4's session test cases, under their numbers there. Those in
 * which the venue deviates on purpose say so, and {@code docs/fix-sessions.md} gives the reasons.
 */
class SessionTestCasesTest {
  private final SessionFixture venue = new SessionFixture();

  @Test
  void case1aALogonIsAnsweredAndItsGapIsAskedFor() {
    Peer member = venue.connect(5).logOn("").expect("35=A|34=1|98=0|108=30", "35=2|7=1|16=0");
    member.resend("4", 1, "123=Y|36=5").expect().expectInStep();
  }

  @Test
  void case1bDeviationASecondLogonDisplacesTheFirst() {
    Peer first = venue.logOn();
    venue.connect(2).logOn("").expect("35=A|34=2").expectInStep();
    first.expect("35=5|34=2|58=another connection has logged on*").expectDisconnect();
  }

  @ParameterizedTest
  @CsvSource({
    "49=M, 49=N, no member has",
    "554=the, 554=a, no member has",
    "56=STRIKEBOOK, 56=X, TargetCompID(56)",
    "35=A, 35=0, the first message must be a Logon",
    "108=30, 108=-1, HeartBtInt(108)",
    "108=30, 108=3601, HeartBtInt(108)",
    "98=0, 98=1, EncryptMethod(98)",
    "98=0, 98=0|b, invalid: what follows tag 98",
    "34=1, 34=0, MsgSeqNum(34)",
    "34=1, 34=7|141=Y, MsgSeqNum(34) must be 1 with ResetSeqNumFlag(141)",
    "98=0, 141=y, a flag",
    "98=0, 141=Y|789=9, NextExpectedMsgSeqNum(789)",
    "52=20270104-15, 52=20270104-14, SendingTime(52) is 3600 s behind"
  })
  void case1cdAnd2SABadLogonIsRefusedWithItsCause(String right, String wrong, String cause) {
    Peer member = venue.connect(1);
    String logon = member.header("A", 1) + "98=0|108=30|554=" + SessionFixture.SECRET + "|";
    member
        .write(frame(logon.replace(right, wrong)))
        .expect("35=5|58=" + cause + "*")
        .expectDisconnect();
    venue.logOn();
  }

  @ParameterizedTest
  @ValueSource(strings = {"GET / HTTP/1.1\r\n", "8=FIX.4.4\u00019=3000\u0001"})
  void case1dAGarbledLogonIsDisconnected(String bytes) {
    venue.connect(1).write(bytes).expectDisconnect();
  }

  @Test
  void case2bANumberTooHighWaitsForTheResend() {
    Peer member = venue.logOn().send("H", 4, "11=C").send("H", 5, "11=D").expect("35=2|7=2|16=0");
    member.resend("H", 2, "11=A").resend("H", 3, "11=B").resend("H", 4, "11=C");
    member.expect("11=A", "11=B", "11=C", "11=D");
  }

  @Test
  void case2cANumberTooLowEndsTheSession() {
    Peer member = venue.logOn().expectInStep().send("0", 2, "");
    member.expect("35=5|58=MsgSeqNum too low, expecting 3 but received 2").expectDisconnect();
  }

  @Test
  void case2dmtAnd3AGarbledMessageIsPassedOver() {
    Peer member = venue.logOn();
    String body = member.header("1", 2) + "112=garbled|";
    member.write("noise").write(frame(body).replace("garbled", "changed"));
    member.write(withChecksum("8=FIX.4.4|9=" + (body.length() - 9) + "|" + body));
    member.write(frame(body.replace("35=1|34=2", "34=2|35=1"))).expect().expectInStep();
  }

  @Test
  void case2eADuplicateIsIgnored() {
    venue.logOn().send("H", "11=A").expect("11=A").resend("H", 2, "11=A").expect().expectInStep();
  }

  @Test
  void case2fAnOriginalTimeAfterTheSendingTimeEndsTheSession() {
    Peer member = venue.logOn().expectInStep().send("H", 2, "43=Y|122=" + venue.time(1) + "|11=A");
    member.expect("35=3|45=2|371=122|373=10", "35=5").expectDisconnect();
  }

  @Test
  void case2gADuplicateNeedsItsOriginalTime() {
    Peer member = venue.logOn().send("H", "43=Y|11=A").expect("35=3|45=2|371=122|373=1");
    member.send("H", 2, "43=Y|11=A").expect("35=3|45=2|371=122|373=1").expectInStep();
  }

  @Test
  void case2iAnotherBeginStringEndsTheSession() {
    Peer member = venue.logOn();
    String body = member.header("0", 2);
    member.write(withChecksum("8=FIX.4.2|9=" + body.length() + "|" + body));
    member.expect("35=5|58=BeginString(8) must be FIX.4.4").expectDisconnect();
  }

  @ParameterizedTest
  @CsvSource({
    "49=M, 49=N, 371=49|373=9",
    "56=STRIKEBOOK, 56=X, 371=56|373=9",
    "15:00:00, 15:02:01, 371=52|373=10",
    "15:00:00, 14:57:59, 371=52|373=10"
  })
  void case2koAWrongCompIdOrTimeIsCountedAndEndsTheSession(
      String right, String wrong, String reject) {
    Peer member = venue.logOn();
    member.write(frame(member.header("H", 2).replace(right, wrong) + "11=A|"));
    member.expect("35=3|45=2|" + reject, "35=5").expectDisconnect();
    venue.connect(3).logOn("").expect("35=A|34=4");
  }

  @ParameterizedTest
  @ValueSource(strings = {"15:02:00", "14:58:00.000", "15:00:00.123456", "14:59:60.123456789"})
  void case2nATimeWithinTheToleranceIsAccepted(String time) {
    Peer member = venue.logOn();
    member
        .write(frame(member.header("H", 2).replace("15:00:00.000", time) + "11=A|"))
        .expect("11=A");
  }

  @Test
  void case2qrAMessageTypeIsInvalidOrUnsupported() {
    Peer member = venue.logOn().send("*", "").expect("35=3|45=2|372=*|373=11");
    member.send("J", "").send("U7", "").expect("35=j|45=3|372=J|380=3", "35=j|45=4").expectInStep();
  }

  @Test
  void case4And6ASilentMemberGetsAHeartbeatThenATestRequestAndIsDisconnected() {
    Peer member = venue.logOn();
    venue.pass(29_900);
    member.expect();
    venue.pass(100);
    member.expect("35=0");
    venue.pass(15_000);
    member.expect("35=1").send("0", "112=TEST");
    venue.pass(71_900);
    member.expect("35=0", "35=1");
    assertThat(member.session.isDisconnected()).isFalse();
    venue.pass(100);
    member.expectDisconnect();
  }

  @Test
  void case7ARejectIsCountedAndNotAnswered() {
    venue.logOn().send("3", "45=1").send("j", "372=8|380=0").expect().expectInStep();
  }

  @Test
  void case8AResendRepeatsReportsAndGapFillsTheRest() {
    Peer member = venue.logOn().expectInStep().send("H", "11=A").send("H", "11=B");
    member.expect("34=3", "34=4").expectInStep().send("2", "7=1|16=0");
    member.expect(
        "35=4|34=1|43=Y|36=3|123=Y", "34=3|43=Y|122=*|11=A", "34=4|11=B", "35=4|34=5|36=6");
    member.send("2", "7=2|16=3").expect("35=4|34=2|36=3", "34=3|11=A");
    member.send("2", "7=5|16=999999").expect("35=4|34=5|36=6");
    member.send("2", "7=9|16=0").expect().expectInStep();
  }

  @Test
  void case10AGapFillMovesTheNumberOnlyForwardAndOnlyInItsTurn() {
    Peer member = venue.logOn().send("4", 2, "123=Y|36=10").resend("4", 2, "123=Y|36=20").expect();
    member.send("4", 10, "123=Y|36=10").expect("35=3|45=10|371=36|373=5");
    member.send("4", 12, "123=Y|36=30").expect("35=2|7=11");
    member.send("4", 3, "123=Y|36=40").expect("35=5|58=MsgSeqNum too low, expecting 11*");
  }

  @Test
  void case11AResetIgnoresItsOwnNumberAndNeverGoesBack() {
    Peer member = venue.logOn().send("4", 0, "36=25").send("4", 99, "123=N|36=25").expect();
    member.send("4", 25, "36=3").expect("35=3|371=36|373=5");
    member.nextOut = 25;
    member.expectInStep();
  }

  @Test
  void case12And13ALogoutIsAnsweredOrTimesOut() {
    venue.logOn().logOut();
    Peer answers = venue.connect(3).logOn("").expect("35=A|34=3");
    answers.session.logOut("stopping");
    answers.expect("35=5|58=stopping").send("5", "").expectDisconnect();
    Peer silent = venue.connect(5).logOn("").expect("35=A|34=5");
    silent.session.logOut("stopping");
    venue.pass(SessionProtocol.LOGOUT_MILLIS);
    silent.expect("35=5").expectDisconnect();
  }

  @ParameterizedTest
  @CsvSource({
    "0, 999=x, 371=999|373=0",
    "0, 0=x, 373=0",
    "0, -1=x, 373=0",
    "H, 11=A|58=a|b, 373=0|58=invalid: what follows tag 58*",
    "H, 11=A||58=a, 373=0",
    "1, 57=desk, 371=112|373=1",
    "2, 7=1, 371=16|373=1",
    "H, 58=x, 371=11|373=1",
    "0, 55=XYZ, 371=55|373=2",
    "0, 112=, 371=112|373=4",
    "H, 11=A|58=, 371=58|373=4",
    "2, 7=3|16=2, 371=16|373=5",
    "H, 11=A|354=9|355=short, 371=354|373=5",
    "2, 7=one|16=0, 371=7|373=6",
    "H, 43=maybe|11=A, 371=43|373=6",
    "H, 11=A|11=B, 371=11|373=13",
    "0, 34=2, 371=34|373=13"
  })
  void case14AMalformedMessageIsRejectedAndCounted(String type, String body, String reject) {
    venue.logOn().send(type, body).expect("35=3|45=2|372=" + type + "|" + reject).expectInStep();
  }

  @ParameterizedTest
  @CsvSource({
    "49=M|, '', 371=49|373=1",
    "56=STRIKEBOOK, 56=, 371=56|373=4",
    "52=, 50=, 371=52|373=1",
    "20270104, 20270230, 371=52|373=6",
    ":00.000, :00., 371=52|373=6",
    "15:00:00.000, 15:00, 371=52|373=6"
  })
  void case14AMalformedHeaderIsRejectedAndCounted(String right, String wrong, String reject) {
    Peer member = venue.logOn();
    member.write(frame(member.header("0", member.nextOut++).replace(right, wrong)));
    member.expect("35=3|45=2|" + reject).expectInStep();
  }

  @Test
  void case14bAMessageWithoutANumberEndsTheSession() {
    Peer member = venue.logOn();
    member.write(frame(member.header("0", 2).replace("34=2|", "")));
    member.expect("35=5|58=MsgSeqNum(34) is missing*").expectDisconnect();
  }

  @Test
  void case14agDeviationUserTagsAndHeaderFieldsAfterTheBodyAreAccepted() {
    venue.logOn().send("1", "112=A|5000=x|5001=|50=desk").expect("35=0|112=A");
  }

  @Test
  void case15And21FieldsComeInAnyOrderAndDataMayHoldTheDelimiter() {
    Peer member = venue.logOn();
    member.write(
        frame("35=H|56=STRIKEBOOK|52=" + venue.time(0) + "|49=M|34=2|354=3|355=a|b|11=A|"));
    member.expect("11=A");
  }

  @Test
  void case20BothSidesAskForAResendAtOnce() {
    Peer member = venue.logOn().send("H", "11=A").expect("11=A");
    member.send("2", 4, "7=2|16=0").expect("34=2|43=Y|11=A", "35=2|7=3|16=0");
    member.resend("H", 3, "11=B").expect("11=B");
    member.nextOut = 5;
    member.expectInStep();
  }
}
