package io.jspex.internal.hwmodel.fetch;

import io.jspex.internal.hwmodel.stats.Counter;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The prefetch buffer, and behind it the NRP cache, which takes its unreferenced victims. */
final class PrefetchedBlocks {
  private final NrpCounters counters;
  private final long[] buffer;

  /** The paper's T bits. */
  private final boolean[] unreferenced;

  private final @Nullable Tags side;

  // The kind of the counted prefetch in each slot, until it has an outcome.
  private final int[] openInBuffer;
  private final int[] openInSide;

  private int oldest;

  PrefetchedBlocks(NrpSettings settings, NrpCounters counters) {
    this.counters = counters;
    buffer = new long[settings.bufferEntries()];
    Arrays.fill(buffer, Tags.NO_LINE);
    unreferenced = new boolean[buffer.length];
    openInBuffer = new int[buffer.length];
    side = settings.sideBlocks() == 0 ? null : new Tags(settings.sideBlocks(), 1);
    openInSide = new int[settings.sideBlocks()];
  }

  boolean holds(long block) {
    return findInBuffer(block) != Tags.ABSENT || (side != null && side.find(block) != Tags.ABSENT);
  }

  private int findInBuffer(long block) {
    for (int slot = 0; slot < buffer.length; slot++) {
      if (buffer[slot] == block) {
        return slot;
      }
    }
    return Tags.ABSENT;
  }

  /** References a block, which stays in the buffer; returns whether it was there. */
  boolean copyFromBuffer(long block) {
    int slot = findInBuffer(block);
    if (slot == Tags.ABSENT) {
      return false;
    }
    unreferenced[slot] = false;
    close(openInBuffer, slot, counters.useful);
    return true;
  }

  /** References a block, which leaves the NRP cache; returns whether it was there. */
  boolean moveFromSide(long block) {
    int slot = side == null ? Tags.ABSENT : side.find(block);
    if (side == null || slot == Tags.ABSENT) {
      return false;
    }
    side.dropWithin(slot, block, block);
    close(openInSide, slot, counters.useful);
    return true;
  }

  void add(long block, int open) {
    if (side != null && unreferenced[oldest]) {
      int slot = side.fill(buffer[oldest]);
      close(openInSide, slot, counters.useless);
      openInSide[slot] = openInBuffer[oldest];
      counters.moved.increment();
    } else {
      close(openInBuffer, oldest, counters.useless);
    }
    buffer[oldest] = block;
    unreferenced[oldest] = true;
    openInBuffer[oldest] = open;
    oldest = oldest + 1 == buffer.length ? 0 : oldest + 1;
  }

  void invalidate(long first, long last) {
    for (int slot = 0; slot < buffer.length; slot++) {
      if (buffer[slot] >= first && buffer[slot] <= last) {
        buffer[slot] = Tags.NO_LINE;
        unreferenced[slot] = false;
        close(openInBuffer, slot, counters.useless);
      }
    }
    for (int slot = 0; side != null && slot < side.slots(); slot++) {
      if (side.dropWithin(slot, first, last)) {
        close(openInSide, slot, counters.useless);
      }
    }
  }

  void reset() {
    Arrays.fill(openInBuffer, NrpCounters.CLOSED);
    Arrays.fill(openInSide, NrpCounters.CLOSED);
  }

  void finish() {
    for (int slot = 0; slot < openInBuffer.length; slot++) {
      close(openInBuffer, slot, counters.resident);
    }
    for (int slot = 0; slot < openInSide.length; slot++) {
      close(openInSide, slot, counters.resident);
    }
  }

  private void close(int[] open, int slot, Counter outcome) {
    counters.close(open[slot], outcome);
    open[slot] = NrpCounters.CLOSED;
  }
}
