package io.jspex.internal.hwmodel.value.correlation;

import com.carrotsearch.hppc.IntArrayList;
import io.jspex.internal.hwmodel.memory.DataCacheTap;
import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.Counters;
import java.util.List;
import org.HdrHistogram.Histogram;

/** How many donors the served loads had, and how near the nearest was (Figures 5 to 9). */
final class DonorProfile {
  private static final List<String> BUCKETS = List.of("to_10", "to_100", "to_1000", "more");

  private final Counter[] ofMisses = new Counter[BUCKETS.size()];
  private final Counter[] ofPartialHits = new Counter[BUCKETS.size()];
  private final Histogram bytes;
  private final Histogram sets;
  private final IntArrayList donors = new IntArrayList();

  DonorProfile(Counters counters) {
    for (int bucket = 0; bucket < BUCKETS.size(); bucket++) {
      ofMisses[bucket] = counters.counter("acs.donors.misses." + BUCKETS.get(bucket));
      ofPartialHits[bucket] = counters.counter("acs.donors.partial." + BUCKETS.get(bucket));
    }
    bytes = counters.histogram("acs.byte_distance");
    sets = counters.histogram("acs.set_distance");
  }

  /** A load of two words counts by the one that is worse off in each respect. */
  void add(
      DataCacheTap cache, Correlations tables, long firstWord, long lastWord, boolean partial) {
    int fewest = Integer.MAX_VALUE;
    long byteDistance = 0;
    long setDistance = 0;
    for (long word = firstWord; word <= lastWord; word += Correlations.WORD_BYTES) {
      donors.elementsCount = 0;
      tables.collectDonors(word, donors);
      int set = cache.setOf(word >>> cache.lineShift);
      long nearestByte = Long.MAX_VALUE;
      long nearestSet = Long.MAX_VALUE;
      for (int i = 0; i < donors.size(); i++) {
        long donor = tables.addressOf(donors.get(i));
        nearestByte = nearer(nearestByte, donor - word);
        nearestSet = nearer(nearestSet, cache.setOf(donor >>> cache.lineShift) - (long) set);
      }
      fewest = Math.min(fewest, donors.size());
      byteDistance = Math.max(byteDistance, nearestByte);
      setDistance = Math.max(setDistance, nearestSet);
    }
    int bucket = fewest <= 10 ? 0 : fewest <= 100 ? 1 : fewest <= 1000 ? 2 : 3;
    (partial ? ofPartialHits : ofMisses)[bucket].increment();
    bytes.recordValue(byteDistance);
    sets.recordValue(setDistance);
  }

  /** Not with Math, which has hooks. */
  private static long nearer(long nearest, long difference) {
    long distance = difference < 0 ? -difference : difference;
    return distance < nearest ? distance : nearest;
  }

  void reset() {
    bytes.reset();
    sets.reset();
  }
}
