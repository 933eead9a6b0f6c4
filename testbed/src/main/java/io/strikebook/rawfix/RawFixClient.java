package io.strikebook.rawfix;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.strikebook.fix.codec.FixFields;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.net.SocketException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import quickfix.UtcTimestampPrecision;
import quickfix.field.converter.UtcTimestampConverter;

/**
 * A member's FIX socket with no session engine, so that it can break any rule. Messages are text,
 * with {@code |} between fields.
 */
public class RawFixClient implements AutoCloseable {
  private static final int TIMEOUT_MILLIS = 90_000;
  private static final int TRAILER_LENGTH = "|10=000|".length();

  public final String id;

  /** The number of the next message to send. */
  public int nextOut = 1;

  /** One more than the number of messages read. */
  public int nextIn = 1;

  private final String secret;
  private Socket socket = new Socket();
  private InputStream in = InputStream.nullInputStream();

  public RawFixClient(String id, String secret) {
    this.id = id;
    this.secret = secret;
  }

  /** Uses this socket from now on, with the same sequence numbers. */
  public void use(Socket connected) throws IOException {
    socket = connected;
    socket.setSoTimeout(TIMEOUT_MILLIS);
    socket.setTcpNoDelay(true);
    in = new BufferedInputStream(socket.getInputStream());
  }

  /** Sends a Logon with any more fields, each after a {@code |}, and returns the answer. */
  public String logOn(int heartbeatSeconds, String more) {
    // A secret may have a | of its own.
    String start = header("A", nextOut++) + "98=0|108=" + heartbeatSeconds + "|554=";
    write(withLengthAndChecksum(delimit(start) + secret + delimit(more + "|")));
    return read();
  }

  public void send(String type, String body) {
    write(encode(type, nextOut++, body));
  }

  public String encode(String type, int sequence, String body) {
    return frame(header(type, sequence) + body + "|");
  }

  /** The message that has these fields between its BodyLength and its CheckSum. */
  public static String frame(String fields) {
    return withLengthAndChecksum(delimit(fields));
  }

  public void write(String text) {
    try {
      socket.getOutputStream().write(text.getBytes(ISO_8859_1));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The next message; empty at the end of the stream. */
  public String read() {
    StringBuilder text = new StringBuilder();
    try {
      for (int next = in.read(); next >= 0; next = in.read()) {
        text.append(next == FixFields.SOH ? '|' : (char) next);
        if (next == FixFields.SOH
            && text.length() > TRAILER_LENGTH
            && text.indexOf("|10=", text.length() - TRAILER_LENGTH) >= 0) {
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

  /** A field's first value in a message that has been read; empty if it has none. */
  public static String value(String message, int tag) {
    Matcher field = Pattern.compile("\\|" + tag + "=([^|]*)").matcher(message);
    return field.find() ? field.group(1) : "";
  }

  /** Cuts the connection, with no Logout. */
  @Override
  public void close() throws IOException {
    socket.close();
  }

  private String header(String type, int sequence) {
    String now =
        UtcTimestampConverter.convert(
            LocalDateTime.now(ZoneOffset.UTC), UtcTimestampPrecision.MILLIS);
    return "35=" + type + "|34=" + sequence + "|49=" + id + "|52=" + now + "|56=STRIKEBOOK|";
  }

  private static String withLengthAndChecksum(String body) {
    String text = delimit("8=FIX.4.4|9=" + body.length() + "|") + body;
    return text
        + "10="
        + Integer.toString(1_000 + text.chars().sum() % 256).substring(1)
        + FixFields.SOH;
  }

  private static String delimit(String fields) {
    return fields.replace('|', FixFields.SOH);
  }
}
