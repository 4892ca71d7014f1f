package io.jspex.internal.hwmodel.wrongpath;

import io.jspex.internal.hwmodel.memory.AccessContext;
import io.jspex.internal.hwmodel.memory.Hierarchy;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.Counters;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/** Counts a machine's wrong paths, and passes them on to its caches. */
public final class WrongPaths {
  private final WrongPathIssue issue;
  private final Counter instructions;
  private final Counter accesses;
  private final Counter reads;
  private final Counter writes;
  private final Counter unplaced;
  private final Counter[] stops = new Counter[Stop.values().length];
  private final Histogram lengths;
  private final Histogram branches;
  private final Histogram stores;
  private final AccessContext context;

  private WrongPaths(Settings settings, Hierarchy hierarchy, Counters counters) {
    context = hierarchy.context;
    issue = WrongPathIssues.create(settings, hierarchy, counters);
    instructions = counters.siteCounter("wrongpath.instructions");
    accesses = counters.siteCounter("wrongpath.accesses");
    reads = counters.counter("wrongpath.accesses.read");
    writes = counters.counter("wrongpath.accesses.write");
    unplaced = counters.counter("wrongpath.unplaced");
    for (Stop stop : Stop.values()) {
      stops[stop.index] = counters.counter("wrongpath.stops." + stop.label());
    }
    lengths = counters.histogram("wrongpath.length");
    branches = counters.histogram("wrongpath.unresolved_branches");
    stores = counters.histogram("wrongpath.stores");
    counters.derive("wrongpath.stores.p90", () -> stores.getValueAtPercentile(90));
  }

  /** Null for a machine that executes none. */
  public static @Nullable WrongPaths of(Settings settings, Hierarchy hierarchy, Counters counters) {
    return areExecuted(settings) ? new WrongPaths(settings, hierarchy, counters) : null;
  }

  public static boolean areExecuted(Settings settings) {
    return settings.integer("wrongpath.depth") > 0;
  }

  /** As {@link WrongPathIssue#issue}. */
  public int execute(WrongPath path, int core, long now, int feedingStall) {
    if (context.counting) {
      count(path);
    }
    return issue.issue(path, core, now, feedingStall);
  }

  private void count(WrongPath path) {
    int loaded = 0;
    int stored = 0;
    for (int op = 0; op < path.size(); op++) {
      loaded += path.kind(op) == WrongPath.READ ? 1 : 0;
      stored += path.kind(op) == WrongPath.WRITE ? 1 : 0;
    }
    instructions.add(path.instructions());
    accesses.add(loaded + stored);
    reads.add(loaded);
    writes.add(stored);
    unplaced.add(path.unplaced);
    stops[path.stop.index].increment();
    lengths.recordValue(path.instructions());
    branches.recordValue(path.branches + 1L);
    stores.recordValue(stored);
  }

  /** Forgets the distributions, as the counters forget everything else when they are reset. */
  public void reset() {
    lengths.reset();
    branches.reset();
    stores.reset();
  }
}
