package io.strikebook.fix.transport;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;

/** A connection's bytes as they are. No call blocks. */
class PlainChannel {
  final SocketChannel socket;

  PlainChannel(SocketChannel socket) {
    this.socket = socket;
  }

  /** Reads what has arrived; false at the end of the stream. */
  boolean read(ByteBuffer into) throws IOException {
    return socket.read(into) >= 0;
  }

  /** Writes as much as the socket takes. */
  void write(ByteBuffer from) throws IOException {
    if (from.hasRemaining()) {
      socket.write(from);
    }
  }

  /** Whether a read would make progress even though the socket has nothing new. */
  boolean hasBufferedInput() {
    return false;
  }

  /** Whether bytes that have been taken still wait for the socket. */
  boolean hasBufferedOutput() {
    return false;
  }

  /** Tells the other end that nothing more follows. */
  void shutdownOutput() throws IOException {
    socket.shutdownOutput();
  }
}
