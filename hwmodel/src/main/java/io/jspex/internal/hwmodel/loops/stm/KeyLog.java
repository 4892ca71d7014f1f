package io.jspex.internal.hwmodel.loops.stm;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import io.jspex.internal.hwmodel.loops.Attempt;

/** A transaction's first access to each of some words or locks. Clearing takes time by its size. */
final class KeyLog {
  static final int ABSENT = -1;

  private final LongIntHashMap entries = new LongIntHashMap();
  private final LongArrayList keys = new LongArrayList();
  private final LongArrayList addresses = new LongArrayList();
  private final IntArrayList sites = new IntArrayList();
  private final IntArrayList places = new IntArrayList();

  /** Notes an attempt's current access; returns whether the key is new. */
  boolean add(long key, Attempt attempt, int placeInBatch) {
    if (!entries.putIfAbsent(key, keys.size())) {
      return false;
    }
    keys.add(key);
    addresses.add(attempt.address());
    sites.add(attempt.site());
    places.add(placeInBatch);
    return true;
  }

  int size() {
    return keys.size();
  }

  int entryOf(long key) {
    return entries.getOrDefault(key, ABSENT);
  }

  long key(int entry) {
    return keys.get(entry);
  }

  long address(int entry) {
    return addresses.get(entry);
  }

  int site(int entry) {
    return sites.get(entry);
  }

  int placeInBatch(int entry) {
    return places.get(entry);
  }

  void clear() {
    for (int entry = 0; entry < size(); entry++) {
      entries.remove(keys.get(entry));
    }
    keys.elementsCount = 0;
    addresses.elementsCount = 0;
    sites.elementsCount = 0;
    places.elementsCount = 0;
  }
}
