package io.strikebook.actor;

import io.strikebook.config.ClusterConfig;
import io.strikebook.machine.Address;

/**
 * Names the shard of each machine: {@code venue}, {@code member/FIRM1}, or {@code GOOG/3} for one
 * of an underlying's. No name is stored, so only the nodes that run together must agree on them.
 *
 * @param perClass how many shards an underlying's machines fill
 */
public record Shards(int perClass) {
  /** The naming of a venue that does not set {@code cluster.shards-per-class}. */
  public static final Shards USUAL = new Shards(ClusterConfig.USUAL_SHARDS_PER_CLASS);

  static final String VENUE = "venue";
  private static final String MEMBER = "member/";

  public String of(Address machine) {
    String id = machine.id();
    return switch (machine.kind()) {
      case VENUE -> VENUE;
      case MEMBER, CLIENT -> MEMBER + id;
      case CLASS, STOCK -> ofClass(id, id);
      case SERIES -> ofClass(Address.rootOf(id), id);
      case STRATEGY -> ofClass(Address.rootOf(firstLeg(id)), id);
    };
  }

  static boolean isMember(String shard) {
    return shard.startsWith(MEMBER);
  }

  /** The underlying of a class's shard; any other shard's own name. */
  static String underlyingOf(String shard) {
    return isMember(shard) || shard.equals(VENUE) ? shard : shard.substring(0, shard.indexOf('/'));
  }

  static String name(String root, int index) {
    return root + "/" + index;
  }

  private static String firstLeg(String strategy) {
    int start = strategy.indexOf('x') + 1;
    return strategy.substring(start, Math.max(start, strategy.indexOf(',')));
  }

  private String ofClass(String root, String id) {
    return name(root, ((id.hashCode() * 0x9E37_79B9) >>> 16) % perClass);
  }
}
