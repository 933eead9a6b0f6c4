package io.strikebook.cluster;

import java.io.IOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.Socket;

/** Tries other nodes' cluster ports. The kernel accepts for a process that is frozen or busy. */
final class PortProbe {
  private static final int CONNECT_MILLIS = 500;

  enum State {
    OPEN,
    /** Its host answers, and has no such process. */
    REFUSED,
    /** Its host may be gone, or only out of reach. */
    SILENT
  }

  private PortProbe() {}

  static State of(String node) {
    akka.actor.Address address = NodeNames.address(node);
    try (Socket socket = new Socket()) {
      socket.connect(
          new InetSocketAddress(address.getHost().orElseThrow(), address.getPort().orElseThrow()),
          CONNECT_MILLIS);
      return State.OPEN;
    } catch (ConnectException e) {
      return State.REFUSED;
    } catch (IOException e) {
      return State.SILENT;
    }
  }
}
