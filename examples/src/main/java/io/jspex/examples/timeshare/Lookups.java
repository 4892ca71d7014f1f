package io.jspex.examples.timeshare;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;

/** Looks up keys in a hash table with linear probing, and counts those that it finds. */
final class Lookups implements Job {
  private static final int SLOT_BITS = 12;
  private static final int KEYS = 2000;
  private static final int QUERIES = 8000;
  private static final int SLICE = 100;
  private static final int KEY_BOUND = 8000;

  private final int[] keys;
  private final int[] queries;

  /** Zero marks a free slot. */
  private final int[] slots = new int[1 << SLOT_BITS];

  private int position;
  private int found;

  Lookups(Random random) {
    keys = random.ints(KEYS, 1, KEY_BOUND).toArray();
    queries = random.ints(QUERIES, 1, KEY_BOUND).toArray();
    for (int key : keys) {
      slots[slotOf(key)] = key;
    }
  }

  private int slotOf(int key) {
    int slot = (key * 0x9E3779B9) >>> (Integer.SIZE - SLOT_BITS);
    while (slots[slot] != 0 && slots[slot] != key) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }

  @Override
  public boolean runSlice() {
    int end = Math.min(position + SLICE, queries.length);
    for (int i = position; i < end; i++) {
      if (slots[slotOf(queries[i])] != 0) {
        found++;
      }
    }
    position = end;
    return end < queries.length;
  }

  @Override
  public long result() {
    return found;
  }

  @Override
  public long expected() {
    BitSet present = new BitSet();
    Arrays.stream(keys).forEach(present::set);
    return Arrays.stream(queries).filter(present::get).count();
  }
}
