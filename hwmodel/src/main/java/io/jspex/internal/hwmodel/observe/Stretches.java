package io.jspex.internal.hwmodel.observe;

import io.jspex.internal.hwmodel.stats.Counters;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Divides the counters' totals among the regions and the intervals in which they were counted. */
final class Stretches {
  private static final int MAX_INTERVALS = 4096;

  private final Counters counters;
  private final long firstLength;
  private final Map<Integer, long[]> regions = new TreeMap<>();
  private final List<long[]> intervalEnds = new ArrayList<>();
  private long[] atRegionStart = new long[0];
  private long intervalLength;

  Stretches(Counters counters, long intervalLength) {
    this.counters = counters;
    firstLength = intervalLength;
    this.intervalLength = intervalLength;
  }

  void reset() {
    regions.clear();
    intervalEnds.clear();
    atRegionStart = new long[0];
    intervalLength = firstLength;
  }

  /** Gives a region all that has been counted since the last call. */
  void closeRegion(int region) {
    long[] now = counters.totals();
    if (region != Symbols.NONE) {
      long[] sums = regions.computeIfAbsent(region, unused -> new long[now.length]);
      for (int i = 0; i < now.length; i++) {
        sums[i] += now[i] - valueAt(atRegionStart, i);
      }
    }
    atRegionStart = now;
  }

  /** Adds to a total and to a region what is known only after the last {@link #closeRegion}. */
  void credit(int region, String counter, long amount) {
    counters.counter(counter).addToTotal(amount);
    long[] sums = regions.get(region);
    if (sums != null) {
      sums[counters.names().indexOf(counter)] += amount;
    }
  }

  /** The count of instructions at which the current interval ends. */
  long intervalEnd() {
    return intervalLength == 0 ? Long.MAX_VALUE : (intervalEnds.size() + 1) * intervalLength;
  }

  /** A long run doubles the length of its intervals, so that their number stays bounded. */
  void closeInterval() {
    intervalEnds.add(counters.totals());
    if (intervalEnds.size() == MAX_INTERVALS) {
      for (int i = 0; i < MAX_INTERVALS / 2; i++) {
        intervalEnds.set(i, intervalEnds.get(2 * i + 1));
      }
      intervalEnds.subList(MAX_INTERVALS / 2, MAX_INTERVALS).clear();
      intervalLength *= 2;
    }
  }

  long intervalLength() {
    return intervalLength;
  }

  Map<Integer, Map<String, Long>> byRegion() {
    Map<Integer, Map<String, Long>> named = new TreeMap<>();
    regions.forEach((region, sums) -> named.put(region, difference(sums, new long[0])));
    return named;
  }

  List<Map<String, Long>> byInterval() {
    List<Map<String, Long>> intervals = new ArrayList<>();
    List<long[]> ends = new ArrayList<>(intervalEnds);
    ends.add(counters.totals());
    for (int i = 0; intervalLength != 0 && i < ends.size(); i++) {
      intervals.add(difference(ends.get(i), i == 0 ? new long[0] : ends.get(i - 1)));
    }
    intervals.removeIf(Map::isEmpty);
    return intervals;
  }

  private Map<String, Long> difference(long[] after, long[] before) {
    Map<String, Long> counts = new TreeMap<>();
    for (int i = 0; i < after.length; i++) {
      if (after[i] != valueAt(before, i)) {
        counts.put(counters.names().get(i), after[i] - valueAt(before, i));
      }
    }
    return counts;
  }

  private static long valueAt(long[] totals, int index) {
    return index < totals.length ? totals[index] : 0;
  }
}
