package io.strikebook.settings;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Finds the word that a misspelt one was meant to be. */
public final class Spelling {
  private Spelling() {}

  /** The candidate that the fewest insertions, deletions and changes of a letter lead to. */
  public static String nearest(String word, Collection<String> candidates) {
    return Collections.min(candidates, Comparator.comparingInt(each -> distance(word, each)));
  }

  /** How many insertions, deletions and changes of a letter lie between two words. */
  public static int distance(String from, String to) {
    int[] costs = IntStream.rangeClosed(0, to.length()).toArray();
    for (int i = 0; i < from.length(); i++) {
      int diagonal = costs[0]++;
      for (int j = 0; j < to.length(); j++) {
        int change = diagonal + (from.charAt(i) == to.charAt(j) ? 0 : 1);
        diagonal = costs[j + 1];
        costs[j + 1] = Math.min(change, Math.min(costs[j], diagonal) + 1);
      }
    }
    return costs[to.length()];
  }
}
