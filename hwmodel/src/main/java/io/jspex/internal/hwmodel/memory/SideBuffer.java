package io.jspex.internal.hwmodel.memory;

import static io.jspex.internal.hwmodel.memory.BufferPolicy.PREFETCH;
import static io.jspex.internal.hwmodel.memory.BufferPolicy.VICTIM;
import static io.jspex.internal.hwmodel.memory.BufferPolicy.WRONG;
import static io.jspex.internal.hwmodel.memory.CacheArray.ABSENT;
import static io.jspex.internal.hwmodel.memory.CacheArray.EMPTY;

import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.Counters;
import org.jspecify.annotations.Nullable;

/**
 * A few fully associative LRU entries that are probed together with an L1, and filled as a {@link
 * BufferPolicy} says. A hit takes no longer than one in the L1 and counts as one; it moves its line
 * there. The two never share a line, and the rest of the machine sees them as one cache.
 */
final class SideBuffer {
  /** In the order of {@link BufferPolicy}'s origins. */
  private static final String[] ORIGINS = {"victim", "wrong", "prefetch"};

  /** What the latest {@link #promote} waited for a prefetch that was still on its way. */
  int lastWait;

  /** Whether the load in progress stands for a store on an {@link UpdateBus}. */
  boolean storing;

  /** When the latest prefetch will be there. */
  long lastArrival;

  private final Cache cache;
  private final CacheArray array;
  private final AccessContext context;
  private final BufferPolicy policy;
  private final Entry[] entries;
  private final Counter[] fills = new Counter[ORIGINS.length];
  private final Counter[] used = new Counter[ORIGINS.length];
  private final Counter usedWrongly;
  private long clock;

  /** The line to prefetch when the access in progress is over. */
  private long wanted = EMPTY;

  private static final class Entry {
    final int slot;
    int origin;
    long lastUse;
    long arrival;
    int latency;

    /** Whether wrong loads, and only they, have hit the line. */
    boolean usedWrongly;

    Entry(int slot) {
      this.slot = slot;
    }
  }

  private SideBuffer(Cache cache) {
    this.cache = cache;
    array = cache.array;
    context = cache.context;
    policy =
        cache.hasPrefetchBuffers()
            ? BufferPolicy.PREFETCH_BUFFERS
            : BufferPolicy.of(cache.level.settings);
    entries = new Entry[array.slots() - array.slotsInSets];
    for (int i = 0; i < entries.length; i++) {
      entries[i] = new Entry(array.slotsInSets + i);
    }
    Counters counters = cache.level.counters;
    String prefix = cache.level.name + ".buffer.";
    for (int origin = 0; origin < ORIGINS.length; origin++) {
      fills[origin] = counters.counter(prefix + "fills." + ORIGINS[origin]);
      used[origin] = counters.counter(prefix + "used." + ORIGINS[origin]);
    }
    usedWrongly = counters.counter(prefix + "used_wrongly");
  }

  static @Nullable SideBuffer of(Cache cache) {
    return cache.array.slots() == cache.array.slotsInSets ? null : new SideBuffer(cache);
  }

  /** Follows a miss in the L1's sets; returns the slot there that now has the line, or ABSENT. */
  int promote(long line, boolean load) {
    Entry entry = find(line);
    boolean prefetches =
        entry == null ? policy.tagged() : policy.prefetchesAfterHit(entry.origin, load && !storing);
    if (prefetches && !context.knownWrong) {
      wanted = line + 1;
    }
    lastWait = 0;
    if (entry == null) {
      return ABSENT;
    }
    lastWait = context.waitFor(entry.arrival, entry.latency);
    entry.usedWrongly = context.wrong;
    used[entry.origin].add(context.wrong ? 0 : 1);
    retire(entry);
    int slot = cache.victimFor(line);
    swap(slot, entry);
    array.replacement.filled(slot);
    if (!policy.keepsVictims()) {
      cache.replace(entry.slot, EMPTY, 0);
    } else if (array.line(entry.slot) != EMPTY) {
      admit(entry, VICTIM);
    }
    return slot;
  }

  /** Takes the line at an L1 slot, if it keeps victims, and leaves its own victim there to go. */
  void keepVictim(int slot) {
    if (policy.keepsVictims() && array.line(slot) != EMPTY) {
      Entry entry = oldest();
      swap(slot, entry);
      admit(entry, VICTIM);
    }
  }

  /** Whether a load that is known to be wrong is served without a change to the L1's sets. */
  boolean shields(long line) {
    return policy.keepsWrong()
        && array.find(line) == ABSENT
        && !(policy.wrongHitsPromote() && find(line) != null);
  }

  /** Serves such a load, and returns its latency. */
  int serveWrong(long line) {
    Entry entry = find(line);
    cache.count(Request.READ, line, AccessKind.READ, entry != null, false);
    if (entry == null) {
      return cache.latency() + fetch(line, WRONG);
    }
    entry.lastUse = ++clock;
    entry.usedWrongly = true;
    return cache.latency() + context.waitFor(entry.arrival, entry.latency);
  }

  /** Issues the prefetch that the access just ended has asked for, if any; returns its latency. */
  int prefetch() {
    long line = wanted;
    wanted = EMPTY;
    if (line == EMPTY || array.locate(line) != ABSENT) {
      return 0;
    }
    return cache.latency() + fetch(line, PREFETCH);
  }

  private int fetch(long line, int origin) {
    int latency = cache.fetchLine(null, Request.READ, line, cache.level.lineSize, AccessKind.READ);
    Entry entry = oldest();
    admit(entry, origin);
    // The watch times wrong fills itself, wherever they go.
    if (origin == PREFETCH) {
      entry.arrival = context.now + latency;
      entry.latency = latency;
      lastArrival = entry.arrival;
      if (cache.watch != null) {
        cache.watch.prefetched(line);
      }
    }
    cache.replace(entry.slot, line, cache.granted);
    return latency;
  }

  /** Takes a line that the cache's prefetcher has fetched, and returns its slot. */
  int keepPrefetched(long line, int flags) {
    Entry entry = oldest();
    admit(entry, PREFETCH);
    cache.replace(entry.slot, line, flags);
    return entry.slot;
  }

  private @Nullable Entry find(long line) {
    int slot = array.findBeside(line);
    return slot == ABSENT ? null : entries[slot - array.slotsInSets];
  }

  private Entry oldest() {
    Entry oldest = entries[0];
    for (Entry entry : entries) {
      if (array.line(entry.slot) == EMPTY) {
        return entry;
      }
      oldest = entry.lastUse < oldest.lastUse ? entry : oldest;
    }
    return oldest;
  }

  private void swap(int slot, Entry entry) {
    array.swap(slot, entry.slot);
    Prefetching prefetching = cache.prefetching();
    if (prefetching != null) {
      prefetching.moved(entry.slot, slot);
    }
    if (cache.footprints != null) {
      cache.footprints.swap(slot, entry.slot);
    }
  }

  private void admit(Entry entry, int origin) {
    retire(entry);
    entry.origin = origin;
    entry.lastUse = ++clock;
    entry.latency = 0;
    fills[origin].increment();
  }

  /** Only when a line has left is it certain that the correct path did not use it here. */
  private void retire(Entry entry) {
    usedWrongly.add(entry.usedWrongly ? 1 : 0);
    entry.usedWrongly = false;
  }
}
