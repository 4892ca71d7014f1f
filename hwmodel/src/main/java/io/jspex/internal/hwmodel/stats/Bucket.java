package io.jspex.internal.hwmodel.stats;

import java.util.ArrayList;
import java.util.List;
import org.HdrHistogram.Histogram;

/** How many values of a distribution lay between {@code from} and {@code to}, both included. */
public record Bucket(long from, long to, long count) {
  /**
   * One bucket for each value below 8, then four for each doubling, from the least value to the
   * greatest. The histogram's own, finer buckets never straddle these.
   */
  static List<Bucket> of(Histogram histogram) {
    List<Bucket> buckets = new ArrayList<>();
    long from = 0;
    while (histogram.getTotalCount() > 0 && from <= histogram.getMaxValue()) {
      long to = from + Math.max(1, Long.highestOneBit(from) / 4) - 1;
      long count = histogram.getCountBetweenValues(from, Math.min(to, histogram.getMaxValue()));
      if (count > 0 || !buckets.isEmpty()) {
        buckets.add(new Bucket(from, to, count));
      }
      from = to + 1;
    }
    return buckets;
  }
}
