package io.strikebook.load;

import io.strikebook.access.VenueAccess;
import io.strikebook.exit.CommandException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.ByteChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.security.NoSuchAlgorithmException;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLParameters;
import tlschannel.ClientTlsChannel;
import tlschannel.NeedsReadException;
import tlschannel.NeedsWriteException;
import tlschannel.TlsChannel;
import tlschannel.WouldBlockException;

/**
 * One connection to a node's FIX port, which never blocks. With TLS it uses the JDK's default
 * stores, and the node's certificate must name the host.
 */
final class LoadConnection implements SendBuffer.Sink {
  private final VenueAccess.Node node;
  private final SocketChannel socket = SocketChannel.open();
  private final SelectionKey key;
  private final ByteChannel channel;

  LoadConnection(VenueAccess.Node node, Selector selector, Initiator session) throws IOException {
    this.node = node;
    this.key = socket.configureBlocking(false).register(selector, SelectionKey.OP_CONNECT, session);
    this.channel =
        node.fixTls()
            ? ClientTlsChannel.newBuilder(socket, engine(node)).withReleaseBuffers(false).build()
            : socket;
  }

  /** Takes the next step of connecting, and says whether that was the last. */
  boolean connect() throws IOException {
    if (!socket.isConnected() && !socket.isConnectionPending()) {
      InetSocketAddress address = new InetSocketAddress(node.host(), node.fixPort());
      if (address.isUnresolved()) {
        throw new IOException("the host is unknown");
      }
      socket.setOption(StandardSocketOptions.TCP_NODELAY, true).connect(address);
    }
    if (!socket.finishConnect()) {
      return false;
    }
    try {
      if (channel instanceof TlsChannel tls) {
        tls.handshake();
      }
      return true;
    } catch (NeedsReadException | NeedsWriteException e) {
      awaitRoom(e instanceof NeedsWriteException);
      return false;
    }
  }

  /**
   * Reads what has come, and says whether more may be waiting of which the selector knows nothing.
   */
  boolean read(ByteBuffer into) throws IOException {
    try {
      if (channel.read(into) < 0) {
        throw new IOException("the node closed the connection");
      }
      return channel instanceof TlsChannel;
    } catch (WouldBlockException e) {
      return false;
    }
  }

  @Override
  public boolean write(ByteBuffer bytes) throws IOException {
    try {
      channel.write(bytes);
      return !bytes.hasRemaining();
    } catch (WouldBlockException e) {
      return false;
    }
  }

  /** Says whether the selector is to tell of room to write, besides bytes to read. */
  void awaitRoom(boolean wanted) {
    key.interestOps(SelectionKey.OP_READ | (wanted ? SelectionKey.OP_WRITE : 0));
    if (wanted) {
      key.selector().wakeup();
    }
  }

  void close() {
    try {
      socket.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public String toString() {
    return node.host() + ":" + node.fixPort();
  }

  private static SSLEngine engine(VenueAccess.Node node) {
    try {
      SSLEngine engine = SSLContext.getDefault().createSSLEngine(node.host(), node.fixPort());
      engine.setUseClientMode(true);
      SSLParameters parameters = engine.getSSLParameters();
      parameters.setEndpointIdentificationAlgorithm("HTTPS");
      engine.setSSLParameters(parameters);
      return engine;
    } catch (NoSuchAlgorithmException e) {
      throw CommandException.badInput(
          "cannot open the stores that the javax.net.ssl properties name: " + e.getCause(), e);
    }
  }
}
