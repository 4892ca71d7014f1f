package io.jspex.internal.hwmodel.stats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Rows of sums over equal intervals of time. When time outgrows them, intervals merge in pairs. */
final class IntervalSums {
  /** The period of the traces in the Swarm paper. */
  private static final long FIRST_WIDTH = 500;

  private final int capacity;
  private final List<long[]> rows = new ArrayList<>();
  private long width = FIRST_WIDTH;

  IntervalSums(int capacity) {
    this.capacity = capacity;
  }

  long width() {
    return width;
  }

  long[][] newRows(int count) {
    long[][] added = new long[count][capacity];
    rows.addAll(Arrays.asList(added));
    return added;
  }

  /** Adds the weight for each cycle from start up to end. */
  void spread(long[] row, long start, long end, long weight) {
    reach(end);
    long from = start;
    for (int index = (int) (start / width); from < end; index++) {
      long boundary = (index + 1) * width;
      long to = boundary < end ? boundary : end;
      row[index] += weight * (to - from);
      from = to;
    }
  }

  /** An event on a boundary belongs to the interval that ends there, as the run's last one does. */
  void count(long[] row, long time) {
    reach(time);
    row[(int) ((time - 1) / width)]++;
  }

  void reach(long time) {
    while (time > width * capacity) {
      for (int r = 0; r < rows.size(); r++) {
        mergePairs(rows.get(r));
      }
      width *= 2;
    }
  }

  private static void mergePairs(long[] row) {
    for (int index = 1; index < row.length; index++) {
      row[index / 2] += row[index];
      row[index] = 0;
    }
  }

  /** A copy of the intervals that begin before a time, which must have been reached. */
  long[] upTo(long time, long[] row) {
    return Arrays.copyOf(row, (int) ((time + width - 1) / width));
  }

  List<long[]> upTo(long time, long[][] someRows) {
    List<long[]> copies = new ArrayList<>();
    for (long[] row : someRows) {
      copies.add(upTo(time, row));
    }
    return copies;
  }

  void clear() {
    rows.forEach(row -> Arrays.fill(row, 0));
    width = FIRST_WIDTH;
  }
}
