package io.jspex.internal.hwmodel.memory;

import static io.jspex.internal.hwmodel.memory.CacheArray.ABSENT;
import static io.jspex.internal.hwmodel.memory.CacheArray.WRITABLE;

import io.jspex.internal.hwmodel.stats.Counter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The L1s of several cores over one inclusive L2, which keeps them coherent: an L1 line is shared,
 * or writable and alone. That takes no longer than the L2 access itself.
 */
final class Siblings {
  private final Cache l2;
  private final Cache[] l1s;

  /** For each L2 slot, the L1s that may hold its line. */
  private final long[] holders;

  private final Counter invalidations;

  Siblings(Cache l2, List<Cache> l1s, Counter invalidations) {
    this.l2 = l2;
    this.l1s = l1s.toArray(new Cache[0]);
    this.invalidations = invalidations;
    holders = new long[l2.array.slots()];
    for (int i = 0; i < this.l1s.length; i++) {
      this.l1s[i].indexBelow = i;
    }
  }

  /** Lets one L1 (or with null, the tile itself) read or write the line at an L2 slot. */
  void admit(int slot, @Nullable Cache requester, boolean write) {
    long own = requester == null ? 0 : 1L << requester.indexBelow;
    long line = l2.array.line(slot);
    for (long rest = holders[slot] & ~own; rest != 0; rest &= rest - 1) {
      Cache l1 = l1s[Long.numberOfTrailingZeros(rest)];
      // A write-through copy is never dirty, and asks before each store anyway.
      int copy = write || l1.level.writeBack ? l1.array.locate(line) : ABSENT;
      if (copy == ABSENT) {
        continue;
      }
      l1.clean(copy);
      l1.array.unset(copy, WRITABLE);
      if (write) {
        invalidations.increment();
        if (l1.footprints != null) {
          Footprints.report(l1.context, l1.footprints.mask(copy), l1.footprints.site(copy));
        }
        l1.invalidateForWriter(copy);
      }
    }
    holders[slot] = write ? own : holders[slot] | own;
  }

  /** Takes the line at an L2 slot out of the L1s; returns whether one had it dirty. */
  boolean backInvalidate(int slot) {
    boolean dirty = false;
    long line = l2.array.line(slot);
    for (long rest = holders[slot]; rest != 0; rest &= rest - 1) {
      dirty |= l1s[Long.numberOfTrailingZeros(rest)].backInvalidate(line);
    }
    holders[slot] = 0;
    return dirty;
  }

  /** The L1s that may hold the line at an L2 slot, one bit each. */
  long holdersOf(int slot) {
    return holders[slot];
  }
}
