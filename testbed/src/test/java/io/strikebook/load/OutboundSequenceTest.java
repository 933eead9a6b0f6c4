package io.strikebook.load;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.paritytrading.philadelphia.FIXMessage;
import io.strikebook.access.VenueAccess;
import java.io.ByteArrayOutputStream;
import java.nio.channels.Channels;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;
import quickfix.Message;

/** QuickFIX/J reads what is written, and so checks each length and checksum. */
class OutboundSequenceTest {
  private final MessageStore requests = new MessageStore();
  private final OutboundSequence outbound =
      new OutboundSequence(new VenueAccess.Login("FIRM1", "secret"), requests);

  @Test
  void whatTheVenueMissedIsSentAgainAndTheSessionsOwnMessagesAreGapFilled() throws Exception {
    outbound.firstLogon();
    add("a", "b");
    assertThat(written(true))
        .containsExactly("35=A 34=1 141=Y", "35=D 34=2 11=a", "35=D 34=3 11=b");
    outbound.heartbeat(null);
    add("c");
    assertThat(written(true)).containsExactly("35=0 34=4", "35=D 34=5 11=c");

    add("d");
    outbound.laterLogon(9);
    assertThat(written(false)).containsExactly("35=A 34=6 789=9");
    outbound.resendFrom(3);

    assertThat(written(true))
        .containsExactly(
            "35=D 34=3 43=Y 11=b",
            "35=4 34=4 43=Y 36=5",
            "35=D 34=5 43=Y 11=c",
            "35=4 34=6 43=Y 36=7",
            "35=D 34=7 11=d");
  }

  @Test
  void onlyRequestsUpToAnAnsweredOneAreForgotten() throws Exception {
    for (int request = 1; request <= 20_000; request++) {
      add("r" + request);
      outbound.writeTo(into(new ByteArrayOutputStream()), true);
      requests.answered(request - 6_000);
    }

    outbound.resendFrom(14_001);

    assertThat(written(true))
        .hasSize(6_000)
        .startsWith("35=D 34=14001 43=Y 11=r14001")
        .endsWith("35=D 34=20000 43=Y 11=r20000");
    assertThatThrownBy(() -> outbound.resendFrom(1))
        .hasMessage("the venue expects message 1 of FIRM1, which it had stored before it answered");
  }

  private static SendBuffer.Sink into(ByteArrayOutputStream out) {
    return bytes -> Channels.newChannel(out).write(bytes) >= 0;
  }

  private void add(String... ids) {
    for (String id : ids) {
      requests.add(FIXMessage.fromString("35=D|11=" + id));
    }
  }

  private List<String> written(boolean loggedOn) throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    outbound.writeTo(into(bytes), loggedOn);
    List<String> messages = new ArrayList<>();
    for (String text : bytes.toString(US_ASCII).split("(?=8=FIX)", -1)) {
      Message message = new Message(text, true);
      assertThat(message.getHeader().getInt(9)).isEqualTo(message.bodyLength());
      StringJoiner fields = new StringJoiner(" ");
      for (int tag : new int[] {35, 34, 43, 11, 36, 141, 789}) {
        message
            .getHeader()
            .getOptionalString(tag)
            .or(() -> message.getOptionalString(tag))
            .ifPresent(value -> fields.add(tag + "=" + value));
      }
      messages.add(fields.toString());
    }
    return messages;
  }
}
