package io.jspex.internal.hwmodel.fetch;

import java.util.Arrays;

/** A set-associative table of line numbers, with LRU replacement. */
final class Tags {
  static final int ABSENT = -1;
  static final long NO_LINE = -1;

  private final int sets;
  private final int ways;
  private final boolean masks;
  private final long[] lines;

  /** When each slot was last used; 0 for an empty one, which therefore goes first. */
  private final long[] uses;

  private long clock;

  Tags(int sets, int ways) {
    this.sets = sets;
    this.ways = ways;
    masks = Integer.bitCount(sets) == 1;
    lines = new long[sets * ways];
    uses = new long[sets * ways];
    Arrays.fill(lines, NO_LINE);
  }

  int slots() {
    return lines.length;
  }

  private int firstSlot(long line) {
    return ways * (int) (masks ? line & (sets - 1) : line % sets);
  }

  int find(long line) {
    for (int slot = firstSlot(line), end = slot + ways; slot < end; slot++) {
      if (lines[slot] == line) {
        return slot;
      }
    }
    return ABSENT;
  }

  void touch(int slot) {
    uses[slot] = ++clock;
  }

  /** Puts an absent line in its victim's slot, and returns that. */
  int fill(long line) {
    int victim = firstSlot(line);
    for (int slot = victim + 1, end = victim + ways; slot < end; slot++) {
      victim = uses[slot] < uses[victim] ? slot : victim;
    }
    lines[victim] = line;
    touch(victim);
    return victim;
  }

  /** Uses a line as a plain cache does, and returns whether it was there. */
  boolean access(long line) {
    int slot = find(line);
    if (slot == ABSENT) {
      fill(line);
      return false;
    }
    touch(slot);
    return true;
  }

  /** Empties a slot if its line lies in the range; returns whether it did. */
  boolean dropWithin(int slot, long firstLine, long lastLine) {
    if (lines[slot] < firstLine || lines[slot] > lastLine) {
      return false;
    }
    lines[slot] = NO_LINE;
    uses[slot] = 0;
    return true;
  }
}
