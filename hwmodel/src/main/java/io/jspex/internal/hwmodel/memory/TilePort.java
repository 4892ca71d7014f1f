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

  // The copies that findCopies last found, in the same order.
  private Cache[] holders = new Cache[0];
  private int[] slots = new int[0];

  private @Nullable Siblings siblings;
  private final Coherence coherence;

  TilePort(Coherence coherence, int tile) {
    this.coherence = coherence;
    this.tile = tile;
  }

  void attach(List<Cache> lowestFirst, @Nullable Siblings l1s) {
    caches = lowestFirst.toArray(new Cache[0]);
    holders = new Cache[caches.length];
    slots = new int[caches.length];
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

  /** Returns how many copies of a line the tile has. */
  private int findCopies(long line) {
    int copies = addCopy(0, lowest(), line);
    if (copies == 0 && lowest().level.inclusion == CacheLevel.Inclusion.INCLUSIVE) {
      return 0;
    }
    long others = siblings == null ? (1L << (caches.length - 1)) - 1 : siblings.holdersOf(slots[0]);
    for (long rest = others; rest != 0; rest &= rest - 1) {
      copies = addCopy(copies, caches[1 + Long.numberOfTrailingZeros(rest)], line);
    }
    return copies;
  }

  private int addCopy(int copies, Cache cache, long line) {
    int slot = cache.array.locate(line);
    if (slot == ABSENT) {
      return copies;
    }
    holders[copies] = cache;
    slots[copies] = slot;
    return copies + 1;
  }

  /** The flags of all the tile's copies together, or ABSENT. */
  int flagsOf(long line) {
    int copies = findCopies(line);
    int flags = copies == 0 ? ABSENT : 0;
    for (int i = 0; i < copies; i++) {
      flags |= holders[i].array.flags[slots[i]];
    }
    return flags;
  }

  /** Takes away the right to write and, unless the tile stays the owner, the dirty marks. */
  void downgrade(long line, boolean staysOwner) {
    for (int i = findCopies(line) - 1; i >= 0; i--) {
      holders[i].array.unset(slots[i], staysOwner ? WRITABLE : WRITABLE | DIRTY);
    }
  }

  /** Makes the tile answer for a line that it holds, and so write it back. */
  void own(long line) {
    if (findCopies(line) > 0) {
      holders[0].array.set(slots[0], DIRTY);
    }
  }

  /** Gives the line up to another tile's store, and returns its flags. */
  int invalidateForWriter(long line) {
    int flags = 0;
    long used = 0;
    int lastSite = 0;
    int copies = findCopies(line);
    for (int i = 0; i < copies; i++) {
      Footprints footprints = holders[i].footprints;
      if (footprints != null && footprints.mask(slots[i]) != 0) {
        used |= footprints.mask(slots[i]);
        lastSite = footprints.site(slots[i]);
      }
      flags |= holders[i].invalidateForWriter(slots[i]);
    }
    // An L2 that had no copy will still miss because of this store.
    if (lowest().level.depth > 1) {
      lowest().blameWriter(line);
    }
    Footprints.report(lowest().context, used, lastSite);
    coherence.left(tile, line);
    return flags;
  }
}
