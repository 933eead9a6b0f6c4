package io.strikebook.machine;

/**
 * States what must be true, in production too. A broken invariant throws, so the machine is rebuilt
 * from its journal and the input is refused, and nothing wrong is stored or reported.
 */
public final class Invariants {
  private Invariants() {}

  /** Throws unless the claim is true. */
  public static void check(boolean isTrue, String claim) {
    if (!isTrue) {
      throw new IllegalStateException("it must be that " + claim);
    }
  }
}
