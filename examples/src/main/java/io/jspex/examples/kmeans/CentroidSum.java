package io.jspex.examples.kmeans;

import java.util.Arrays;

/** The points that joined one cluster in one iteration, summed. */
final class CentroidSum {
  /** A cache line of unused longs, so that two clusters' sums never share one. */
  private static final int PADDING = 8;

  private final long[] sums;
  private int members;

  CentroidSum(int dimensions) {
    sums = new long[dimensions + PADDING];
  }

  void add(int[] point) {
    members++;
    for (int axis = 0; axis < point.length; axis++) {
      sums[axis] += point[axis];
    }
  }

  /** The mean, rounded down. A cluster without members keeps its centre. */
  int[] meanOr(int[] oldCentre) {
    if (members == 0) {
      return oldCentre;
    }
    int[] mean = new int[oldCentre.length];
    for (int axis = 0; axis < mean.length; axis++) {
      mean[axis] = (int) (sums[axis] / members);
    }
    return mean;
  }

  boolean matches(CentroidSum other) {
    return members == other.members && Arrays.equals(sums, other.sums);
  }
}
