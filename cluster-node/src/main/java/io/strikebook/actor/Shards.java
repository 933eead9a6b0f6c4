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

  /** The length of an OCC symbol after its root. */
  private static final int SYMBOL_TAIL = 15;

  public String of(Address machine) {
    String id = machine.id();
    return switch (machine.kind()) {
      case VENUE -> VENUE;
      case MEMBER, CLIENT -> MEMBER + id;
      case CLASS, STOCK -> ofClass(id, id);
      case SERIES -> ofClass(root(id, 0, id.length()), id);
      case STRATEGY -> ofClass(root(id, id.indexOf('x') + 1, id.indexOf(',')), id);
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

  private String ofClass(String root, String id) {
    return name(root, ((id.hashCode() * 0x9E37_79B9) >>> 16) % perClass);
  }

  private static String root(String text, int symbolStart, int symbolEnd) {
    return text.substring(symbolStart, Math.max(symbolStart, symbolEnd - SYMBOL_TAIL));
  }
}
