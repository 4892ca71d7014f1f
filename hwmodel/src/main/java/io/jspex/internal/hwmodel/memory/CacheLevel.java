package io.jspex.internal.hwmodel.memory;

import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.Counters;

/** What the caches of one level have in common: their shape, latency and counters. */
final class CacheLevel {
  final int latency;
  final Counter bytesFrom;
  final Counter bytesTo;

  private final int ways;
  private final int lineSize;
  private final long size;
  private final Counter[] accesses = new Counter[AccessKind.values().length];
  private final Counter[] misses = new Counter[AccessKind.values().length];

  CacheLevel(String name, Settings settings, Counters counters) {
    latency = settings.flag("zero_latency") ? 0 : settings.integer(name + ".latency");
    ways = settings.integer(name + ".ways");
    lineSize = settings.integer("line_size");
    size = settings.bytes(name + ".size");
    bytesFrom = counters.counter(name + ".bytes_from");
    bytesTo = counters.counter(name + ".bytes_to");
    counters.counter(name + ".accesses.instr");
    counters.counter(name + ".misses.instr");
    for (AccessKind kind : AccessKind.values()) {
      accesses[kind.ordinal()] = counters.siteCounter(name + ".accesses." + kind.label());
      misses[kind.ordinal()] = counters.siteCounter(name + ".misses." + kind.label());
    }
  }

  /** A cache of {@code shares} times the configured size. */
  CacheArray newArray(int shares) {
    return new CacheArray(Math.toIntExact(size * shares / lineSize / ways), ways);
  }

  void count(AccessKind kind, boolean hit) {
    accesses[kind.ordinal()].increment();
    if (!hit) {
      misses[kind.ordinal()].increment();
    }
  }
}
