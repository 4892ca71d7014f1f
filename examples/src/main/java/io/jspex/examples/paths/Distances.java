package io.jspex.examples.paths;

import io.jspex.examples.command.Report;
import java.math.BigInteger;
import java.util.Arrays;

/** The array that every search fills in, and its summary. */
final class Distances {
  /** Above any real distance: the limits on nodes and weights keep those below 2^57. */
  static final long UNSEEN = Long.MAX_VALUE;

  private Distances() {}

  static long[] unseen(int nodes) {
    long[] distances = new long[nodes];
    Arrays.fill(distances, UNSEEN);
    return distances;
  }

  static void summarise(long[] distances, Report report) {
    long reached = 0;
    long max = 0;
    long sum = 0;
    BigInteger carried = BigInteger.ZERO;
    for (long distance : distances) {
      if (distance != UNSEEN) {
        reached++;
        max = Math.max(max, distance);
        if (sum > Long.MAX_VALUE - distance) {
          carried = carried.add(BigInteger.valueOf(sum));
          sum = 0;
        }
        sum += distance;
      }
    }
    report.put("reached", reached);
    report.put("sum", carried.add(BigInteger.valueOf(sum)));
    report.put("max", max);
  }
}
