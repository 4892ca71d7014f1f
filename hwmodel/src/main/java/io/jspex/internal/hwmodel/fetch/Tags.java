package io.jspex.internal.hwmodel.fetch;

import java.util.Arrays;

/** A set-associative table of line numbers, with LRU replacement. */
public final class Tags {
  public static final int ABSENT = -1;
  public static final long NO_LINE = -1;

  private final int sets;
  private final int ways;
  private final boolean masks;
  private final long[] lines;

  /** When each slot was last used; 0 for an empty one, which therefore goes first. */
  private final long[] uses;

  private long clock;

  public Tags(int sets, int ways) {
    this.sets = sets;
    this.ways = ways;
    masks = Integer.bitCount(sets) == 1;
    lines = new long[sets * ways];
    uses = new long[sets * ways];
    Arrays.fill(lines, NO_LINE);
  }

  public int slots() {
    return lines.length;
  }

  private int firstSlot(long line) {
    return ways * (int) (masks ? line & (sets - 1) : line % sets);
  }

  public int find(long line) {
    for (int slot = firstSlot(line), end = slot + ways; slot < end; slot++) {
      if (lines[slot] == line) {
        return slot;
      }
    }
    return ABSENT;
  }

  public void touch(int slot) {
    uses[slot] = ++clock;
  }

  /** Puts an absent line in its victim's slot, and returns that. */
  public int fill(long line) {
    int victim = firstSlot(line);
    for (int slot = victim + 1, end = victim + ways; slot < end; slot++) {
      victim = uses[slot] < uses[victim] ? slot : victim;
    }
    lines[victim] = line;
    touch(victim);
    return victim;
  }

  /** Uses a line as a plain cache does, and returns whether it was there. */
  public boolean access(long line) {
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

  /** Drops the lines in a range. */
  public void drop(long firstLine, long lastLine) {
    for (int slot = 0; slot < lines.length; slot++) {
      dropWithin(slot, firstLine, lastLine);
    }
  }

  /** The first line of an invalidated range, for which a size of 0 means all. */
  public static long firstLine(long address, int size, int lineShift) {
    return size == 0 ? 0 : address >>> lineShift;
  }

  public static long lastLine(long address, int size, int lineShift) {
    return size == 0 ? Long.MAX_VALUE : (address + size - 1) >>> lineShift;
  }
}
