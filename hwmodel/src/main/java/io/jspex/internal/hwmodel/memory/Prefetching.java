package io.jspex.internal.hwmodel.memory;

import static io.jspex.internal.hwmodel.memory.CacheArray.COUNTED;
import static io.jspex.internal.hwmodel.memory.CacheArray.PREFETCHED;

import com.carrotsearch.hppc.LongArrayList;
import io.jspex.internal.hwmodel.prefetch.Prefetcher;
import io.jspex.internal.hwmodel.prefetch.Prefetchers;
import io.jspex.parts.Prefetcher.Outcome;
import java.util.Objects;
import java.util.function.LongConsumer;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Issues one cache's prefetches, and follows each to its outcome: useful, late, useless, or still
 * resident. A prefetched line takes its slot at once; a use before it could have arrived is a hit
 * that waits for the rest of the latency.
 */
final class Prefetching implements LongConsumer {
  /** The latency of the fetch that the cache has just made for a prefetch. */
  int lastLatency;

  private final Cache cache;
  private final Prefetcher prefetcher;
  private final long[] arrivals;
  private final int[] latencies;
  private final LongArrayList wanted = new LongArrayList();
  private AccessKind kind = AccessKind.READ;

  // Not Counters: an outcome is counted exactly if its prefetch was, whenever it comes.
  private long requested;
  private long issued;
  private long useful;
  private long late;
  private long useless;

  private Prefetching(Cache cache, Prefetcher prefetcher) {
    this.cache = cache;
    this.prefetcher = prefetcher;
    arrivals = new long[cache.array.slots()];
    latencies = new int[cache.array.slots()];
  }

  static @Nullable Prefetching of(Cache cache) {
    CacheLevel level = cache.level;
    Prefetcher prefetcher =
        Prefetchers.create(
            level.settings,
            level.name,
            cache.array.slots() / level.ways,
            level.ways,
            level.lineSize);
    if (prefetcher == null) {
      return null;
    }
    report(level, "requested", part -> part.requested);
    report(level, "issued", part -> part.issued);
    report(level, "useful", part -> part.useful);
    report(level, "late", part -> part.late);
    report(level, "useless", part -> part.useless);
    report(level, "resident", Prefetching::resident);
    return new Prefetching(cache, prefetcher);
  }

  private static void report(CacheLevel level, String name, ToLongFunction<Prefetching> figure) {
    level.counters.derive(
        level.name + ".prefetches." + name,
        () -> {
          long total = 0;
          for (Cache each : level.caches) {
            total += figure.applyAsLong(Objects.requireNonNull(each.prefetching()));
          }
          return total;
        });
  }

  void observe(long address, boolean write, Outcome outcome, AccessKind demand) {
    boolean waiting = !wanted.isEmpty();
    kind = demand == AccessKind.INSTRUCTION ? demand : AccessKind.READ;
    prefetcher.observe(address, write, outcome, cache.context.instruction, this);
    if (cache.standalone && cache.level.inclusion == CacheLevel.Inclusion.NEITHER) {
      issue();
    } else if (!waiting && !wanted.isEmpty()) {
      cache.context.waitingPrefetches.add(this);
    }
  }

  @Override
  public void accept(long address) {
    wanted.add(address >>> cache.lineShift);
  }

  static void issueWaiting(AccessContext context) {
    // A prefetch is a demand access to the level below, which may add prefetches of its own.
    while (!context.waitingPrefetches.isEmpty()) {
      context.waitingPrefetches.removeLast().issue();
    }
  }

  private void issue() {
    boolean counting = cache.context.counting;
    for (int i = 0; i < wanted.size(); i++) {
      int slot = cache.prefetch(wanted.get(i), kind, this);
      requested += counting ? 1 : 0;
      if (slot != CacheArray.ABSENT) {
        arrivals[slot] = cache.context.now + lastLatency;
        latencies[slot] = lastLatency;
        cache.array.set(slot, counting ? COUNTED : 0);
        issued += counting ? 1 : 0;
      }
    }
    wanted.elementsCount = 0;
  }

  /** The first demand access to a prefetched line; returns how long it waits. */
  int used(int slot) {
    int wait = remaining(slot);
    if (cache.array.has(slot, COUNTED)) {
      late += wait > 0 ? 1 : 0;
      useful += wait > 0 ? 0 : 1;
    }
    cache.array.unset(slot, PREFETCHED | COUNTED);
    return wait;
  }

  int remaining(int slot) {
    return cache.context.waitFor(arrivals[slot], latencies[slot]);
  }

  /** A write-back has replaced all of a prefetched line, which therefore saved nothing. */
  void overwritten(int slot) {
    removed(cache.array.flags[slot]);
    cache.array.unset(slot, PREFETCHED | COUNTED);
  }

  void removed(int flags) {
    useless += (flags & COUNTED) != 0 ? 1 : 0;
  }

  private long resident() {
    long count = 0;
    for (int slot = 0; slot < cache.array.slots(); slot++) {
      count += cache.array.has(slot, COUNTED) ? 1 : 0;
    }
    return count;
  }

  void resetCounts() {
    requested = 0;
    issued = 0;
    useful = 0;
    late = 0;
    useless = 0;
    for (int slot = 0; slot < cache.array.slots(); slot++) {
      cache.array.unset(slot, COUNTED);
    }
  }
}
