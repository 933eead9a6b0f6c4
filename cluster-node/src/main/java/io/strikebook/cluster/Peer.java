package io.strikebook.cluster;

/**
 * A node of the cluster.
 *
 * @param name no other process ever has it
 * @param status Akka's word for it in small letters, or {@code unreachable}
 */
public record Peer(String name, String hostAndPort, String status, boolean oldest) {
  /** Whether the node may be running members' machines. */
  public boolean mayTrade() {
    return status.equals("up") || status.equals("leaving") || status.equals("unreachable");
  }
}
