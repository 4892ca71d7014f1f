package io.jspex.internal.hwmodel.value.correlation;

import com.carrotsearch.hppc.LongIntHashMap;
import java.util.Arrays;

/**
 * The Address Linking Table. Resident words are linked if they have the same key, so a key's words
 * form one ring, oldest first, in place of a link for each pair. A word is a slot of the L1 times
 * the words of a line, plus its place in the line.
 */
final class LinkTable {
  static final int NONE = -1;

  private final int limit;

  /** The oldest word of each ring, plus one. */
  private final LongIntHashMap oldest = new LongIntHashMap();

  private final long[] keys;
  private final int[] values;

  /** When the word took its key, on {@link #now}'s scale; 0 if it has none. */
  private final long[] since;

  /** {@link #NONE} also for a word with a key that the limit has pushed out of its ring. */
  private final int[] next;

  private final int[] previous;
  private long links;

  LinkTable(int words, int limit) {
    this.limit = limit;
    keys = new long[words];
    values = new int[words];
    since = new long[words];
    next = new int[words];
    previous = new int[words];
    Arrays.fill(next, NONE);
  }

  long now() {
    return links;
  }

  boolean hasKey(int word) {
    return since[word] != 0;
  }

  /** Whether the word has been resident and unchanged since then. */
  boolean hasLasted(int word, long time) {
    return since[word] != 0 && since[word] <= time;
  }

  boolean isInRing(int word) {
    return next[word] != NONE;
  }

  long key(int word) {
    return keys[word];
  }

  int value(int word) {
    return values[word];
  }

  int oldest(long key) {
    return oldest.get(key) - 1;
  }

  /** The next younger word of its ring; after the youngest, the oldest. */
  int next(int word) {
    return next[word];
  }

  /** For a word that has no key. */
  void link(int word, long key, int value) {
    keys[word] = key;
    values[word] = value;
    since[word] = ++links;
    int first = oldest(key);
    if (first == NONE) {
      oldest.put(key, word + 1);
      next[word] = word;
      previous[word] = word;
      return;
    }
    next[word] = first;
    previous[word] = previous[first];
    next[previous[first]] = word;
    previous[first] = word;
    if (limit != Integer.MAX_VALUE && lengthOfRing(first) > limit) {
      leaveRing(first);
    }
  }

  private int lengthOfRing(int first) {
    int length = 1;
    for (int word = next[first]; word != first; word = next[word]) {
      length++;
    }
    return length;
  }

  void unlink(int word) {
    if (isInRing(word)) {
      leaveRing(word);
    }
    since[word] = 0;
  }

  private void leaveRing(int word) {
    if (next[word] == word) {
      oldest.remove(keys[word]);
    } else {
      if (since[previous[word]] > since[word]) {
        oldest.put(keys[word], next[word] + 1);
      }
      next[previous[word]] = next[word];
      previous[next[word]] = previous[word];
    }
    next[word] = NONE;
  }
}
