package io.jspex.internal.hwmodel.prefetch;

import io.jspex.parts.Prefetcher.Outcome;
import java.util.function.LongConsumer;

/**
 * Sequential prefetching, in the three forms of "Cache Memories", Smith, 1982: after every read,
 * after a miss, or (tagged) after a miss or a prefetched line's first use. As in Dinero IV, writes
 * start nothing.
 */
final class NextLine implements Prefetcher {
  private final Outcome weakestTrigger;
  private final int lineSize;
  private final int distance;
  private final int degree;

  NextLine(Outcome weakestTrigger, int lineSize, int distance, int degree) {
    this.weakestTrigger = weakestTrigger;
    this.lineSize = lineSize;
    this.distance = distance;
    this.degree = degree;
  }

  @Override
  public void observe(
      long address, boolean write, Outcome outcome, long instruction, LongConsumer prefetch) {
    if (!write && outcome.compareTo(weakestTrigger) >= 0) {
      for (int ahead = distance; ahead < distance + degree; ahead++) {
        prefetch.accept(address + (long) ahead * lineSize);
      }
    }
  }

  @Override
  public boolean renewsPresentLines() {
    return true;
  }

  @Override
  public Interest interest() {
    return weakestTrigger == Outcome.HIT ? Interest.EVERY_ACCESS : Interest.MISSES;
  }
}
