package io.jspex.internal.hwmodel.memory;

import static io.jspex.internal.hwmodel.memory.CacheArray.ABSENT;
import static io.jspex.internal.hwmodel.memory.CacheArray.EMPTY;
import static io.jspex.internal.hwmodel.memory.CacheArray.MODIFIED;
import static io.jspex.internal.hwmodel.memory.CacheArray.SHARED;

import java.util.Arrays;

/** One tile's L2 and the L1s that it includes. An L1 line is shared, or modified and alone. */
final class TileCaches {
  /** Stands for the tile's own logic, which has no L1. */
  static final int NO_CORE = -1;

  final CacheArray l2;

  private final CacheArray[] l1s;

  /** For each L2 slot, the L1s that may hold its line. */
  private final int[] holders;

  private final CacheLevel l1Level;
  private final CacheLevel l2Level;
  private final int lineSize;

  TileCaches(int cores, boolean l2PerCore, CacheLevel l1Level, CacheLevel l2Level, int lineSize) {
    this.l1Level = l1Level;
    this.l2Level = l2Level;
    this.lineSize = lineSize;
    l2 = l2Level.newArray(l2PerCore ? cores : 1);
    holders = new int[l2.slots()];
    l1s = new CacheArray[cores];
    Arrays.setAll(l1s, core -> l1Level.newArray(1));
  }

  CacheArray l1(int core) {
    return l1s[core];
  }

  /** Brings the line at an L2 slot into an L1, and returns its slot there. */
  int fillL1(int core, int l2Slot) {
    CacheArray l1 = l1s[core];
    long line = l2.line(l2Slot);
    int slot = l1.victimFor(line);
    if (l1.line(slot) != EMPTY) {
      clean(l1, slot);
    }
    l1.fill(slot, line, SHARED);
    holders[l2Slot] |= 1 << core;
    l1Level.bytesFrom.add(lineSize);
    return slot;
  }

  /** Makes every L1 but that of {@code spared} write the line back, and perhaps give it up. */
  void recall(int l2Slot, int spared, boolean invalidate) {
    int others = spared == NO_CORE ? holders[l2Slot] : holders[l2Slot] & ~(1 << spared);
    for (int rest = others; rest != 0; rest &= rest - 1) {
      CacheArray l1 = l1s[Integer.numberOfTrailingZeros(rest)];
      int slot = l1.find(l2.line(l2Slot));
      if (slot != ABSENT) {
        clean(l1, slot);
        if (invalidate) {
          l1.invalidate(slot);
        }
      }
    }
    if (invalidate) {
      holders[l2Slot] &= ~others;
    }
  }

  private void clean(CacheArray l1, int slot) {
    if (l1.state(slot) == MODIFIED) {
      l1.setState(slot, SHARED);
      l1Level.bytesTo.add(lineSize);
      l2Level.count(AccessKind.WRITE, true);
    }
  }
}
