package io.jspex.internal.hwmodel.memory;

import static io.jspex.internal.hwmodel.memory.CacheArray.EMPTY;

import java.util.Arrays;

/**
 * The lines that have expired and have not been evicted. Each keeps its way until another line
 * needs it: a fill takes its own old way, or else a free one, or else that which expired first.
 */
final class ExpiredTags {
  private final CacheArray array;

  /** For each set, the first to expire first, and then {@link CacheArray#EMPTY}. */
  private final long[] lines;

  ExpiredTags(CacheArray array) {
    this.array = array;
    lines = new long[array.slotsInSets];
    Arrays.fill(lines, EMPTY);
  }

  /** The line has just left its slot, so its set has room. */
  void add(long line) {
    lines[placeOf(EMPTY, array.firstSlot(line))] = line;
  }

  boolean contains(long line) {
    return placeOf(line, array.firstSlot(line)) >= 0;
  }

  boolean remove(long line) {
    int start = array.firstSlot(line);
    int place = placeOf(line, start);
    if (place >= 0) {
      close(place, start);
    }
    return place >= 0;
  }

  /** The array has taken a line; returns whether that had expired. */
  boolean filled(long line) {
    int start = array.firstSlot(line);
    if (lines[start] == EMPTY) {
      return false;
    } else if (remove(line)) {
      return true;
    }
    int taken = 0;
    for (int slot = start; slot < start + array.ways; slot++) {
      taken += (lines[slot] == EMPTY ? 0 : 1) + (array.line(slot) == EMPTY ? 0 : 1);
    }
    if (taken > array.ways) {
      close(start, start);
    }
    return false;
  }

  private int placeOf(long line, int start) {
    for (int place = start; place < start + array.ways; place++) {
      if (lines[place] == line) {
        return place;
      }
    }
    return -1;
  }

  private void close(int gap, int start) {
    int last = start + array.ways - 1;
    for (int place = gap; place < last; place++) {
      lines[place] = lines[place + 1];
    }
    lines[last] = EMPTY;
  }
}
