package io.jspex.internal.hwmodel.fetch;

import java.util.Arrays;

/** One block's gaps, in 20 bins by the logarithm of their bytes (Pierce, section 5.2.2). */
final class GapBins {
  private static final int BINS = 20;

  /** Each bin holds its gaps, their blocks, and those of them that pollute. */
  private static final int CELLS = 3;

  /** The thesis's approximation: one prefetch in four brings in a line that is not used. */
  private static final double POLLUTION = 0.25;

  private static final long[] EMPTY = {};

  /** As long as the largest gap needs. */
  private long[] cells = EMPTY;

  private long cold;

  void addCold() {
    cold++;
  }

  void add(long bytes, long blocks, long polluters) {
    int bin = 0;
    while (bin < BINS - 1 && bytes >> (bin + 1) != 0) {
      bin++;
    }
    if (bin == 0) {
      return;
    }
    if (CELLS * bin >= cells.length) {
      cells = Arrays.copyOf(cells, CELLS * (bin + 1));
    }
    cells[CELLS * bin]++;
    cells[CELLS * bin + 1] += blocks;
    cells[CELLS * bin + 2] += polluters;
  }

  void clear() {
    cells = EMPTY;
    cold = 0;
  }

  /**
   * How often one line of the block is expected to be missing. A gap counts as its bin's least.
   *
   * @param collision the probability that two lines share a set
   */
  double expectedMisses(double raggedness, int lineSize, double collision) {
    double misses = cold;
    for (int bin = 1; CELLS * bin < cells.length; bin++) {
      double gaps = cells[CELLS * bin];
      if (gaps > 0) {
        double blocks = cells[CELLS * bin + 1] / gaps;
        double lines = raggedness * ((1 << bin) + blocks * (lineSize - 1)) / lineSize;
        lines += POLLUTION * cells[CELLS * bin + 2] / gaps;
        misses += gaps * -StrictMath.expm1(-collision * lines);
      }
    }
    return misses;
  }
}
