package io.jspex.internal.hwmodel.prefetch;

import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.Counters;

/**
 * Where a prefetcher sits.
 *
 * @param cache such as {@code l1d}
 */
public record PrefetchSocket(
    Settings settings,
    String cache,
    int sets,
    int ways,
    int lineSize,
    Counters counters,
    PrefetchHost host) {
  int lineShift() {
    return Integer.numberOfTrailingZeros(lineSize);
  }

  /** One of the prefetcher's own counters, which all caches of the level share. */
  Counter counter(String name) {
    return counters.counter(cache + ".prefetches." + name);
  }
}
