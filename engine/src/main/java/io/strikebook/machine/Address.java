package io.strikebook.machine;

import java.util.Locale;

/**
 * Names a machine, or a client outside the venue's machines.
 *
 * @param kind what it names
 * @param id a member's id, a root, an OCC symbol without padding, or a strategy's key
 */
public record Address(Kind kind, String id) {
  /** The one venue machine. */
  public static final Address VENUE = new Address(Kind.VENUE, "venue");

  /**
   * The kinds of machine, and {@link #CLIENT} for a gateway or tool, whose id only its host reads.
   */
  public enum Kind {
    VENUE,
    CLASS,
    SERIES,
    STRATEGY,
    STOCK,
    MEMBER,
    CLIENT;

    private final String prefix = name().toLowerCase(Locale.ROOT) + "|";
  }

  public static Address optionClass(String root) {
    return new Address(Kind.CLASS, root);
  }

  /** The root of an OCC symbol without padding; empty if the text is too short to have one. */
  public static String rootOf(String symbol) {
    return symbol.substring(0, Math.max(0, symbol.length() - "270618C00010000".length()));
  }

  public static Address series(String symbol) {
    return new Address(Kind.SERIES, symbol);
  }

  public static Address strategy(String key) {
    return new Address(Kind.STRATEGY, key);
  }

  public static Address stock(String root) {
    return new Address(Kind.STOCK, root);
  }

  public static Address member(String id) {
    return new Address(Kind.MEMBER, id);
  }

  public static Address client(String id) {
    return new Address(Kind.CLIENT, id);
  }

  @Override
  public String toString() {
    return kind.prefix + id;
  }
}
