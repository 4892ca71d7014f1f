package io.jspex.internal.hwmodel.memory;

import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.Counters;
import java.util.List;
import java.util.Objects;

/**
 * A second copy of the whole hierarchy, which sees only the correct path. Whatever misses one has
 * and the other lacks are the work of wrong paths, at every level and with any policy.
 *
 * <p>The effects are those of "Cache Behavior in the Presence of Speculative Execution: The
 * Benefits of Misprediction", Pierce, 1995, section 3.4.2, with the classes of "System and Method
 * for Cache Replacement", Sendag, Yilmazer and Uht, 2010, figures 7 and 8. Neither says how to tell
 * them apart. Here a wrong miss is a prefetch if its line is used, else pollution if the line that
 * it displaced is missed, else reordering if a line that it crowded out later is. The shadow sees
 * the cores' accesses in the order that they really had, which wrong paths may have shifted.
 */
final class Shadow {
  final Hierarchy twin;

  /** What the access in progress waits for a wrong fill that is still on its way. */
  int wait;

  /** Whether that fill is on its way to the L1, so that an upgrade can only follow it. */
  private boolean waitsInL1;

  private final Counters twinCounters = new Counters();
  private final AccessContext context;
  private final WrongPathLedger[] ledgers;
  private final Counter cyclesSaved;

  Shadow(Settings settings, Counters counters, AccessContext context, List<CacheLevel> levels) {
    this.context = context;
    cyclesSaved = counters.counter("wrongpath.cycles_saved");
    twin = Hierarchy.shadowOf(settings, twinCounters, context.pointers);
    ledgers = new WrongPathLedger[levels.size()];
    Cache shared = null;
    for (int i = levels.size() - 1; i >= 0; i--) {
      CacheLevel level = levels.get(i);
      CacheLevel twinLevel = twin.levels().get(i);
      ledgers[i] = new WrongPathLedger(level, twinLevel, context);
      for (int copy = 0; copy < level.caches.size(); copy++) {
        Cache cache = level.caches.get(copy);
        WrongPathWatch watch =
            new WrongPathWatch(this, ledgers[i], cache, twinLevel.caches.get(copy));
        cache.watch = watch;
        Cache lower = cache.below instanceof Cache next ? next : shared;
        if (lower != null) {
          watch.placeAbove(Objects.requireNonNull(lower.watch));
        }
        shared = level.depth == 3 ? cache : shared;
      }
    }
    if (settings.flag("wrongpath.shadow_counters")) {
      report(counters);
    }
  }

  private void report(Counters counters) {
    for (String name : twinCounters.names()) {
      // Hits in an L1 are counted by the core, and only once.
      if (!name.matches("l1.\\.accesses\\..*|.*\\.wrongpath\\..*")) {
        Counter counter = twinCounters.counter(name);
        counters.derive("shadow." + name, counter::value);
      }
    }
  }

  /** A correct access to an L1 that is more than a plain hit in both hierarchies. */
  int access(WrongPathWatch l1, long address, int size, boolean write, AccessKind kind) {
    Cache cache = l1.cache;
    wait = 0;
    l1.use(address, false, false, null);
    long last = (address + size - 1) >>> cache.lineShift;
    for (long line = (address >>> cache.lineShift) + 1; line <= last; line++) {
      l1.use(line << cache.lineShift, false, false, null);
    }
    follow();
    int inTwin = l1.twin.access(address, size, write, kind);
    int latency = withWait(cache.accessSlowly(address, size, write, kind), cache);
    settle();
    cyclesSaved.add(inTwin - latency);
    return latency;
  }

  void await(WrongAccess fill, CacheLevel level) {
    int left = context.waitFor(fill.arrival, fill.latency);
    if (left > wait) {
      wait = left;
      waitsInL1 = level.depth == 1;
    }
  }

  int withWait(int latency, Cache l1) {
    int untilArrival = waitsInL1 ? wait + latency - l1.latency() : wait;
    return untilArrival > latency ? untilArrival : latency;
  }

  void copyBack(long address, int size) {
    follow();
    twin.copyBack(address, size);
    settle();
  }

  void follow() {
    twin.context.now = context.now;
    twin.context.instruction = context.instruction;
    twin.context.instructions = context.instructions;
    twin.context.counting = context.counting;
    twinCounters.setCounting(context.counting);
  }

  void settle() {
    for (WrongPathLedger ledger : ledgers) {
      ledger.settle();
    }
  }

  void resetCounts() {
    twinCounters.reset();
    for (WrongPathLedger ledger : ledgers) {
      ledger.resetCounts();
    }
  }
}
