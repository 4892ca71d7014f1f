package io.jspex.internal.hwmodel.loops.gpu;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongIntHashMap;

/** A number for each byte of memory, at first 0. Bytes are named by a word and a mask. */
final class ByteTable {
  private static final int ABSENT = -1;

  /** In place of a mask: the value is where the word's eight numbers begin in {@link #spilled}. */
  private static final int SPILLED = 0;

  private final LongIntHashMap entries = new LongIntHashMap();
  private final LongArrayList words = new LongArrayList();
  private final IntArrayList masks = new IntArrayList();
  private final LongArrayList values = new LongArrayList();
  private final LongArrayList spilled = new LongArrayList();

  /** The words that have an entry. */
  int size() {
    return words.size();
  }

  long max(long word, int mask) {
    int entry = entries.getOrDefault(word, ABSENT);
    if (entry == ABSENT) {
      return 0;
    }
    if (masks.get(entry) != SPILLED) {
      return (masks.get(entry) & mask) == 0 ? 0 : values.get(entry);
    }
    long most = 0;
    for (int i = 0; i < Long.BYTES; i++) {
      if ((mask >> i & 1) != 0) {
        most = Longs.max(most, spilled.get((int) values.get(entry) + i));
      }
    }
    return most;
  }

  /** Those of the bytes that have the same number as the lowest of them. */
  int alike(long word, int mask) {
    long first = max(word, mask & -mask);
    int same = 0;
    for (int rest = mask; rest != 0; rest &= rest - 1) {
      same |= max(word, rest & -rest) == first ? rest & -rest : 0;
    }
    return same;
  }

  void set(long word, int mask, long value) {
    update(word, mask, value, true);
  }

  /** Leaves higher numbers as they are. */
  void raise(long word, int mask, long value) {
    update(word, mask, value, false);
  }

  private void update(long word, int mask, long value, boolean always) {
    int entry = entries.getOrDefault(word, ABSENT);
    if (entry == ABSENT) {
      entries.put(word, words.size());
      words.add(word);
      masks.add(mask);
      values.add(value);
    } else if (masks.get(entry) == mask) {
      values.set(entry, always ? value : Longs.max(value, values.get(entry)));
    } else {
      int first = spill(entry);
      for (int i = 0; i < Long.BYTES; i++) {
        if ((mask >> i & 1) != 0 && (always || value > spilled.get(first + i))) {
          spilled.set(first + i, value);
        }
      }
    }
  }

  private int spill(int entry) {
    int mask = masks.get(entry);
    if (mask != SPILLED) {
      int first = spilled.size();
      for (int i = 0; i < Long.BYTES; i++) {
        spilled.add((mask >> i & 1) * values.get(entry));
      }
      masks.set(entry, SPILLED);
      values.set(entry, first);
    }
    return (int) values.get(entry);
  }

  /** Takes time for the entries, not for the capacity. */
  void clear() {
    for (int entry = 0; entry < words.size(); entry++) {
      entries.remove(words.get(entry));
    }
    words.elementsCount = 0;
    masks.elementsCount = 0;
    values.elementsCount = 0;
    spilled.elementsCount = 0;
  }
}
