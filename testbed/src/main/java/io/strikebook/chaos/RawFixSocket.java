package io.strikebook.chaos;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.strikebook.participants.VenueAccess;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.Map;
import java.util.Random;
import quickfix.InvalidMessage;
import quickfix.Message;
import quickfix.field.BeginString;
import quickfix.field.MsgSeqNum;
import quickfix.field.MsgType;
import quickfix.field.SenderCompID;
import quickfix.field.SendingTime;
import quickfix.field.TargetCompID;

/** A member's FIX socket without a session engine, so that it can misbehave. */
final class RawFixSocket implements AutoCloseable {
  private static final int TIMEOUT_MILLIS = 60_000;
  private static final int RECEIVE_BUFFER_BYTES = 4_096;
  private static final String TRAILER = "\u000110=";
  private static final int CHECKSUM_BYTES = 4;

  private final VenueAccess.Login member;
  private final Socket socket = new Socket();
  private final InputStream in;
  private int nextOut;

  /** Connects, and sends a Logon with this number; 1 resets the session. */
  RawFixSocket(VenueAccess.Login member, int port, int nextOut) throws IOException {
    this.member = member;
    this.nextOut = nextOut;
    socket.setReceiveBufferSize(RECEIVE_BUFFER_BYTES);
    socket.setSoTimeout(TIMEOUT_MILLIS);
    socket.setSoLinger(true, 0);
    socket.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
    in = new BufferedInputStream(socket.getInputStream());
    send(
        MsgType.LOGON,
        Map.of(98, "0", 108, "0", 141, nextOut == 1 ? "Y" : "N", 554, member.secret()));
  }

  int nextOut() {
    return nextOut;
  }

  void send(String type, Map<Integer, String> fields) throws IOException {
    socket.getOutputStream().write(encode(type, fields));
    nextOut++;
  }

  /** Sends the start of a message, which uses up no number. */
  void sendPart(String type, Map<Integer, String> fields, Random random) throws IOException {
    byte[] whole = encode(type, fields);
    socket.getOutputStream().write(whole, 0, random.nextInt(1, whole.length));
  }

  Message read() throws IOException {
    StringBuilder text = new StringBuilder();
    while (!text.substring(Math.max(0, text.length() - TRAILER.length())).equals(TRAILER)) {
      int next = in.read();
      if (next < 0) {
        throw new EOFException("the venue hung up on " + member);
      }
      text.append((char) next);
    }
    try {
      return new Message(text + new String(in.readNBytes(CHECKSUM_BYTES), ISO_8859_1));
    } catch (InvalidMessage e) {
      throw new IOException("the venue sent " + member + " a garbled message", e);
    }
  }

  /** Drops the connection with a TCP reset. */
  @Override
  public void close() throws IOException {
    socket.close();
  }

  private byte[] encode(String type, Map<Integer, String> fields) {
    Message message = new Message();
    Message.Header header = message.getHeader();
    header.setString(BeginString.FIELD, "FIX.4.4");
    header.setString(MsgType.FIELD, type);
    header.setString(SenderCompID.FIELD, member.id());
    header.setString(TargetCompID.FIELD, "STRIKEBOOK");
    header.setInt(MsgSeqNum.FIELD, nextOut);
    header.setField(new SendingTime());
    fields.forEach(message::setString);
    return message.toString().getBytes(ISO_8859_1);
  }
}
