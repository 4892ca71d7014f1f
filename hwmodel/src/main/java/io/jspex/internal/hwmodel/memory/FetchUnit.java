package io.jspex.internal.hwmodel.memory;

import static io.jspex.internal.hwmodel.memory.CacheArray.ABSENT;

import io.jspex.internal.hwmodel.stats.Counter;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A shortcut for one core's instruction fetches, which leaves the counting to its caller. Bytecode
 * is bulky and misses often, so besides hits it takes the misses that are plain hits one level
 * down.
 */
public final class FetchUnit {
  public final Cache cache;

  private final CacheArray array;
  private final int lineShift;
  private final int bytesEach;
  private final boolean usable;

  /** Beside a {@link Shadow}, only hits within one line take the shortcut. */
  private final boolean shadowed;

  /** The next cache, if the first is never dirty and a hit there concerns nothing else. */
  private final @Nullable Cache next;

  private FetchUnit(Cache cache, int bytesEach) {
    this.cache = cache;
    this.bytesEach = bytesEach;
    array = cache.array;
    lineShift = cache.lineShift;
    usable = cache.plainHits && cache.footprints == null && bytesEach <= cache.level.lineSize;
    shadowed = cache.level.shadowed && cache.footprints == null;
    next =
        cache.level.readOnly
                && cache.below instanceof Cache lower
                && lower.plainHits
                // Not its own: a core alone in the last tile must be counted as the first core is.
                && lower.level.caches.get(0).siblings == null
                && lower.level.inclusion == CacheLevel.Inclusion.INCLUSIVE
            ? lower
            : null;
  }

  public static @Nullable FetchUnit of(@Nullable Cache cache, int bytesEach) {
    return cache == null ? null : new FetchUnit(cache, bytesEach);
  }

  /** Fetches instructions in a row, and returns the misses; or does nothing, and returns -1. */
  public int tryFetch(long address, int instructions) {
    long end = address + (long) instructions * bytesEach;
    if (!usable || (address & (bytesEach - 1)) != 0 || end <= address || address < 0) {
      return shadowed && cache.tryHit(address, instructions * bytesEach, false, 0) ? 0 : -1;
    }
    long line = address >>> lineShift;
    int slot = line == (end - 1) >>> lineShift ? array.find(line) : ABSENT;
    if (slot == ABSENT) {
      return fetchLines(address, end);
    }
    array.replacement.hit(slot);
    return 0;
  }

  private int fetchLines(long from, long to) {
    long last = (to - 1) >>> lineShift;
    for (long line = from >>> lineShift; line <= last; line++) {
      if (array.find(line) == ABSENT && (next == null || next.array.find(line) == ABSENT)) {
        return -1;
      }
    }
    int misses = 0;
    for (long line = from >>> lineShift; line <= last; line++) {
      int slot = array.find(line);
      boolean missed = slot == ABSENT;
      if (missed && next != null) {
        misses++;
        int source = next.array.find(line);
        next.array.replacement.hit(source);
        slot = array.victimFor(line);
        array.fill(slot, line, next.array.flags[source] & CacheArray.WRITABLE);
      }
      // The line's later instructions hit, which some policies treat differently from a fill.
      long used = Math.min(to, (line + 1) << lineShift) - Math.max(from, line << lineShift);
      if (!missed || used > bytesEach) {
        array.replacement.hit(slot);
      }
    }
    return misses;
  }

  /** What one of the misses that {@link #tryFetch} takes adds to a fetch. */
  public int missLatency() {
    return next == null ? 0 : next.latency();
  }

  /** What one of those misses adds to each counter of the caches. */
  public void forEachCountOfAMiss(ObjIntConsumer<Counter> action) {
    if (next != null) {
      action.accept(cache.level.misses(AccessKind.INSTRUCTION), 1);
      action.accept(cache.level.bytesFrom, cache.level.lineSize);
      action.accept(next.accesses(AccessKind.INSTRUCTION), 1);
    }
  }
}
