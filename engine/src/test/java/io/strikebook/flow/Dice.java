package io.strikebook.flow;

import java.util.List;
import java.util.SplittableRandom;

/** The seeded choices of one random scenario. */
final class Dice {
  private final SplittableRandom random;

  Dice(long seed) {
    random = new SplittableRandom(seed);
  }

  boolean chance(int percent) {
    return random.nextInt(100) < percent;
  }

  /** Both ends are included. */
  int between(int low, int high) {
    return random.nextInt(low, high + 1);
  }

  <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** One of these words, which are separated by spaces. */
  String word(String choices) {
    return pick(List.of(choices.split(" ", -1)));
  }

  int number(int... choices) {
    return choices[random.nextInt(choices.length)];
  }

  /** Sometimes a space, {@code prefix} and one of the words, and otherwise nothing. */
  String maybe(int percent, String prefix, String choices) {
    return chance(percent) ? " " + prefix + word(choices) : "";
  }

  /** Sometimes a space and the word, and otherwise nothing. */
  String maybe(int percent, String word) {
    return maybe(percent, "", word);
  }
}
