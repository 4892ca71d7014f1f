package io.jspex.internal.hwmodel.replacement;

/**
 * Static re-reference interval prediction, with two bits and hit priority, from "High Performance
 * Cache Replacement Using Re-Reference Interval Prediction (RRIP)", Jaleel, Theobald, Steely and
 * Emer, 2010. A new line is expected late, so a scan cannot flush the lines that have hit.
 */
final class Srrip implements Replacement {
  private static final byte DISTANT = 3;

  private final int ways;
  private final byte[] intervals;

  Srrip(int sets, int ways) {
    this.ways = ways;
    intervals = new byte[sets * ways];
  }

  @Override
  public void hit(int slot) {
    intervals[slot] = 0;
  }

  @Override
  public void filled(int slot) {
    intervals[slot] = DISTANT - 1;
  }

  @Override
  public int victim(int firstSlotOfSet) {
    int victim = firstSlotOfSet;
    for (int slot = firstSlotOfSet; slot < firstSlotOfSet + ways; slot++) {
      victim = intervals[slot] > intervals[victim] ? slot : victim;
    }
    int ageing = DISTANT - intervals[victim];
    for (int slot = firstSlotOfSet; slot < firstSlotOfSet + ways; slot++) {
      intervals[slot] = (byte) (intervals[slot] + ageing);
    }
    return victim;
  }
}
