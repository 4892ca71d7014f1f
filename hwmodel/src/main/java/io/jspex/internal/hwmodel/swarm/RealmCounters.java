package io.jspex.internal.hwmodel.swarm;

import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.Counters;
import io.jspex.internal.hwmodel.time.EventQueue;
import io.jspex.internal.hwmodel.time.Occupancy;

/** Nexion's counters; {@code docs/counters.md} defines them. A machine with one realm has none. */
final class RealmCounters {
  final Counter sharedAccesses;
  final Counter stalledAccesses;
  final Counter checks;
  final Counter searches;
  final Counter searchMessages;
  final Counter aborts;
  final Counter forcedAborts;
  final Counter addedEdges;
  final Counter prunedEdges;
  final Occupancy edges;

  int mostRealms = 1;

  RealmCounters(Counters counters, EventQueue clock) {
    sharedAccesses = counters.counter("realms.shared_accesses");
    stalledAccesses = counters.counter("realms.stalled_accesses");
    checks = counters.counter("realms.checks");
    searches = counters.counter("realms.searches");
    searchMessages = counters.counter("realms.search_messages");
    aborts = counters.counter("realms.aborts");
    forcedAborts = counters.counter("realms.forced_accesses");
    addedEdges = counters.counter("edges.added");
    prunedEdges = counters.counter("edges.pruned");
    edges = new Occupancy(clock);
    counters.derive("realms.used", () -> (long) mostRealms);
    counters.derive(
        "edges.mean_occupancy", () -> edges.mean() / Math.max(1, mostRealms * (mostRealms - 1)));
  }
}
