package io.jspex.internal.hwmodel.memory;

import java.util.Arrays;

/** A cache's full slots, from the one that was written longest ago, with the time of each. */
final class WriteOrder {
  private final long[] times;

  // A ring through the slots and one further entry, its end. A slot outside it points at itself.
  private final int[] newer;
  private final int[] older;
  private final int end;
  private int size;

  WriteOrder(int slots) {
    end = slots;
    times = new long[slots + 1];
    times[end] = Long.MAX_VALUE;
    newer = new int[slots + 1];
    Arrays.setAll(newer, slot -> slot);
    older = newer.clone();
  }

  int size() {
    return size;
  }

  /** With no slot in the order, one whose time never comes. */
  int oldest() {
    return newer[end];
  }

  long timeOf(int slot) {
    return times[slot];
  }

  /** {@code now} never falls, since a cache is written by one core. */
  void written(int slot, long now) {
    remove(slot);
    times[slot] = now;
    older[slot] = older[end];
    newer[slot] = end;
    newer[older[end]] = slot;
    older[end] = slot;
    size++;
  }

  void rewriteAll(long now) {
    for (int slot = newer[end]; slot != end; slot = newer[slot]) {
      times[slot] = now;
    }
  }

  void remove(int slot) {
    if (newer[slot] != slot) {
      newer[older[slot]] = newer[slot];
      older[newer[slot]] = older[slot];
      newer[slot] = slot;
      size--;
    }
  }
}
