package io.jspex.internal.hwmodel.retention;

/** The hardware's counters for one interval. They run whether or not the run is being measured. */
public final class IntervalCounts {
  public long instructions;
  public long misses;
  public long prefetches;
  public long expiredUnused;
  public long late;

  public void add(IntervalCounts other) {
    instructions += other.instructions;
    misses += other.misses;
    prefetches += other.prefetches;
    expiredUnused += other.expiredUnused;
    late += other.late;
  }

  public void clear() {
    instructions = 0;
    misses = 0;
    prefetches = 0;
    expiredUnused = 0;
    late = 0;
  }

  /** The paper's allPF. */
  double prefetchShare() {
    return share(prefetches, prefetches + misses);
  }

  /** The paper's expiredPF. */
  double expiredShare() {
    return share(expiredUnused, prefetches);
  }

  double lateShare() {
    return share(late, prefetches);
  }

  /** Intervals end at an access, so they differ a little in length. */
  double missRate() {
    return share(misses, instructions);
  }

  private static double share(long part, long whole) {
    return whole == 0 ? 0 : (double) part / whole;
  }
}
