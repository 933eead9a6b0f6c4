package io.strikebook.config;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import org.jspecify.annotations.Nullable;

/** Where a node listens, and with what keys if it speaks TLS. */
public record Endpoint(String bind, int port, @Nullable Tls tls) {
  /**
   * Refuses a port that cannot be listened on.
   *
   * @param purpose what the port is for, such as {@code FIX}
   * @param setting the flag or setting that chooses another
   */
  public void requireFree(String purpose, String setting) {
    try (ServerSocket probe = new ServerSocket()) {
      probe.bind(new InetSocketAddress(InetAddress.getByName(bind), port));
    } catch (IOException e) {
      throw new ConfigurationException(
          "cannot listen for %s on port %d of %s (%s); free it, or choose another with %s"
              .formatted(purpose, port, bind, e.getMessage(), setting),
          e);
    }
  }
}
