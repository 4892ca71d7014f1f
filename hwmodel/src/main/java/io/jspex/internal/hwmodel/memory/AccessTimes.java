package io.jspex.internal.hwmodel.memory;

import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.Ratios;
import io.jspex.parts.Prefetcher.Outcome;
import java.util.List;
import java.util.Map;

/** Adds up how long a cache's accesses take, by their kind. */
final class AccessTimes implements CachePart {
  private final CacheLevel level;
  private final Counter[] cycles = new Counter[AccessKind.values().length];

  AccessTimes(CacheLevel level) {
    this.level = level;
    for (AccessKind kind : AccessKind.values()) {
      cycles[kind.index] = level.counters.counter(level.name + ".cycles." + kind.label());
    }
  }

  @Override
  public int served(
      long line, int slot, Request request, AccessKind kind, Outcome outcome, int latency) {
    if (!level.caches.get(0).isWrong(request)) {
      cycles[kind.index].add(latency);
    }
    return latency;
  }

  @Override
  public void finish(Map<String, Number> figures, List<String> notes) {
    for (AccessKind kind : AccessKind.values()) {
      Ratios.put(
          figures,
          level.name + ".mean_cycles." + kind.label(),
          cycles[kind.index].value(),
          level.accesses(kind).value());
    }
  }
}
