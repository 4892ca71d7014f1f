package io.jspex.internal.hwmodel.swarm;

import java.util.Arrays;

/**
 * For each set (or line) of one L2, the latest virtual time that installed a line there. That task
 * cleared the line of conflicts for all later ones, but not for an earlier one.
 */
final class Canaries {
  private final int slotsEach;
  private final long[] timestamps;
  private final long[] tiebreaks;

  Canaries(int slots, int slotsEach) {
    this.slotsEach = slotsEach;
    timestamps = new long[slots / slotsEach];
    tiebreaks = new long[slots / slotsEach];
    reset();
  }

  /** Safe whenever no attempt exists; timestamps start again in each region. */
  void reset() {
    Arrays.fill(timestamps, Long.MIN_VALUE);
    Arrays.fill(tiebreaks, 0);
  }

  boolean covers(int slot, VirtualTime time) {
    int index = slot / slotsEach;
    return !time.isBefore(timestamps[index], tiebreaks[index]);
  }

  void installed(int slot, VirtualTime time, boolean newLine) {
    if ((newLine && slotsEach == 1) || covers(slot, time)) {
      timestamps[slot / slotsEach] = time.timestamp;
      tiebreaks[slot / slotsEach] = time.tiebreak;
    }
  }
}
