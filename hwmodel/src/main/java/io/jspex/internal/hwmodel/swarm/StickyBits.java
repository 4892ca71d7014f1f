package io.jspex.internal.hwmodel.swarm;

import com.carrotsearch.hppc.LongLongHashMap;
import com.carrotsearch.hppc.ObjectArrayList;
import io.jspex.internal.hwmodel.conflict.Signatures;
import io.jspex.internal.hwmodel.memory.LineObserver;

/**
 * Remembers the tiles that lost a line while one of their attempts may have touched it, so that
 * they are still checked ("LogTM: Log-based Transactional Memory", Moore et al., 2006). The bits
 * are backed by memory, so they outlive the line's stay in the L3.
 */
final class StickyBits implements LineObserver {
  private static final int SMALLEST_SWEEP = 1 << 16;

  private final ObjectArrayList<Signatures<Attempt>> signatures;
  private LongLongHashMap bits = new LongLongHashMap();
  private int sweepAt = SMALLEST_SWEEP;

  StickyBits(ObjectArrayList<Signatures<Attempt>> signatures) {
    this.signatures = signatures;
  }

  long of(long line) {
    return bits.get(line);
  }

  @Override
  public void left(int tile, long line) {
    if (signatures.get(tile).mayHaveTouched(line)) {
      bits.put(line, bits.get(line) | 1L << tile);
      if (bits.size() >= sweepAt) {
        sweep();
      }
    }
  }

  /** A read checks for writers only, so a sticky tile may still hold later readers. */
  @Override
  public boolean allowsExclusive(int tile, long line) {
    return (of(line) & ~(1L << tile)) == 0;
  }

  /** After a global check, clears the bits of the tiles that are done with the line. */
  void refresh(long line) {
    long before = of(line);
    long after = stillTouching(line, before);
    if (after == 0) {
      bits.remove(line);
    } else if (after != before) {
      bits.put(line, after);
    }
  }

  private long stillTouching(long line, long candidates) {
    long touching = 0;
    for (long rest = candidates; rest != 0; rest &= rest - 1) {
      if (signatures.get(Long.numberOfTrailingZeros(rest)).mayHaveTouched(line)) {
        touching |= Long.lowestOneBit(rest);
      }
    }
    return touching;
  }

  /** Stale bits of lines that are never used again would otherwise grow with the run. */
  private void sweep() {
    LongLongHashMap live = new LongLongHashMap();
    for (long line : bits.keys().toArray()) {
      long touching = stillTouching(line, bits.get(line));
      if (touching != 0) {
        live.put(line, touching);
      }
    }
    bits = live;
    sweepAt = Math.max(SMALLEST_SWEEP, 2 * live.size());
  }
}
