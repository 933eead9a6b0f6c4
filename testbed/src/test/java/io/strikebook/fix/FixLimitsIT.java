package io.strikebook.fix;

import static io.strikebook.fix.RawMember.assertHas;
import static io.strikebook.rawfix.RawFixClient.value;
import static org.assertj.core.api.Assertions.assertThat;

import io.strikebook.fix.transport.FixAcceptor;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** The gateway's stated limits, and mangled messages, on a node with a small heap. */
@ExtendWith(SharedVenue.Resolver.class)
class FixLimitsIT {
  private static final List<String> ODD_VALUES =
      List.of(
          "",
          " ",
          "0",
          "1",
          "2",
          "5",
          "-1",
          ".",
          "1e9",
          "0.00001",
          "2147483648",
          "922337203685477.5807",
          "-9223372036854775808",
          "99999999",
          "20270230",
          "Y",
          "\u00ff\n",
          "=cmd<b>",
          "9".repeat(2_000));

  private final SharedVenue venue;
  private final SharedVenue.Chain chain;
  private final RawMember bystander;

  FixLimitsIT(SharedVenue venue) throws IOException {
    this.venue = venue;
    chain = venue.list(Map.of());
    bystander = venue.logOn();
  }

  @AfterEach
  void anotherSessionLostNothing() throws IOException {
    bystander.expectNothing();
    bystander.logOut();
    assertThat(venue.log()).doesNotContain("ERROR", "Exception", SharedVenue.secretOf(""));
  }

  @Test
  void wrongSecretsAreSlowedAndTheRightOneStillGetsIn() throws IOException {
    String id = venue.newMember();
    long startNanos = System.nanoTime();
    for (int i = 0; i < 7; i++) {
      try (RawMember guesser = new RawMember(id, "guess-" + i).open(venue.port())) {
        assertHas(guesser.logOn(""), "35=5|58=no member has*");
      }
    }
    assertThat(Duration.ofNanos(System.nanoTime() - startNanos))
        .isGreaterThan(Duration.ofMillis(1_900));
    venue.logOn(id).logOut();
  }

  @Test
  void aNodeTakesItsStatedNumberOfSocketsAndNoMore() throws IOException {
    List<RawMember> admitted = new ArrayList<>();
    try {
      for (int i = 1; i <= FixAcceptor.MAX_CONNECTIONS; i++) {
        RawMember member = venue.open("CROWD" + i);
        if (!isAdmitted(member)) {
          member.close();
          break;
        }
        admitted.add(member);
      }
      // The bystander has one, and an earlier test's may still be closing.
      assertThat(admitted)
          .hasSizeBetween(FixAcceptor.MAX_CONNECTIONS - 10, FixAcceptor.MAX_CONNECTIONS - 1);
    } finally {
      for (RawMember member : admitted) {
        member.logOut();
      }
    }
  }

  @Test
  void aMassQuoteHasAtMostTwoHundredEntries() throws IOException {
    RawMember member = venue.logOn();
    member.send("i", massQuote(200));
    member.expect("35=b|297=0");
    member.send("i", massQuote(201));
    member.expect("35=b|297=5|58=invalid: a message has at most 200 quote entries, not 201");
    member.logOut();
  }

  @Test
  void everyMangledRequestIsAnsweredInValidFix() throws IOException {
    Random random = new Random(1);
    List<String> requests = soundRequests();
    Set<String> answers = new HashSet<>();
    try (RawMember member = venue.logOn()) {
      for (int round = 0; round < 3_000; round++) {
        String request = requests.get(round % requests.size());
        int bar = request.indexOf('|');
        String body = request.substring(bar + 1).replace("#", "" + round / requests.size());
        member.send(request.substring(0, bar), mangle(body, random));
        if (round % 100 == 99) {
          member.send("H", "11=end-" + round);
          String answer;
          do {
            answer = member.read();
            assertThat(answer).isNotEmpty().doesNotContain("internal-error", "|35=5|");
            answers.add(value(answer, 35) + value(answer, 150));
          } while (!value(answer, 11).equals("end-" + round));
        }
      }
    }
    assertThat(answers).contains("3", "9", "b", "r", "80", "84", "85", "88", "8F", "8I");
  }

  private List<String> soundRequests() {
    String call = "|55=" + chain.call();
    String legs =
        "|55=%s|555=2|600=%s|623=1|624=1|600=%s|623=1|624=2"
            .formatted(chain.root(), chain.call(), chain.put());
    return List.of(
        "D|11=A#|54=1|38=9|40=2|44=1|59=6|432=20270105|47=C|22017=R" + call,
        "D|11=B#|54=2|38=1|40=2|44=1|541=20270618|201=1|202=10|55=" + chain.root(),
        "D|11=C#|54=2|38=1|40=4|44=1|99=1|200=202706|205=18|461=OP|202=10|55=" + chain.root(),
        "G|11=D#|41=A#|54=1|38=7|40=2|44=1.01" + call,
        "H|11=A#|790=Q|54=1" + call,
        "F|11=E#|41=D#|54=1" + call,
        "AB|11=F#|54=1|38=3|40=2|44=0.1|9303=BL|6253=0.05|26253=1" + legs,
        "AC|11=G#|41=F#|54=1|38=2|40=2|44=0.2" + legs,
        "As|549=1|550=1|44=0.3|9040=2|9044=0.2|552=2|54=1|11=H#|38=5|47=C|54=2|11=I#|38=5" + legs,
        "i|117=J#|296=1|302=1|295=1|299=q|132=0.9|133=1.2|134=5|135=5" + call,
        "Z|117=K#|298=1|295=1" + call,
        "q|11=L#|530=2|54=1|311=" + chain.root());
  }

  private static String mangle(String body, Random random) {
    List<String> fields = new ArrayList<>(List.of(body.split("\\|", -1)));
    for (int edits = random.nextInt(3); edits > 0; edits--) {
      int at = random.nextInt(fields.size());
      String field = fields.get(at);
      switch (random.nextInt(6)) {
        case 0 -> fields.remove(at);
        case 1 -> fields.add(random.nextInt(fields.size()), field);
        case 2 -> fields.add(random.nextInt(fields.size()), fields.remove(at));
        default ->
            fields.set(
                at,
                field.substring(0, field.indexOf('=') + 1)
                    + ODD_VALUES.get(random.nextInt(ODD_VALUES.size())));
      }
    }
    return String.join("|", fields);
  }

  private String massQuote(int entries) {
    return IntStream.range(0, entries)
        .mapToObj(i -> "|299=" + i + "|132=1|134=1|55=" + chain.call())
        .collect(Collectors.joining("", "117=Q" + entries + "|296=1|302=1|295=" + entries, ""));
  }

  private static boolean isAdmitted(RawMember member) {
    try {
      return member.logOn("").contains("|35=A|");
    } catch (UncheckedIOException closed) {
      return false;
    }
  }
}
