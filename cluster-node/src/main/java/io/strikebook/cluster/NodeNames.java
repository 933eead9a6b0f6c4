package io.strikebook.cluster;

import akka.actor.AddressFromURIString;
import akka.cluster.Member;

/** A node's name is {@code host:port/uid}, and so is never that of an earlier process. */
final class NodeNames {
  static final String SYSTEM = "strikebook";

  private NodeNames() {}

  static String of(Member member) {
    return hostAndPort(member) + "/" + Long.toHexString(member.uniqueAddress().longUid());
  }

  static String hostAndPort(Member member) {
    return member.address().getHost().orElseThrow()
        + ":"
        + member.address().getPort().orElseThrow();
  }

  /** The Akka address of a name, or of {@code host:port}. */
  static akka.actor.Address address(String name) {
    return AddressFromURIString.parse("akka://" + SYSTEM + "@" + name.split("/", -1)[0]);
  }
}
