package io.jspex.internal.hwmodel.contexts;

/**
 * One context's latest packets, in a ring of slots. Each unit of a packet (a line, or a byte at
 * which an access starts) serves one reference, and stays until it has.
 */
final class Packets {
  static final int ABSENT = -1;

  private final long[] firsts;
  private final int[] lengths;
  private final long[][] unused;
  private int newest;
  private int held;

  Packets(int slots) {
    firsts = new long[slots];
    lengths = new int[slots];
    unused = new long[slots][0];
  }

  /** Takes the oldest slot for a run of units, and returns it. */
  int add(long first, int length) {
    newest = newest + 1 == firsts.length ? 0 : newest + 1;
    held += held < firsts.length ? 1 : 0;
    firsts[newest] = first;
    lengths[newest] = length;
    int words = (length + Long.SIZE - 1) / Long.SIZE;
    if (unused[newest].length < words) {
      unused[newest] = new long[words];
    }
    for (int word = 0; word < words; word++) {
      unused[newest][word] = -1;
    }
    return newest;
  }

  /** Uses a unit up, and returns the slot of the latest packet that had it. */
  int use(long unit) {
    int found = ABSENT;
    for (int slot = newest, left = held; left > 0; left--) {
      long offset = unit - firsts[slot];
      if (offset >= 0 && offset < lengths[slot]) {
        long[] bits = unused[slot];
        int word = (int) offset / Long.SIZE;
        found = found == ABSENT && (bits[word] & 1L << offset) != 0 ? slot : found;
        bits[word] &= ~(1L << offset);
      }
      slot = (slot == 0 ? firsts.length : slot) - 1;
    }
    return found;
  }

  int offsetIn(int slot, long unit) {
    return (int) (unit - firsts[slot]);
  }
}
