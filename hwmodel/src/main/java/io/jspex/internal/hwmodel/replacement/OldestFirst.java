package io.jspex.internal.hwmodel.replacement;

/** Evicts the line that was filled (FIFO), or used (LRU), longest ago. */
final class OldestFirst implements Replacement {
  private final int ways;
  private final boolean hitsRenew;
  private final long[] stamps;
  private long now;

  OldestFirst(int sets, int ways, boolean hitsRenew) {
    this.ways = ways;
    this.hitsRenew = hitsRenew;
    stamps = new long[sets * ways];
  }

  @Override
  public void hit(int slot) {
    if (hitsRenew) {
      stamps[slot] = ++now;
    }
  }

  @Override
  public void filled(int slot) {
    stamps[slot] = ++now;
  }

  @Override
  public int victim(int firstSlotOfSet) {
    // The way rides in the low bits, so that the minimum needs no unpredictable branch.
    long oldest = Long.MAX_VALUE;
    for (int way = 0; way < ways; way++) {
      long candidate = (stamps[firstSlotOfSet + way] << 12 | way) - oldest;
      oldest += candidate & (candidate >> 63);
    }
    return firstSlotOfSet + (int) (oldest & 0xFFF);
  }

  @Override
  public long rank(int slot) {
    return stamps[slot];
  }
}
