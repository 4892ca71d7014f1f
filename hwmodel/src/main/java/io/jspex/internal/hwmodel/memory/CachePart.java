package io.jspex.internal.hwmodel.memory;

import io.jspex.parts.Prefetcher.Outcome;
import java.util.List;
import java.util.Map;

/**
 * Something attached to one cache that follows its requests and its lines, and may act on them. A
 * part that needs state for each line keeps an array indexed by slot. {@link CacheParts} lists
 * them.
 */
interface CachePart {
  /** Whether it has to see plain hits too, which takes the cache off its fast path. */
  default boolean seesHits() {
    return true;
  }

  /** A request is about to look its line up. The part may evict or install lines first. */
  default void approach(long line, Request request) {}

  /**
   * A request has been served, and the prefetcher has not seen it yet.
   *
   * @param slot where the line now is, or {@link CacheArray#ABSENT}
   * @param latency this cache's own, and all that the request waited for
   * @return the latency that is to count
   */
  default int served(
      long line, int slot, Request request, AccessKind kind, Outcome outcome, int latency) {
    return latency;
  }

  /** A slot has taken a line, whose flags are set. */
  default void filled(int slot) {}

  /** A slot is about to be emptied, to make room or because its line is invalidated. */
  default void leaving(int slot, boolean replaced) {}

  /** Whether a prefetch of this absent line may go ahead. */
  default boolean admitsPrefetch(long line) {
    return true;
  }

  /** Forgets what has been measured, as the counters do when they are reset. */
  default void reset() {}

  /** Ends the run. It may add figures that are not sums, which sampling leaves alone. */
  default void finish(Map<String, Number> figures, List<String> notes) {}
}
