package io.jspex.internal.hwmodel.memory;

import static io.jspex.internal.hwmodel.memory.CacheArray.ABSENT;
import static io.jspex.internal.hwmodel.memory.CacheArray.MARKED;

import io.jspex.internal.hwmodel.settings.CacheShapes;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.stats.Counter;
import org.jspecify.annotations.Nullable;

/**
 * What a cache does with lines that are marked as fetched by a wrong path and not used since: it
 * evicts them first, and as an exclusive L2 it may refuse them. From "System and Method for Cache
 * Replacement", Sendag, Yilmazer and Uht, 2010 (US patent 7,721,048), figures 11 and 12.
 *
 * <p>The patent leaves open what the L2 knows. Here the mark follows a victim into it, and a line
 * that a wrong load takes back up is marked as any other fill.
 */
final class Marks {
  private final CacheArray array;
  private final boolean evictsFirst;

  /** A marked victim enters the L2 as least recent, so there the newest of them goes first. */
  private final boolean newestFirst;

  private final @Nullable Counter filtered;

  private Marks(CacheLevel level, CacheArray array) {
    this.array = array;
    evictsFirst = level.settings.flag("wrongpath.evict_first");
    newestFirst = level.depth == 2;
    filtered =
        level.depth == 2 && level.settings.flag("wrongpath.filter")
            ? level.counters.counter("l2u.wrongpath.filtered")
            : null;
  }

  static @Nullable Marks of(CacheLevel level, CacheArray array) {
    Settings settings = level.settings;
    boolean holdsMarks =
        level.name.equals(CacheShapes.dataCache(settings))
            || (level.depth == 2 && CacheShapes.hasExclusiveL2(settings));
    boolean acts = settings.flag("wrongpath.evict_first") || settings.flag("wrongpath.filter");
    return level.shadowed && holdsMarks && acts ? new Marks(level, array) : null;
  }

  int victimFor(long line) {
    int victim = ABSENT;
    if (evictsFirst && !array.hasRoomFor(line)) {
      int first = array.firstSlot(line);
      for (int slot = first; slot < first + array.ways; slot++) {
        if (array.has(slot, MARKED)
            && (victim == ABSENT || array.rank(slot) > array.rank(victim) == newestFirst)) {
          victim = slot;
        }
      }
    }
    return victim == ABSENT ? array.victimFor(line) : victim;
  }

  /** Whether a victim from above, which has these flags, goes past this cache. */
  boolean filters(long line, int flags) {
    if (filtered == null || (flags & MARKED) == 0 || array.hasRoomFor(line)) {
      return false;
    }
    filtered.increment();
    return true;
  }
}
