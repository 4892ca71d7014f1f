package io.jspex.internal.hwmodel.limits;

import com.carrotsearch.hppc.LongHashSet;

/** The distinct words that one task reads, or writes. */
final class WordSet {
  private static final int SLOTS_ALWAYS_KEPT = 256;
  private static final int MOST_SLOTS_FOR_A_WORD = 16;

  private final LongHashSet words = new LongHashSet();

  void add(long word) {
    words.add(word);
  }

  int size() {
    return words.size();
  }

  void clear() {
    // Clearing visits every slot, so one huge task must not leave its table to all the small ones.
    if (words.keys.length > SLOTS_ALWAYS_KEPT + (long) MOST_SLOTS_FOR_A_WORD * words.size()) {
      words.release();
    } else if (!words.isEmpty()) {
      words.clear();
    }
  }
}
