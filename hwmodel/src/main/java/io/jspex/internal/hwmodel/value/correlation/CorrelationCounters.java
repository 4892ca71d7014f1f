package io.jspex.internal.hwmodel.value.correlation;

import io.jspex.internal.hwmodel.settings.CacheShapes;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.Counters;
import io.jspex.internal.hwmodel.stats.Ratios;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The counters of {@link AddressCorrelation}, which {@code docs/values.md} defines. */
final class CorrelationCounters {
  final Counter accesses;
  final Counter loads;
  final Counter hits;
  final Counter partialHits;

  /** By the caches below the L1 that miss. */
  final Counter[] misses;

  final Counter served;
  final Counter servedPartialHits;
  final Counter[] servedMisses;
  final Counter zeros;
  final Counter checked;
  final Counter unknown;
  final Counter unlinked;
  final Counter missesWithDonorInSet;
  final Counter partialHitsWithDonorInSet;

  CorrelationCounters(Settings settings, Counters counters) {
    accesses = counters.siteCounter("accesses");
    loads = counters.counter("acs.loads");
    hits = counters.counter("acs.loads.l1d");
    partialHits = counters.counter("acs.loads.partial");
    served = counters.siteCounter("acs.loads.donor");
    servedPartialHits = counters.counter("acs.served.partial");
    List<String> levels = new ArrayList<>(CacheShapes.present(settings));
    levels.removeIf(cache -> cache.startsWith("l1"));
    levels.add("memory");
    misses = new Counter[levels.size()];
    servedMisses = new Counter[levels.size()];
    for (int level = 0; level < levels.size(); level++) {
      misses[level] = counters.counter("acs.loads." + levels.get(level));
      servedMisses[level] = counters.counter("acs.served." + levels.get(level));
    }
    zeros = counters.counter("acs.zeros");
    checked = counters.counter("acs.checked");
    unknown = counters.counter("acs.unknown");
    unlinked = counters.counter("acs.unlinked");
    missesWithDonorInSet = counters.counter("acs.same_set.misses");
    partialHitsWithDonorInSet = counters.counter("acs.same_set.partial");
  }

  void addFigures(Map<String, Number> figures) {
    long servedAll = served.value() - servedPartialHits.value();
    long unserved = loads.value() - hits.value() - partialHits.value() - served.value();
    Ratios.put(figures, "acs.served_share", servedAll, servedAll + unserved);
    Ratios.put(figures, "acs.zero_share", zeros.value(), served.value());
  }
}
