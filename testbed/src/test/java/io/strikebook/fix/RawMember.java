package io.strikebook.fix;

import static org.assertj.core.api.Assertions.assertThat;

import io.strikebook.fix.codec.FixFields;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import quickfix.ConfigError;
import quickfix.DataDictionary;
import quickfix.Message;
import quickfix.UtcTimestampPrecision;
import quickfix.field.converter.UtcTimestampConverter;

/**
 * A member that writes FIX itself, with {@code |} between fields, so that it can break any rule.
 * QuickFIX/J validates all that it reads, by the stock dictionary and by the one that we ship.
 */
final class RawMember implements AutoCloseable {
  private static final List<DataDictionary> DICTIONARIES =
      List.of(
          dictionary("FIX44.xml"), dictionary("io/strikebook/protocol/fix/strikebook-fix44.xml"));
  private static final int TIMEOUT_MILLIS = 90_000;

  final String id;
  int nextOut = 1;
  int nextIn = 1;
  private final String secret;
  private Socket socket;
  private InputStream in;

  RawMember(String id, String secret) {
    this.id = id;
    this.secret = secret;
  }

  RawMember open(int port) throws IOException {
    return open(new Socket(InetAddress.getLoopbackAddress(), port));
  }

  RawMember open(Socket connected) throws IOException {
    socket = connected;
    socket.setSoTimeout(TIMEOUT_MILLIS);
    socket.setTcpNoDelay(true);
    in = new BufferedInputStream(socket.getInputStream());
    return this;
  }

  /** Sends a Logon with more fields, or none, and yields the answer. */
  String logOn(String more) {
    send("A", "98=0|108=600|554=" + secret + more);
    return read();
  }

  void logOut() throws IOException {
    send("5", "58=bye");
    expect("35=5");
    assertThat(read()).isEmpty();
    close();
  }

  void send(String type, String body) {
    write(encode(type, nextOut++, body));
  }

  String encode(String type, int sequence, String body) {
    return frame(
        "35="
            + type
            + "|34="
            + sequence
            + "|49="
            + id
            + "|52="
            + UtcTimestampConverter.convert(
                LocalDateTime.now(ZoneOffset.UTC), UtcTimestampPrecision.MILLIS)
            + "|56=STRIKEBOOK|"
            + body
            + "|");
  }

  static String frame(String body) {
    String text = ("8=FIX.4.4|9=" + body.length() + "|" + body).replace('|', FixFields.SOH);
    return text
        + "10="
        + Integer.toString(1_000 + text.chars().sum() % 256).substring(1)
        + FixFields.SOH;
  }

  void write(String text) {
    try {
      socket.getOutputStream().write(text.getBytes(StandardCharsets.ISO_8859_1));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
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

  static String value(String message, int tag) {
    Matcher field = Pattern.compile("\\|" + tag + "=([^|]*)").matcher(message);
    return field.find() ? field.group(1) : "";
  }

  /** The next message; empty at the end of the stream. */
  String read() {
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

  String readUnchecked() {
    StringBuilder text = new StringBuilder();
    try {
      for (int next = in.read(); next >= 0; next = in.read()) {
        text.append(next == FixFields.SOH ? '|' : (char) next);
        if (next == FixFields.SOH
            && text.length() > 8
            && text.indexOf("|10=", text.length() - 8) >= 0) {
          nextIn++;
          return text.toString();
        }
      }
    } catch (SocketException reset) {
      return "";
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return "";
  }

  /** Cuts the connection, with no Logout. */
  @Override
  public void close() throws IOException {
    socket.close();
  }

  private static DataDictionary dictionary(String resource) {
    try {
      return new DataDictionary(resource);
    } catch (ConfigError e) {
      throw new AssertionError(e);
    }
  }
}
