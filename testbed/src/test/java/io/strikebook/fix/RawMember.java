package io.strikebook.fix;

import static org.assertj.core.api.Assertions.assertThat;

import io.strikebook.fix.codec.FixFields;
import io.strikebook.rawfix.RawFixClient;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.List;
import quickfix.ConfigError;
import quickfix.DataDictionary;
import quickfix.Message;

/**
 * A raw client with assertions. QuickFIX/J validates all that it reads, by the stock dictionary and
 * by the one that we ship.
 */
final class RawMember extends RawFixClient {
  private static final List<DataDictionary> DICTIONARIES =
      List.of(
          dictionary("FIX44.xml"), dictionary("io/strikebook/protocol/fix/strikebook-fix44.xml"));

  RawMember(String id, String secret) {
    super(id, secret);
  }

  RawMember open(int port) throws IOException {
    return open(new Socket(InetAddress.getLoopbackAddress(), port));
  }

  RawMember open(Socket connected) throws IOException {
    use(connected);
    return this;
  }

  /** Sends a Logon with more fields, or none, and yields the answer. */
  String logOn(String more) {
    return logOn(600, more);
  }

  void logOut() throws IOException {
    send("5", "58=bye");
    expect("35=5");
    assertThat(read()).isEmpty();
    close();
  }

  /** Reads the next message, which must have the next number and these fields; * ends a prefix. */
  String expect(String fields) {
    String message = read();
    assertHas(message, fields + "|34=" + (nextIn - 1));
    return message;
  }

  /** Shows that nothing else is on its way, by a round trip through the member's machine. */
  void expectNothing() {
    send("H", "11=no-such-order");
    expect("35=8|150=I|11=no-such-order");
  }

  static void assertHas(String message, String fields) {
    for (String field : fields.split("\\|", -1)) {
      assertThat(message)
          .contains(
              "|" + (field.endsWith("*") ? field.substring(0, field.length() - 1) : field + "|"));
    }
  }

  /** The next message; empty at the end of the stream. */
  @Override
  public String read() {
    String text = readUnchecked();
    try {
      for (DataDictionary dictionary : text.isEmpty() ? List.<DataDictionary>of() : DICTIONARIES) {
        dictionary.validate(new Message(text.replace('|', FixFields.SOH), dictionary, true));
      }
    } catch (Exception e) {
      throw new AssertionError("not valid FIX: " + text, e);
    }
    assertThat(
            text.isEmpty()
                || frame(text.substring(text.indexOf("|35=") + 1, text.length() - 7))
                    .equals(text.replace('|', FixFields.SOH)))
        .as("the length of %s", text)
        .isTrue();
    return text;
  }

  /** The next message, valid or not. */
  String readUnchecked() {
    return super.read();
  }

  /** Cuts the connection, with no Logout. */
  private static DataDictionary dictionary(String resource) {
    try {
      return new DataDictionary(resource);
    } catch (ConfigError e) {
      throw new AssertionError(e);
    }
  }
}
