package io.jspex.internal.hwmodel.loops;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongIntHashMap;

/** The bytes that an attempt has read from outside its own buffer, and who gave it each. */
public final class ReadLog {
  public static final int ABSENT = -1;

  /** In place of an iteration's number. */
  public static final long MEMORY = -1;

  private final LongIntHashMap newest = new LongIntHashMap();
  private final IntArrayList earlier = new IntArrayList();
  private final LongArrayList addresses = new LongArrayList();
  private final IntArrayList masks = new IntArrayList();
  private final LongArrayList producers = new LongArrayList();
  private final IntArrayList sites = new IntArrayList();

  /** The entries. A read that repeats an earlier one adds none. */
  public int size() {
    return addresses.size();
  }

  public long address(int entry) {
    return addresses.get(entry);
  }

  public int mask(int entry) {
    return masks.get(entry);
  }

  public long producer(int entry) {
    return producers.get(entry);
  }

  public int site(int entry) {
    return sites.get(entry);
  }

  void add(long address, int mask, long producer, int site) {
    long word = Words.wordOf(address);
    int first = newest.getOrDefault(word, ABSENT);
    for (int entry = first; entry != ABSENT; entry = earlier.get(entry)) {
      if (producers.get(entry) == producer && (mask & ~masks.get(entry)) == 0) {
        return;
      }
    }
    newest.put(word, size());
    earlier.add(first);
    addresses.add(address);
    masks.add(mask);
    producers.add(producer);
    sites.add(site);
  }

  /**
   * An entry that a store to these bytes by iteration {@code writer} makes stale, since its
   * producer is that iteration, an earlier one or memory; or {@link #ABSENT}.
   */
  public int staleAfter(long word, int mask, long writer) {
    for (int entry = newest.getOrDefault(word, ABSENT);
        entry != ABSENT;
        entry = earlier.get(entry)) {
      if ((masks.get(entry) & mask) != 0 && producers.get(entry) <= writer) {
        return entry;
      }
    }
    return ABSENT;
  }

  void clear() {
    for (int entry = 0; entry < size(); entry++) {
      newest.remove(Words.wordOf(addresses.get(entry)));
    }
    earlier.elementsCount = 0;
    addresses.elementsCount = 0;
    masks.elementsCount = 0;
    producers.elementsCount = 0;
    sites.elementsCount = 0;
  }
}
