package io.strikebook.live;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;

/**
 * One scenario's names, as a running venue can take them. Each class gets a root that the venue has
 * never listed, and each firm and maker becomes one of the venue's members.
 */
final class LiveNames {
  /** The member that enters crosses, and nothing else, as a cross is its own firm. */
  static final int BROKER = 0;

  private static final String MEMBER = "member-";

  private final Supplier<String> unusedRoots;
  private final int members;
  private final Map<String, String> roots = new HashMap<>();
  private final Map<String, String> firms = new HashMap<>();

  LiveNames(Supplier<String> unusedRoots, int members) {
    this.unusedRoots = unusedRoots;
    this.members = members;
  }

  /** The root for a class or an underlying, which is drawn at its first mention. */
  String declareRoot(String name) {
    String root = roots.computeIfAbsent(name.toUpperCase(Locale.ROOT), any -> unusedRoots.get());
    roots.put(name, root);
    return root;
  }

  /** The root for a word that names one, or else the word. */
  String rename(String word) {
    return roots.getOrDefault(word, word);
  }

  /** Firms take the members in turn, so several may share one. */
  String member(String firm) {
    return firms.computeIfAbsent(firm, any -> MEMBER + (1 + firms.size() % (members - 1)));
  }

  /** The place among the venue's members of a name that {@link #member} gave. */
  static int indexOf(String member) {
    return Integer.parseInt(member.substring(MEMBER.length()));
  }
}
