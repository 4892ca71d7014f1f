package io.jspex.examples.graph;

import java.util.Arrays;

/** Numbers sparse ids from 0 as they first appear. Open addressing, at most half full. */
final class IdTable {
  private static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;

  private long[] ids = new long[16];

  /** An index into {@link #ids} plus 1, or 0 for a free slot. */
  private int[] slots = new int[2 * ids.length];

  private int size;

  int numberOf(long id) {
    int slot = find(id);
    if (slots[slot] != 0) {
      return slots[slot] - 1;
    }
    ids[size++] = id;
    slots[slot] = size;
    if (size == ids.length) {
      grow();
    }
    return size - 1;
  }

  int size() {
    return size;
  }

  long[] toArray() {
    return Arrays.copyOf(ids, size);
  }

  private int find(long id) {
    int mask = slots.length - 1;
    int slot = (int) ((id * GOLDEN_RATIO) >>> Long.numberOfLeadingZeros(mask));
    while (slots[slot] != 0 && ids[slots[slot] - 1] != id) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private void grow() {
    ids = Arrays.copyOf(ids, 2 * size);
    slots = new int[2 * ids.length];
    for (int number = 0; number < size; number++) {
      slots[find(ids[number])] = number + 1;
    }
  }
}
