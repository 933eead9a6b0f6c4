package io.strikebook.simulator;

import java.util.List;
import java.util.Random;

/** All of a run's chance. {@link Random} gives the same numbers on every Java release. */
final class SeededRandom {
  private final Random random;

  SeededRandom(long seed) {
    // Neighbouring seeds give Random nearly the same first numbers, unless they are spread out.
    this.random = new Random(Long.rotateLeft(seed * 0x9E3779B97F4A7C15L, 29));
  }

  /** A separate sequence, so that one part's draws do not shift another's. */
  SeededRandom fork() {
    return new SeededRandom(random.nextLong());
  }

  boolean percent(int chance) {
    return random.nextInt(100) < chance;
  }

  boolean perMille(int chance) {
    return chance > 0 && random.nextInt(1_000) < chance;
  }

  /** From {@code least} to {@code most}, both included. */
  int between(int least, int most) {
    return least + random.nextInt(most - least + 1);
  }

  <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  int pick(int... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
