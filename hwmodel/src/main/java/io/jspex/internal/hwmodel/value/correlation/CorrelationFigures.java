package io.jspex.internal.hwmodel.value.correlation;

import io.jspex.internal.hwmodel.stats.Ratios;
import java.util.Arrays;
import java.util.Map;

/** Compares a machine that has donors with the same machine without. */
public final class CorrelationFigures {
  private CorrelationFigures() {}

  public static void addAgainst(Map<String, Number> stats, Map<String, Number> baseline) {
    stats.put("acs.baseline_cycles", count(baseline, "cycles"));
    Ratios.put(stats, "acs.speedup", count(baseline, "cycles"), count(stats, "cycles"));
    reduction(
        stats,
        baseline,
        "acs.miss_reduction",
        "acs.loads.l2u",
        "acs.loads.l3u",
        "acs.loads.memory");
    reduction(stats, baseline, "acs.partial_reduction", "acs.loads.partial");
    reduction(stats, baseline, "acs.traffic_reduction", "l1d.bytes_from", "l1d.bytes_to");
  }

  private static void reduction(
      Map<String, Number> stats, Map<String, Number> baseline, String name, String... counters) {
    long before = count(baseline, counters);
    Ratios.put(stats, name, before - count(stats, counters), before);
  }

  private static long count(Map<String, Number> stats, String... counters) {
    return Arrays.stream(counters).mapToLong(name -> stats.getOrDefault(name, 0).longValue()).sum();
  }
}
