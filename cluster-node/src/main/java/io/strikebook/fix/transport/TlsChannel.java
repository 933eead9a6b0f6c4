package io.strikebook.fix.transport;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLEngineResult;
import javax.net.ssl.SSLEngineResult.HandshakeStatus;
import javax.net.ssl.SSLEngineResult.Status;
import javax.net.ssl.SSLException;

/** A connection's bytes through the JDK's TLS. The handshake advances with each read and write. */
final class TlsChannel extends PlainChannel {
  private static final ByteBuffer NOTHING = ByteBuffer.allocate(0);

  private final SSLEngine engine;

  // Each buffer's bytes lie before its position.
  private final ByteBuffer received;
  private final ByteBuffer decrypted;
  private final ByteBuffer encrypted;

  /** Whether the received bytes may hold another whole record. */
  private boolean mayHaveRecord;

  TlsChannel(SocketChannel socket, SSLEngine engine) {
    super(socket);
    this.engine = engine;
    // Some peers send records of twice the standard's size, which the engine accepts.
    int bytes = 2 * engine.getSession().getPacketBufferSize();
    received = ByteBuffer.allocate(bytes);
    decrypted = ByteBuffer.allocate(bytes);
    encrypted = ByteBuffer.allocate(bytes);
  }

  @Override
  boolean read(ByteBuffer into) throws IOException {
    boolean open = true;
    if (decrypted.position() == 0) {
      open = super.read(received);
      SSLEngineResult result = engine.unwrap(received.flip(), decrypted);
      received.compact();
      mayHaveRecord = result.bytesConsumed() > 0 && received.position() > 0;
      open = result.getStatus() != Status.CLOSED && (open || result.bytesConsumed() > 0);
      write(NOTHING);
    }
    int count = Math.min(decrypted.position(), into.remaining());
    into.put(decrypted.array(), 0, count);
    decrypted.flip().position(count).compact();
    return open;
  }

  @Override
  void write(ByteBuffer from) throws IOException {
    while (flush()) {
      HandshakeStatus status = engine.getHandshakeStatus();
      if (status == HandshakeStatus.NEED_TASK) {
        engine.getDelegatedTask().run();
        mayHaveRecord = received.position() > 0;
      } else if (status != HandshakeStatus.NEED_WRAP && !from.hasRemaining()) {
        return;
      } else if (engine.wrap(from, encrypted).bytesProduced() == 0) {
        if (from.hasRemaining()) {
          throw new SSLException("the peer has closed or is renegotiating TLS");
        }
        return;
      } else {
        mayHaveRecord = received.position() > 0;
      }
    }
  }

  @Override
  boolean hasBufferedInput() {
    return decrypted.position() > 0 || mayHaveRecord;
  }

  @Override
  boolean hasBufferedOutput() {
    return encrypted.position() > 0;
  }

  /** Sends TLS's own closing message, or the alert that says why the handshake failed. */
  @Override
  void shutdownOutput() throws IOException {
    engine.closeOutbound();
    write(NOTHING);
    super.shutdownOutput();
  }

  private boolean flush() throws IOException {
    super.write(encrypted.flip());
    return encrypted.compact().position() == 0;
  }
}
