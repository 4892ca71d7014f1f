package io.jspex.internal.hwmodel.prefetch;

import com.carrotsearch.hppc.LongIntHashMap;

/** Gives keys the entries of a fully associative LRU table, whose contents its user keeps. */
final class LruIndex {
  private final LongIntHashMap entries = new LongIntHashMap();
  private final long[] keys;

  // A ring, in which the oldest entry comes after the newest.
  private final int[] newer;
  private final int[] older;
  private int newest;
  private int used;
  private boolean wasNew;

  LruIndex(int size) {
    keys = new long[size];
    newer = new int[size];
    older = new int[size];
    for (int entry = 0; entry < size; entry++) {
      newer[entry] = (entry + 1) % size;
      older[newer[entry]] = entry;
    }
  }

  /** The key's entry, which is now the newest. An absent key takes the oldest. */
  int touch(long key) {
    int entry = entries.getOrDefault(key, -1);
    wasNew = entry < 0;
    if (wasNew) {
      entry = newer[newest];
      if (used == keys.length) {
        entries.remove(keys[entry]);
      } else {
        used++;
      }
      keys[entry] = key;
      entries.put(key, entry);
    } else if (entry != newest && entry != newer[newest]) {
      newer[older[entry]] = newer[entry];
      older[newer[entry]] = older[entry];
      newer[entry] = newer[newest];
      older[entry] = newest;
      older[newer[newest]] = entry;
      newer[newest] = entry;
    }
    newest = entry;
    return entry;
  }

  /** Whether the latest {@link #touch} did not find its key. */
  boolean wasNew() {
    return wasNew;
  }
}
