package io.jspex.internal.hwmodel.value.correlation;

import com.carrotsearch.hppc.IntArrayList;
import io.jspex.internal.hwmodel.memory.DataCacheTap;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The lines whose tags are in an L1, and whose data is still on its way. */
final class Fills implements DataCacheTap.Listener {
  private static final long ARRIVED = Long.MIN_VALUE;
  private static final long UNTIMED = Long.MAX_VALUE;

  private final int shiftBelow;
  private final @Nullable Correlations tables;
  private final long[] lines;
  private final long[] arrivals;

  /** In the order of their requests. */
  private final IntArrayList slots = new IntArrayList();

  private long earliest = UNTIMED;
  private boolean anyUntimed;

  Fills(DataCacheTap cache, @Nullable Correlations tables) {
    this.tables = tables;
    shiftBelow = cache.shiftBelow;
    lines = new long[cache.slots];
    arrivals = new long[cache.slots];
    Arrays.fill(arrivals, ARRIVED);
  }

  @Override
  public void filled(int slot, long line) {
    lines[slot] = line;
    arrivals[slot] = UNTIMED;
    anyUntimed = true;
    slots.add(slot);
  }

  @Override
  public void leaving(int slot, long line) {
    if (arrivals[slot] != ARRIVED) {
      slots.removeFirst(slot);
      arrivals[slot] = ARRIVED;
    }
    if (tables != null) {
      tables.leave(slot, line);
    }
  }

  /**
   * Times the fills that an access has just begun, and returns when they arrive. The cache below
   * takes a line at once, so a hit there may really be waiting for an earlier fill.
   */
  long time(long arrival) {
    long latest = arrival;
    for (int i = slots.size() - 1; anyUntimed && i >= 0 && arrivals[slots.get(i)] == UNTIMED; i--) {
      int slot = slots.get(i);
      for (int j = 0; shiftBelow > 0 && j < i; j++) {
        int other = slots.get(j);
        if (lines[other] >>> shiftBelow == lines[slot] >>> shiftBelow
            && arrivals[other] != UNTIMED
            && arrivals[other] > latest) {
          latest = arrivals[other];
        }
      }
      arrivals[slot] = latest;
      earliest = latest < earliest ? latest : earliest;
    }
    anyUntimed = false;
    return latest;
  }

  /** In the past for a line that has arrived. */
  long arrivalOf(int slot) {
    return arrivals[slot];
  }

  /** Delivers those that have arrived by now. */
  void settle(long now) {
    if (now < earliest) {
      return;
    }
    earliest = UNTIMED;
    int kept = 0;
    for (int i = 0; i < slots.size(); i++) {
      int slot = slots.get(i);
      if (arrivals[slot] > now) {
        earliest = arrivals[slot] < earliest ? arrivals[slot] : earliest;
        slots.set(kept++, slot);
      } else {
        arrivals[slot] = ARRIVED;
        if (tables != null) {
          tables.arrive(slot, lines[slot]);
        }
      }
    }
    slots.elementsCount = kept;
  }
}
