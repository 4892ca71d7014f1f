package io.jspex.internal.hwmodel.memory;

/**
 * The tags of one set-associative LRU cache. A slot is a set times the ways, plus a way; whoever
 * needs more state for each line keeps an array indexed by slot.
 */
final class CacheArray {
  static final int ABSENT = -1;
  static final long EMPTY = -1;

  static final byte SHARED = 0;
  static final byte EXCLUSIVE = 1;
  static final byte MODIFIED = 2;

  private final int sets;
  private final int ways;
  private final int setMask;
  private final long[] lines;
  private final long[] lastUse;
  private final byte[] states;
  private long uses;

  CacheArray(int sets, int ways) {
    this.sets = sets;
    this.ways = ways;
    setMask = Integer.bitCount(sets) == 1 ? sets - 1 : -1;
    lines = new long[sets * ways];
    lastUse = new long[sets * ways];
    states = new byte[sets * ways];
    clear();
  }

  int slots() {
    return lines.length;
  }

  int ways() {
    return ways;
  }

  int find(long line) {
    int start = firstSlot(line);
    for (int slot = start; slot < start + ways; slot++) {
      if (lines[slot] == line) {
        return slot;
      }
    }
    return ABSENT;
  }

  /** Where a line would go: an empty slot of its set, or else the least recently used. */
  int victimFor(long line) {
    int start = firstSlot(line);
    int victim = start;
    for (int slot = start; slot < start + ways; slot++) {
      if (lines[slot] == EMPTY) {
        return slot;
      }
      if (lastUse[slot] < lastUse[victim]) {
        victim = slot;
      }
    }
    return victim;
  }

  void fill(int slot, long line, byte state) {
    lines[slot] = line;
    states[slot] = state;
    touch(slot);
  }

  void touch(int slot) {
    lastUse[slot] = ++uses;
  }

  void invalidate(int slot) {
    lines[slot] = EMPTY;
  }

  void clear() {
    // Not Arrays.fill: JDK classes carry hooks, which would slow this hot loop.
    for (int slot = 0; slot < lines.length; slot++) {
      lines[slot] = EMPTY;
    }
  }

  long line(int slot) {
    return lines[slot];
  }

  byte state(int slot) {
    return states[slot];
  }

  void setState(int slot, byte state) {
    states[slot] = state;
  }

  private int firstSlot(long line) {
    return (setMask >= 0 ? (int) line & setMask : (int) (line % sets)) * ways;
  }
}
