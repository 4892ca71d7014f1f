package io.jspex.internal.hwmodel.observe;

import io.jspex.internal.hwmodel.memory.AccessKind;
import io.jspex.internal.hwmodel.settings.CacheShapes;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.stats.Ratios;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Adds to a machine's figures how well each of its caches prefetches.
 *
 * <p>Accuracy, coverage and traffic are those of "Prefetching and memory system behavior of the
 * SPEC95 benchmark suite", Charney and Puzak, 1997, section 3. Coverage counts every prefetch that
 * was used, even for a miss that prefetching itself had caused, so it can exceed 1.
 */
final class PrefetchFigures {
  /** What a baseline's figures are worth keeping beside the machine's own. */
  private static final Pattern KEPT =
      Pattern.compile(
          "(stall_)?cycles|bus\\.(transactions|bytes)|coherence\\.invalidations|port\\.busy_cycles"
              + "|l\\d\\w\\.(misses\\.\\w+|mean_cycles\\.\\w+|upgrades)");

  private final Settings settings;
  private final Map<String, Number> stats;
  private final List<String> caches = new ArrayList<>();

  PrefetchFigures(Settings settings, Map<String, Number> stats) {
    this.settings = settings;
    this.stats = stats;
    for (String cache : CacheShapes.present(settings)) {
      if (stats.containsKey(cache + ".prefetches.issued")) {
        caches.add(cache);
      }
    }
  }

  private static long count(Map<String, Number> of, String name) {
    return of.getOrDefault(name, 0).longValue();
  }

  private long prefetches(String cache, String outcome) {
    return count(stats, cache + ".prefetches." + outcome);
  }

  private long used(String cache) {
    return prefetches(cache, "useful") + prefetches(cache, "late");
  }

  /** Whether a write that misses fetches its line. A write-back does not. */
  private boolean writesFetch(String cache) {
    if (cache.equals("l1i") || !settings.flag(cache + ".write_allocate")) {
      return false;
    }
    String above = cache.equals("l3u") ? "l2u" : CacheShapes.dataCache(settings);
    return cache.startsWith("l1")
        || !settings.flag(above + ".write_allocate")
        || settings.choice(above + ".write_policy").equals("write-through");
  }

  /** The misses that fetch a line. */
  private long misses(Map<String, Number> of, String cache) {
    long misses = 0;
    for (AccessKind kind : AccessKind.values()) {
      if (kind != AccessKind.WRITE || writesFetch(cache)) {
        misses += count(of, cache + ".misses." + kind.label());
      }
    }
    return misses;
  }

  void addOwn() {
    for (String cache : caches) {
      long accesses = 0;
      for (AccessKind kind : AccessKind.values()) {
        accesses += count(stats, cache + ".accesses." + kind.label());
      }
      long issued = prefetches(cache, "issued");
      Ratios.put(stats, cache + ".prefetch.accuracy", used(cache), issued);
      Ratios.put(stats, cache + ".prefetch.per_1000_accesses", 1000 * issued, accesses);
    }
    if (stats.containsKey("port.busy_cycles")) {
      // The port may still be busy when the core has finished.
      long busy = count(stats, "port.busy_cycles");
      Ratios.put(stats, "port.utilisation", busy, Math.max(busy, count(stats, "cycles")));
    }
  }

  void addAgainst(Map<String, Number> baseline) {
    baseline.forEach(
        (name, figure) -> {
          if (KEPT.matcher(name).matches()) {
            stats.put("baseline." + name, figure);
          }
        });
    if (!settings.flag("zero_latency")) {
      Ratios.put(stats, "prefetch.speedup", count(baseline, "cycles"), count(stats, "cycles"));
    }
    for (String cache : caches) {
      long base = misses(baseline, cache);
      long left = misses(stats, cache);
      long fetched = prefetches(cache, "issued") - prefetches(cache, "dropped");
      String prefix = cache + ".prefetch.";
      stats.put(prefix + "base_misses", base);
      stats.put(prefix + "residual_misses", left);
      Ratios.put(stats, prefix + "coverage", used(cache), base);
      Ratios.put(stats, prefix + "misses_removed", base - left, base);
      Ratios.put(stats, prefix + "traffic", fetched + left, base);
    }
  }

  /** {@code growing} has the baseline, and then the same with twice the cache each time. */
  void addEqualSize(String cache, List<Map<String, Number>> growing, List<String> notes) {
    long left = misses(stats, cache);
    double size = (double) settings.bytes(cache + ".size");
    if (left > misses(growing.get(0), cache)) {
      notes.add("prefetching adds misses to " + cache + ", so no larger cache is its equal");
      return;
    }
    for (int step = 0; step < growing.size(); step++) {
      long misses = misses(growing.get(step), cache);
      if (misses <= left) {
        // Between two sizes, misses are taken to fall evenly with the size's logarithm.
        long before = step == 0 ? misses : misses(growing.get(step - 1), cache);
        double back = before == misses ? 0 : (double) (left - misses) / (before - misses);
        stats.put(cache + ".prefetch.equal_size", size * Math.pow(2, step - back));
        return;
      }
    }
    notes.add(
        "without prefetching, even %d times the size of %s misses more often"
            .formatted(1 << (growing.size() - 1), cache));
  }
}
