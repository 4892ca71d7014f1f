package io.jspex.internal.hwmodel.traffic;

/**
 * The lines that memory reads and writes while two arrays of floats are multiplied into a third, at
 * every {@code stride}-th index.
 *
 * <p>These are the rules of "Understanding the Impact of Memory Access Patterns in Intel
 * Processors", Monil, Lee, Vetter and Malony, 2020, section III and tables IV and V. The divisors
 * were fitted to its machines. It gives reads only for the strides that it tabulates.
 *
 * @param untouched whether no page of the output has been stored to before
 * @param pageBytes the size of the output's pages
 */
record TrafficModel(
    long elements, long stride, boolean untouched, boolean prefetching, long pageBytes) {
  static final int ELEMENT_BYTES = 4;
  private static final int ELEMENTS_IN_LINE = 16;
  private static final int LONGEST_STRIDE = 8192;

  /** From a stride of 32. */
  private static final double[] DIVISORS = {2, 1.9, 1.8, 1.7, 1.5, 1.3, 1.2, 1.1, 1.0};

  /** From a stride of 256. */
  private static final double[] PREFETCHING_DIVISORS = {1.7, 1.4, 1.3, 1.2, 1.1, 1.0};

  boolean isTabulated() {
    return Long.bitCount(stride) == 1 && stride <= LONGEST_STRIDE;
  }

  /** Only for a stride that {@link #isTabulated}. */
  double reads() {
    int arrays = untouched ? 2 : 3;
    if (prefetching && stride <= 32) {
      return arrays * spanned();
    } else if (prefetching && stride == 64) {
      return 3.0 * arrays * elements / 64;
    } else if (!untouched) {
      return arrays * touched();
    }
    return prefetching
        ? divided(arrays * spanned() / 8, 256, PREFETCHING_DIVISORS)
        : divided(arrays * spanned(), 32, DIVISORS);
  }

  private double divided(double start, int firstStride, double[] divisors) {
    double lines = start;
    for (int i = 0; (long) firstStride << i <= stride; i++) {
      lines /= divisors[i];
    }
    return lines;
  }

  double writes() {
    return untouched
        ? spanned() * Math.min(1, (double) pageBytes / ELEMENT_BYTES / stride)
        : touched();
  }

  private double spanned() {
    return (double) elements / ELEMENTS_IN_LINE;
  }

  private double touched() {
    return spanned() * Math.min(1, (double) ELEMENTS_IN_LINE / stride);
  }

  /**
   * In percent, as section V defines it; it is negative where the error exceeds the measurement.
   */
  static double accuracy(double measured, double predicted) {
    return 100 - 100 * Math.abs(measured - predicted) / measured;
  }
}
