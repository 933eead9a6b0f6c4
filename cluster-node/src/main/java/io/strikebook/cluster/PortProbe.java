package io.strikebook.cluster;

import io.strikebook.concurrent.Threads;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;

/** Tries other nodes' cluster ports. The kernel accepts for a process that is frozen or busy. */
final class PortProbe {
  static final Duration TIMEOUT = Duration.ofMillis(500);

  enum State {
    OPEN,
    /** Its host answers, and has no such process. */
    REFUSED,
    /** Its host may be gone, or only out of reach. */
    SILENT
  }

  private PortProbe() {}

  /** Tries them all at once, so that it takes one time-out however many are silent. */
  static Map<String, State> of(Collection<String> nodes) {
    Map<String, CompletableFuture<State>> tries = new HashMap<>();
    for (String node : nodes) {
      tries.put(node, CompletableFuture.supplyAsync(() -> of(node), PortProbe::inNewThread));
    }
    return tries.entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, tried -> tried.getValue().join()));
  }

  private static void inNewThread(Runnable task) {
    Threads.daemon("port-check", task).start();
  }

  static State of(String node) {
    akka.actor.Address address = NodeNames.address(node);
    try (Socket socket = new Socket()) {
      socket.connect(
          new InetSocketAddress(address.getHost().orElseThrow(), address.getPort().orElseThrow()),
          (int) TIMEOUT.toMillis());
      return State.OPEN;
    } catch (ConnectException e) {
      return State.REFUSED;
    } catch (IOException e) {
      return State.SILENT;
    }
  }
}
