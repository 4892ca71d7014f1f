package io.jspex.internal.hwmodel.memory;

import static io.jspex.internal.hwmodel.memory.CacheArray.ABSENT;
import static io.jspex.internal.hwmodel.memory.CacheArray.DIRTY;
import static io.jspex.internal.hwmodel.memory.CacheArray.WRITABLE;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Joins one tile's private caches to the coherence protocol, which treats them as one. */
final class TilePort implements Backing {
  final int tile;

  /** Lowest level first. */
  private Cache[] caches = new Cache[0];

  private @Nullable Siblings siblings;
  private final Coherence coherence;

  TilePort(Coherence coherence, int tile) {
    this.coherence = coherence;
    this.tile = tile;
  }

  void attach(List<Cache> lowestFirst, @Nullable Siblings l1s) {
    caches = lowestFirst.toArray(new Cache[0]);
    siblings = l1s;
  }

  Cache lowest() {
    return caches[0];
  }

  @Override
  public int request(Cache from, Request request, long address, int size, AccessKind kind) {
    return coherence.request(this, from, request, address, size, kind);
  }

  @Override
  public int upgrade(Cache from, long address) {
    return coherence.upgrade(this, from, address);
  }

  @Override
  public void evicted(Cache from, long address, int flags) {
    coherence.evicted(this, from, address, flags);
    dropped(address);
  }

  @Override
  public void dropped(long address) {
    long line = address >>> lowest().lineShift;
    if (flagsOf(line) == ABSENT) {
      coherence.left(tile, line);
    }
  }

  /** The caches that may have a line, one bit each. */
  private long candidates(long line) {
    if (lowest().level.inclusion != CacheLevel.Inclusion.INCLUSIVE) {
      return (1L << caches.length) - 1;
    }
    int slot = lowest().array.find(line);
    if (slot == ABSENT) {
      return 0;
    }
    return siblings == null ? (1L << caches.length) - 1 : siblings.holdersOf(slot) << 1 | 1;
  }

  /** The flags of all the tile's copies together, or ABSENT. */
  int flagsOf(long line) {
    int flags = ABSENT;
    for (long rest = candidates(line); rest != 0; rest &= rest - 1) {
      CacheArray array = caches[Long.numberOfTrailingZeros(rest)].array;
      int slot = array.find(line);
      if (slot != ABSENT) {
        flags = Math.max(flags, 0) | array.flags[slot];
      }
    }
    return flags;
  }

  /** Takes away the right to write and, unless the tile stays the owner, the dirty marks. */
  void downgrade(long line, boolean staysOwner) {
    for (long rest = candidates(line); rest != 0; rest &= rest - 1) {
      CacheArray array = caches[Long.numberOfTrailingZeros(rest)].array;
      int slot = array.find(line);
      if (slot != ABSENT) {
        array.unset(slot, staysOwner ? WRITABLE : WRITABLE | DIRTY);
      }
    }
  }

  /** Gives the line up, to a writer or to an inclusive cache's eviction; returns its flags. */
  int invalidate(long line, boolean forWriter) {
    int flags = 0;
    long used = 0;
    int lastSite = 0;
    for (long rest = candidates(line); rest != 0; rest &= rest - 1) {
      Cache cache = caches[Long.numberOfTrailingZeros(rest)];
      int slot = cache.array.find(line);
      if (slot == ABSENT) {
        continue;
      }
      if (cache.footprints != null && cache.footprints.mask(slot) != 0) {
        used |= cache.footprints.mask(slot);
        lastSite = cache.footprints.site(slot);
      }
      flags |= forWriter ? cache.invalidateForWriter(slot) : cache.remove(slot);
    }
    if (forWriter) {
      Footprints.report(lowest().context, used, lastSite);
    }
    coherence.left(tile, line);
    return flags;
  }
}
