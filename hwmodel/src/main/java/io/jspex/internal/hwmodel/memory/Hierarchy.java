package io.jspex.internal.hwmodel.memory;

import io.jspex.internal.hwmodel.prefetch.PointerMap;
import io.jspex.internal.hwmodel.settings.CacheShapes;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.stats.Counters;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ObjIntConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Builds the caches that the settings describe: L1s for each core, an L2 for each tile, and one L3
 * in banks, as far as there are levels. Coherence lies between the tiles and whatever they share.
 */
public final class Hierarchy {
  public final AccessContext context = new AccessContext();

  final Cache[] l2s;
  final @Nullable Coherence coherence;

  private final Cache[] dataCaches;
  private final @Nullable Cache[] instructionCaches;

  /** From the top down. */
  private final List<CacheLevel> levels = new ArrayList<>();

  private final Settings settings;
  private final Topology topology;
  private final Counters counters;
  private final boolean isShadow;
  private final @Nullable Shadow shadow;

  public Hierarchy(Settings settings, Topology topology, Mesh mesh, Counters counters) {
    this(settings, topology, mesh, counters, UnaryOperator.identity());
  }

  /** Lets a test stand between the last level and memory. */
  Hierarchy(
      Settings settings,
      Topology topology,
      Mesh mesh,
      Counters counters,
      UnaryOperator<Backing> wrapMemory) {
    this(settings, topology, mesh, counters, wrapMemory, false, pointersFor(settings));
  }

  private static @Nullable PointerMap pointersFor(Settings settings) {
    return CacheShapes.cacheWith(settings, "content-directed") == null
        ? null
        : new PointerMap(settings.bytes("content_directed.heap"));
  }

  /** The same caches again, for a {@link Shadow}. */
  static Hierarchy shadowOf(Settings settings, Counters counters, @Nullable PointerMap pointers) {
    Topology topology = Topology.of(settings);
    Mesh mesh = new Mesh(settings, topology, counters);
    return new Hierarchy(
        settings, topology, mesh, counters, UnaryOperator.identity(), true, pointers);
  }

  private Hierarchy(
      Settings settings,
      Topology topology,
      Mesh mesh,
      Counters counters,
      UnaryOperator<Backing> wrapMemory,
      boolean isShadow,
      @Nullable PointerMap pointers) {
    this.settings = settings;
    this.topology = topology;
    this.counters = counters;
    this.isShadow = isShadow;
    boolean shadowed = !isShadow && CacheShapes.seesWrongPaths(settings);
    for (String name : CacheShapes.present(settings)) {
      levels.add(new CacheLevel(name, settings, counters, shadowed));
    }
    dataCaches = new Cache[topology.cores()];
    instructionCaches = new Cache[topology.cores()];
    boolean coherent = CacheShapes.isCoherent(settings);
    boolean bus = settings.choice("coherence.interconnect").equals("bus");
    int lastLineSize = levels.get(levels.size() - 1).lineSize;
    // On a uniform network, memory lies at each line's home.
    boolean throughMesh = coherent && !bus && !settings.flag("mesh.uniform");
    context.port =
        settings.choice("memory.port").equals("queued")
            ? new QueuedMemory(settings, counters, context)
            : null;
    Backing shared =
        wrapMemory.apply(
            context.port != null
                ? context.port
                : new MainMemory(settings, lastLineSize, throughMesh ? mesh : null));
    context.pointers = pointers;
    CacheLevel l3 = level("l3u");
    if (l3 != null) {
      shared = newCache(l3, settings.flag("l3u.per_core") ? topology.cores() : 1, shared);
    }
    coherence =
        coherent
            ? new Coherence(
                settings, counters, context, topology.tiles(), shared, interconnect(topology, mesh))
            : null;
    if (coherence != null && shared instanceof Cache cache) {
      cache.addAbove(coherence);
    }
    l2s = new Cache[level("l2u") == null ? 0 : topology.tiles()];
    for (int tile = 0; tile < topology.tiles(); tile++) {
      buildTile(topology, tile, coherence == null ? shared : coherence.port(tile));
    }
    if (coherence != null && settings.flag("harm.classify")) {
      Harm.attachTo(dataCaches, coherence, counters);
    }
    shadow = shadowed ? new Shadow(settings, counters, context, levels) : null;
  }

  private Interconnect interconnect(Topology topology, Mesh mesh) {
    int latency = settings.flag("zero_latency") ? 0 : settings.integer("coherence.latency");
    if (settings.choice("coherence.interconnect").equals("bus")) {
      return new Interconnect.Bus(
          latency,
          topology.tiles() - 1,
          counters.counter("bus.transactions"),
          counters.counter("bus.snoops"),
          counters.counter("bus.bytes"));
    }
    CacheLevel l3 = level("l3u");
    return new Interconnect.Directory(mesh, l3 == null ? latency : l3.latency);
  }

  private void buildTile(Topology topology, int tile, Backing belowTile) {
    int cores = topology.coresIn(tile);
    if (CacheShapes.hasTileCaches(settings)) {
      int first = topology.firstCoreOf(tile);
      Arrays.fill(dataCaches, first, first + cores, newCache(levels.get(0), 1, belowTile));
      return;
    }
    CacheLevel l2Level = level("l2u");
    Cache l2 = null;
    if (l2Level != null) {
      l2 = newCache(l2Level, settings.flag("l2u.per_core") ? cores : 1, belowTile);
      l2s[tile] = l2;
    }
    List<Cache> l1s = new ArrayList<>();
    for (int core = topology.firstCoreOf(tile); l1s.size() < cores * l1Count(); core++) {
      for (CacheLevel level : levels.subList(0, l1Count())) {
        Cache l1 = newCache(level, 1, l2 == null ? belowTile : l2);
        l1s.add(l1);
        if (!level.name.equals("l1d")) {
          instructionCaches[core] = l1;
        }
        if (!level.name.equals("l1i")) {
          dataCaches[core] = l1;
        }
      }
    }
    if (belowTile instanceof TilePort port) {
      joinCoherence(port, l2, l1s, cores > 1);
    }
  }

  private void joinCoherence(
      TilePort port, @Nullable Cache l2, List<Cache> l1s, boolean severalCores) {
    Siblings siblings = null;
    if (l2 != null && severalCores) {
      siblings = new Siblings(l2, l1s, counters.siteCounter("coherence.invalidations"));
      l2.keepCoherent(siblings);
    }
    List<Cache> lowestFirst = new ArrayList<>(l1s);
    if (l2 != null) {
      lowestFirst.add(0, l2);
    } else {
      // The data cache, not the instruction cache, answers for the tile.
      Collections.reverse(lowestFirst);
    }
    port.attach(lowestFirst, siblings);
    // A speculative machine explains its aborts instead.
    if (settings.choice("speculation").equals("none") && !isShadow && counters.keepsSites()) {
      for (Cache cache : lowestFirst) {
        if (!cache.level.name.equals("l1i")) {
          cache.footprints = new Footprints(cache, cache == l2 ? null : l2);
        }
      }
    }
  }

  private Cache newCache(CacheLevel level, int shares, Backing below) {
    Cache cache = new Cache(level, shares, below, context);
    cache.standalone = !(below instanceof TilePort);
    if (below instanceof Cache lower) {
      lower.addAbove(cache);
      cache.standalone = lower.standalone && lower.level.inclusion == CacheLevel.Inclusion.NEITHER;
    }
    CacheParts.attachTo(cache);
    return cache;
  }

  private int l1Count() {
    return level("l1i") == null ? 1 : 2;
  }

  private @Nullable CacheLevel level(String name) {
    for (CacheLevel level : levels) {
      if (level.name.equals(name)) {
        return level;
      }
    }
    return null;
  }

  List<CacheLevel> levels() {
    return levels;
  }

  public Cache dataCache(int core) {
    return dataCaches[core];
  }

  /** Null on a machine that does not model instruction fetch. */
  public @Nullable Cache instructionCache(int core) {
    return instructionCaches[core];
  }

  /** A prefetch that a core asks of one of its data caches, which must be one that prefetches. */
  public void prefetch(int core, String cacheName, long address, int bytes, boolean forWrite) {
    Cache l1 = dataCaches[core];
    Cache cache = l1.level.name.equals(cacheName) ? l1 : l2s[topology.tileOf(core)];
    Prefetching prefetching = Objects.requireNonNull(cache.prefetching());
    if (l1.footprints != null) {
      context.footprint =
          l1.footprints.maskOf(
              address,
              Math.min(bytes, l1.level.lineSize - ((int) address & (l1.level.lineSize - 1))));
    }
    if (shadow != null) {
      shadow.follow();
      shadow.twin.prefetch(core, cacheName, address, bytes, forWrite);
    }
    long last = (address + bytes - 1) >>> cache.lineShift;
    for (long line = address >>> cache.lineShift; line <= last; line++) {
      prefetching.issueForCore(line, forWrite);
    }
    if (shadow != null) {
      shadow.settle();
    }
  }

  /** Ends the run for the caches' parts, which add their figures that are not sums. */
  public void finish(Map<String, Number> figures, List<String> notes) {
    for (CacheLevel level : levels) {
      for (Cache cache : level.caches) {
        cache.parts().forEach(part -> part.finish(figures, notes));
      }
    }
    if (context.pointers != null && context.pointers.hasForgotten()) {
      notes.add(
          "the content-directed prefetcher forgot the references that had been unused for longest; a larger content_directed.heap keeps them");
    }
  }

  /** Writes dirty lines back, all the way to memory. A size of 0 means every line. */
  public void copyBack(long address, int size) {
    forEachLine(address, size, Cache::clean);
    Prefetching.issueWaiting(context);
    if (shadow != null) {
      shadow.copyBack(address, size);
    }
  }

  /** Forgets lines, dirty or not. A size of 0 means every line. */
  public void invalidate(long address, int size) {
    forEachLine(address, size, Cache::discard);
    if (shadow != null) {
      shadow.twin.invalidate(address, size);
    }
    for (CacheLevel level : levels) {
      for (Cache cache : level.caches) {
        MissClassifier classifier = cache.classifier();
        // As in Dinero IV, only invalidating everything makes misses compulsory again.
        if (classifier != null && size == 0) {
          classifier.clear();
        } else if (classifier != null) {
          linesOf(cache, address, size).forEach(classifier::forget);
        }
      }
    }
  }

  /**
   * Forgets the prefetches and wrong misses so far, as the counters forget everything else when
   * they are reset.
   */
  public void resetPrefetchCounts() {
    if (shadow != null) {
      shadow.resetCounts();
    }
    for (CacheLevel level : levels) {
      for (Cache cache : level.caches) {
        Prefetching prefetching = cache.prefetching();
        if (prefetching != null) {
          prefetching.resetCounts();
        }
        cache.parts().forEach(CachePart::reset);
      }
    }
  }

  private void forEachLine(long address, int size, ObjIntConsumer<Cache> action) {
    for (CacheLevel level : levels) {
      for (Cache cache : level.caches) {
        for (int slot : size == 0 ? allSlots(cache.array) : slotsOf(cache, address, size)) {
          action.accept(cache, slot);
        }
      }
    }
  }

  private static LongStream linesOf(Cache cache, long address, int size) {
    return LongStream.rangeClosed(
        address >>> cache.lineShift, (address + size - 1) >>> cache.lineShift);
  }

  private static int[] slotsOf(Cache cache, long address, int size) {
    return linesOf(cache, address, size)
        .mapToInt(cache.array::locate)
        .filter(slot -> slot != CacheArray.ABSENT)
        .toArray();
  }

  /** In Dinero IV's order, which decides the misses below: last set first, oldest line first. */
  private static int[] allSlots(CacheArray array) {
    return IntStream.range(0, array.slots())
        .filter(slot -> array.line(slot) != CacheArray.EMPTY)
        .boxed()
        .sorted(
            Comparator.<Integer>comparingInt(slot -> -(slot / array.ways))
                .thenComparingLong(array::rank))
        .mapToInt(Integer::intValue)
        .toArray();
  }
}
