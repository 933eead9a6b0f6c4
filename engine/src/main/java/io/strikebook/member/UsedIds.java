package io.strikebook.member;

import io.strikebook.machine.Fact;
import io.strikebook.member.OrderState.Phase;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The ids that name no live order or request any more, each with what became of it. They are kept
 * as lines of text in a few large pages, at about 50 bytes an id; the oldest page makes way.
 */
final class UsedIds {
  static final int PAGE_IDS = 1 << 16;
  static final int PAGES = 5;

  private static final List<Phase> PHASES = List.of(Phase.values());
  private static final char TAB = '\t';

  /**
   * One id's end.
   *
   * @param order the order that it named, or 0
   * @param answer the report that answered its request
   * @param last the last report under this id
   * @param phase the order's at that report
   * @param fingerprint that of the request, if it came with one; else 0
   */
  record Use(
      long order,
      long answer,
      long last,
      Phase phase,
      long quantity,
      long filled,
      long value,
      long fingerprint) {}

  private final List<Page> pages = new ArrayList<>();

  void add(String id, Use use) {
    if (pages.isEmpty() || pages.get(pages.size() - 1).count == PAGE_IDS) {
      if (pages.size() == PAGES) {
        pages.remove(0);
      }
      pages.add(new Page());
    }
    pages.get(pages.size() - 1).add(id, use);
  }

  @Nullable Use find(String id) {
    int hash = hash(id, 0, id.length());
    for (Page page : pages) {
      int start = page.find(id, hash);
      if (start >= 0) {
        return page.read(start + id.length() + 1);
      }
    }
    return null;
  }

  void clear() {
    pages.clear();
  }

  void restore(List<String> pieces) {
    Page page = new Page();
    String lines = page.packed.unpack(pieces);
    page.text.append(lines);
    for (int start = 0; start < lines.length(); start = lines.indexOf('\n', start) + 1) {
      page.index(hash(lines, start, lines.indexOf(TAB, start)), start);
    }
    pages.add(page);
  }

  void snapshot(List<Fact> facts) {
    pages.forEach(page -> facts.add(new MemberFact.IdsRestored(page.packed.pack(page.text))));
  }

  private static int hash(String text, int start, int end) {
    long hash = 0;
    for (int i = start; i < end; i++) {
      hash = (hash + text.charAt(i)) * 0x9E3779B97F4A7C15L;
      hash ^= hash >>> 29;
    }
    return (int) (hash >>> 32);
  }

  /**
   * Lines of text, under an open-addressed index whose slots hold a hash and a line's start + 1.
   */
  private static final class Page {
    final StringBuilder text = new StringBuilder();
    final PackedText packed = new PackedText();
    long[] slots = new long[16];
    int count;

    void add(String id, Use use) {
      index(hash(id, 0, id.length()), text.length());
      text.append(id).append(TAB).append(use.order()).append(TAB).append(use.answer());
      text.append(TAB)
          .append(use.last() - use.answer())
          .append(TAB)
          .append(PHASES.indexOf(use.phase()));
      text.append(TAB).append(use.quantity()).append(TAB).append(use.filled());
      text.append(TAB).append(use.value());
      if (use.fingerprint() != 0) {
        text.append(TAB).append(use.fingerprint());
      }
      text.append('\n');
      packed.packFullPieces(text);
    }

    Use read(int start) {
      long[] values =
          Arrays.stream(text.substring(start, text.indexOf("\n", start)).split("\t", -1))
              .mapToLong(Long::parseLong)
              .toArray();
      return new Use(
          values[0],
          values[1],
          values[1] + values[2],
          PHASES.get((int) values[3]),
          values[4],
          values[5],
          values[6],
          values.length > 7 ? values[7] : 0);
    }

    void index(int hash, int start) {
      if (++count > slots.length / 2) {
        long[] old = slots;
        slots = new long[2 * old.length];
        Arrays.stream(old).filter(entry -> entry != 0).forEach(this::place);
      }
      place((long) hash << 32 | (start + 1));
    }

    int find(String id, int hash) {
      int mask = slots.length - 1;
      for (int slot = hash & mask; slots[slot] != 0; slot = (slot + 1) & mask) {
        int start = (int) slots[slot] - 1;
        if ((int) (slots[slot] >> 32) == hash
            && start == text.indexOf("\t", start) - id.length()
            && text.substring(start, start + id.length()).equals(id)) {
          return start;
        }
      }
      return -1;
    }

    private void place(long entry) {
      int mask = slots.length - 1;
      int slot = (int) (entry >> 32) & mask;
      while (slots[slot] != 0) {
        slot = (slot + 1) & mask;
      }
      slots[slot] = entry;
    }
  }
}
