package io.jspex.internal.hwmodel.memory;

import java.util.ArrayList;
import java.util.List;

/** Lets a model outside the hierarchy follow the lines of one core's L1 data cache. */
public final class DataCacheTap {
  public static final int ABSENT = CacheArray.ABSENT;

  /** Hears of lines by their numbers. A slot is a set times the ways, plus a way. */
  public interface Listener {
    void filled(int slot, long line);

    /** Evicted or invalidated. */
    void leaving(int slot, long line);
  }

  public final int lineShift;
  public final int ways;
  public final int slots;

  /** The bits by which a line's number exceeds that of the longest line below that holds it. */
  public final int shiftBelow;

  private final Cache cache;
  private final Cache[] below;

  public DataCacheTap(Hierarchy hierarchy, int core) {
    cache = hierarchy.dataCache(core);
    lineShift = cache.lineShift;
    ways = cache.array.ways;
    slots = cache.array.slots();
    int tile = Topology.of(cache.level.settings).tileOf(core);
    List<Cache> lower = new ArrayList<>();
    int longest = lineShift;
    for (CacheLevel level : hierarchy.levels()) {
      if (level.depth > 1) {
        Cache next = level.depth == 2 ? hierarchy.l2s[tile] : level.caches.get(0);
        lower.add(next);
        longest = Math.max(longest, next.lineShift);
      }
    }
    below = lower.toArray(new Cache[0]);
    shiftBelow = longest - lineShift;
  }

  /** Before the cache is first used. */
  public void listen(Listener listener) {
    cache.attach(
        new CachePart() {
          @Override
          public boolean seesHits() {
            return false;
          }

          @Override
          public void filled(int slot) {
            listener.filled(slot, cache.array.line(slot));
          }

          @Override
          public void leaving(int slot, boolean replaced) {
            listener.leaving(slot, cache.array.line(slot));
          }
        });
  }

  /** Changes nothing, not even the order of replacement. */
  public int slotOf(long line) {
    return cache.array.find(line);
  }

  public int setOf(long line) {
    return cache.array.firstSlot(line) / ways;
  }

  public int latency() {
    return cache.latency();
  }

  /** How many of the caches below would miss on an address. */
  public int missesBelow(long address) {
    int level = 0;
    while (level < below.length && !below[level].holdsAddress(address)) {
      level++;
    }
    return level;
  }

  /** Counts a load that missed, and asked nothing of the level below. */
  public void countUnfilledMiss(long line) {
    cache.count(Request.READ, line, AccessKind.READ, false, false);
  }
}
