package io.jspex.internal.hwmodel.observe;

import io.jspex.internal.hwmodel.contexts.Contexts;
import io.jspex.internal.hwmodel.memory.Hierarchy;
import io.jspex.internal.hwmodel.memory.MemoryController;
import io.jspex.internal.hwmodel.memory.Mesh;
import io.jspex.internal.hwmodel.memory.Topology;
import io.jspex.internal.hwmodel.settings.CacheShapes;
import io.jspex.internal.hwmodel.settings.ContextRules;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.stats.Counters;
import io.jspex.internal.hwmodel.traffic.RegionTraffic;
import org.jspecify.annotations.Nullable;

/** A machine's caches, and its optional parts that concern what lies beyond them. */
final class MemoryParts {
  final Hierarchy hierarchy;
  final @Nullable Contexts contexts;

  /** Whether {@link #takes} has to see every access. */
  final boolean seeAccesses;

  private final Settings settings;
  private final @Nullable RegionTraffic traffic;
  private final boolean prefetchesIntoCache;
  private boolean ignoredPrefetch;

  MemoryParts(Settings settings, Counters counters) {
    this.settings = settings;
    Settings caches = ContextRules.ofCaches(settings);
    Topology topology = Topology.of(caches);
    Mesh mesh = new Mesh(caches, topology, counters);
    MemoryController controller =
        MemoryController.isWanted(caches)
            ? new MemoryController(caches, topology, mesh, counters)
            : null;
    hierarchy =
        controller == null ? new Hierarchy(caches, topology, mesh, counters) : controller.hierarchy;
    contexts =
        ContextRules.hasContexts(settings)
            ? new Contexts(settings, counters, hierarchy.context, controller)
            : null;
    traffic =
        settings.flag("traffic.count") ? new RegionTraffic(settings, hierarchy, counters) : null;
    prefetchesIntoCache = settings.flag("prefetch.software");
    seeAccesses =
        (contexts != null && contexts.hasMarkedData())
            || (traffic != null && traffic.seesAccesses());
  }

  /** Whether generated threads run in place of the program's, of which nothing is then counted. */
  boolean replaceProgram() {
    return contexts != null && contexts.replacesProgram();
  }

  /** Sees an access, and returns whether it is to remote data, which no cache holds. */
  boolean takes(long address, int size, boolean write) {
    if (traffic != null) {
      traffic.access(address, size, write);
    }
    return contexts != null && contexts.isMarked(address);
  }

  void prefetch(int core, long now, long address, int bytes) {
    if (prefetchesIntoCache) {
      hierarchy.prefetch(core, CacheShapes.dataCache(settings), address, bytes, false);
    } else if (contexts != null && contexts.takesPrefetches()) {
      contexts.prefetch(now, address, bytes);
    } else {
      ignoredPrefetch = true;
    }
  }

  /** Null unless the program asked for data in vain. */
  @Nullable String ignoredPrefetches() {
    if (!ignoredPrefetch || replaceProgram()) {
      return null;
    }
    return "the program's Prefetch calls were ignored; see "
        + (contexts == null ? "prefetch.software" : "contexts.prefetch");
  }

  /** Before a core's region changes. */
  void region(Core core, int next) {
    if (contexts != null) {
      contexts.region(next);
    }
    if (traffic != null && core.region == Symbols.NONE) {
      traffic.enter(core.id);
    } else if (traffic != null && next == Symbols.NONE) {
      traffic.leave(core.id, hierarchy.context.counting);
    }
  }

  /** The core that has yet to leave the region that it opened; negative if there is none. */
  int unfinishedCore() {
    return traffic == null ? -1 : traffic.opener();
  }

  void reset() {
    hierarchy.resetPrefetchCounts();
    if (contexts != null) {
      contexts.reset();
    }
  }

  /** After everything else has been counted. */
  void finish(Stretches stretches, CodeParts results) {
    if (traffic != null) {
      traffic.finish(results.figures, results.tables, results.notes);
    }
    if (contexts != null) {
      contexts.finish(stretches::credit, results.figures, results.notes);
    }
  }
}
