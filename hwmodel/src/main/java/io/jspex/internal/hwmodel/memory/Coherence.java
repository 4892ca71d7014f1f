package io.jspex.internal.hwmodel.memory;

import static io.jspex.internal.hwmodel.memory.CacheArray.ABSENT;
import static io.jspex.internal.hwmodel.memory.CacheArray.DIRTY;
import static io.jspex.internal.hwmodel.memory.CacheArray.WRITABLE;

import com.carrotsearch.hppc.LongLongHashMap;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.Counters;
import org.jspecify.annotations.Nullable;

/**
 * MESI, MOSI or MOESI between tiles, by invalidation. A transaction takes effect at once, so there
 * are no transient states, and no line is dropped silently. A tile that has a line writable or
 * dirty supplies it; otherwise the shared cache or memory does.
 */
final class Coherence implements Upstream {
  private final TilePort[] tiles;
  private final LongLongHashMap sharers = new LongLongHashMap();
  private final Backing shared;
  private final @Nullable Cache sharedCache;
  private final Interconnect interconnect;
  private final boolean hasExclusiveState;
  private final boolean hasOwnedState;
  private final boolean cleanOwner;
  private final int memoryLatency;
  private final int transferLatency;
  private final int lineSize;
  private final int lineShift;
  private final Counter invalidations;
  private final Counter downgrades;
  private final Counter transfers;
  private final @Nullable CoherenceDetails details;
  private LineObserver observer = LineObserver.NONE;

  /** Set by each transaction, for whoever wants to know whether there was one. */
  boolean used;

  /**
   * While this is set, transactions take effect but cause no traffic: {@link #reserve} has paid.
   */
  boolean prepaid;

  /** Of the last transaction: how long it waited for memory or for other tiles. */
  int latencyBeyondHome;

  // What the last revocation found.
  private boolean supplied;
  private int handedOverFlags;

  Coherence(
      Settings settings,
      Counters counters,
      AccessContext context,
      int tileCount,
      Backing shared,
      Interconnect interconnect) {
    this.shared = shared;
    this.interconnect = interconnect;
    sharedCache = shared instanceof Cache cache ? cache : null;
    String protocol = settings.choice("coherence.protocol");
    hasExclusiveState = protocol.contains("e");
    hasOwnedState = protocol.contains("o");
    cleanOwner = settings.flag("coherence.clean_owner");
    boolean timed = !settings.flag("zero_latency");
    memoryLatency = timed ? settings.integer("memory.latency") : 0;
    transferLatency = timed ? settings.integer("coherence.transfer_latency") : 0;
    lineSize = settings.integer("line_size");
    lineShift = Integer.numberOfTrailingZeros(lineSize);
    invalidations = counters.siteCounter("coherence.invalidations");
    downgrades = counters.counter("coherence.downgrades");
    transfers = counters.counter("coherence.transfers");
    details = CoherenceDetails.of(settings, counters, context);
    tiles = new TilePort[tileCount];
    for (int tile = 0; tile < tileCount; tile++) {
      tiles[tile] = new TilePort(this, tile);
    }
  }

  TilePort port(int tile) {
    return tiles[tile];
  }

  void observe(LineObserver lineObserver) {
    observer = lineObserver;
  }

  long sharersOf(long line) {
    return sharers.get(line);
  }

  int lookUpLatency() {
    return interconnect.lookUp();
  }

  int request(TilePort port, Cache from, Request request, long address, int size, AccessKind kind) {
    long line = address >>> lineShift;
    if (request == Request.WRITE_BACK) {
      interconnect.notifyEviction(port.tile, line, size);
      if (details != null) {
        details.wroteBack();
      }
      return shared.request(from, request, address, size, kind);
    }
    used = true;
    long others = sharers.get(line) & ~(1L << port.tile);
    int waited = others == 0 ? forgetRevocation() : revoke(line, others, request);
    if (details != null) {
      details.requested(request, supplied, interconnect.isHome(port.tile, line));
    }
    if (request == Request.WRITE) {
      return interconnect.request(port.tile, line, size, 0)
          + (sharedCache == null ? interconnect.lookUp() : 0)
          + Math.max(waited, shared.request(from, request, address, size, kind));
    }
    int dirty = handedOverFlags & DIRTY;
    int atHome = interconnect.lookUp();
    if (supplied) {
      transfers.increment();
      bypassSharedCache(line);
      waited += transferLatency;
    } else {
      // Other tiles are invalidated while the data is being read.
      int read = shared.request(from, request, address, size, kind);
      atHome = sharedCache == null ? atHome : sharedCache.latency();
      waited = Math.max(waited, read - (sharedCache == null ? 0 : atHome));
      dirty = from.granted & DIRTY;
    }
    boolean alone =
        request.needsPermission()
            || (others == 0 && hasExclusiveState && observer.allowsExclusive(port.tile, line));
    from.granted = (alone ? WRITABLE : 0) | dirty;
    sharers.put(line, sharers.get(line) | 1L << port.tile);
    latencyBeyondHome = waited;
    return (prepaid ? 0 : interconnect.request(port.tile, line, 0, size)) + atHome + waited;
  }

  int upgrade(TilePort port, Cache from, long address) {
    long line = address >>> lineShift;
    used = true;
    latencyBeyondHome =
        revoke(line, sharers.get(line) & ~(1L << port.tile), Request.READ_FOR_WRITE);
    bypassSharedCache(line);
    if (details != null) {
      details.upgraded();
    }
    from.granted = WRITABLE | (handedOverFlags & DIRTY);
    return (prepaid ? 0 : interconnect.request(port.tile, line, 0, 0))
        + interconnect.lookUp()
        + latencyBeyondHome;
  }

  /** The flags of the other tiles' copies together. */
  int stateElsewhere(TilePort port, long line) {
    int flags = 0;
    for (long rest = sharers.get(line) & ~(1L << port.tile); rest != 0; rest &= rest - 1) {
      int held = tiles[Long.numberOfTrailingZeros(rest)].flagsOf(line);
      flags |= held == ABSENT ? 0 : held;
    }
    return flags;
  }

  /** A request that gets no data for an answer. */
  void refuse(TilePort port, long line) {
    interconnect.request(port.tile, line, 0, 0);
  }

  /** Pays for a transaction without making it, and returns the latency that it would have. */
  int reserve(TilePort port, long line, boolean upgrade) {
    int latency =
        interconnect.request(port.tile, line, 0, upgrade ? 0 : lineSize) + interconnect.lookUp();
    if (upgrade || (stateElsewhere(port, line) & (WRITABLE | DIRTY)) != 0) {
      return latency + port.lowest().latency() + (upgrade ? 0 : transferLatency);
    } else if (sharedCache == null) {
      return latency + memoryLatency;
    }
    return latency
        + sharedCache.latency()
        - interconnect.lookUp()
        + (sharedCache.array.find(line) == ABSENT ? memoryLatency : 0);
  }

  /** The shared cache was not read, but a transaction still counts as a use of its line. */
  private void bypassSharedCache(long line) {
    int slot = sharedCache == null ? ABSENT : sharedCache.array.find(line);
    if (sharedCache != null && slot != ABSENT) {
      sharedCache.array.replacement.hit(slot);
    }
  }

  private int forgetRevocation() {
    supplied = false;
    handedOverFlags = 0;
    return 0;
  }

  /** Invalidates or downgrades other tiles' copies, in parallel; returns the latency. */
  private int revoke(long line, long others, Request request) {
    int slowest = forgetRevocation();
    boolean write = request.needsPermission();
    if (!write && !hasOwnedState && Long.bitCount(others) > 1) {
      return 0;
    }
    for (long rest = others; rest != 0; rest &= rest - 1) {
      TilePort other = tiles[Long.numberOfTrailingZeros(rest)];
      int flags = write ? other.invalidateForWriter(line) : other.flagsOf(line);
      boolean supplies = (flags & (WRITABLE | DIRTY)) != 0;
      if (write) {
        invalidations.increment();
      } else if (supplies) {
        downgrades.add(flags & WRITABLE);
        other.downgrade(line, hasOwnedState);
        if (cleanOwner) {
          other.own(line);
        }
      } else {
        continue;
      }
      supplied |= supplies;
      // An owner that supplies a reader stays as it is.
      if (details != null && (write || (flags & WRITABLE) != 0)) {
        details.revoked();
      }
      if ((flags & DIRTY) != 0) {
        passOnDirtyData(other, line, request);
      }
      int trip = interconnect.probe(other.tile, line, supplies ? lineSize : 0);
      slowest = Math.max(slowest, trip + other.lowest().latency());
    }
    return slowest;
  }

  private void passOnDirtyData(TilePort owner, long line, Request request) {
    if (request == Request.READ_FOR_WRITE) {
      handedOverFlags = DIRTY;
    } else if (request == Request.WRITE || !hasOwnedState) {
      owner.lowest().writeBack(shared, line << lineShift, DIRTY);
      if (details != null) {
        details.wroteBack();
      }
    }
  }

  void evicted(TilePort port, Cache from, long address, int flags) {
    boolean carriesData =
        (flags & DIRTY) != 0
            || (sharedCache != null && sharedCache.takesVictim(address >>> lineShift));
    interconnect.notifyEviction(port.tile, address >>> lineShift, carriesData ? lineSize : 0);
    if (details != null) {
      details.evicted(flags, port.flagsOf(address >>> lineShift) == ABSENT);
    }
    shared.evicted(from, address, flags);
  }

  /** A tile has no copy of the line any more. */
  void left(int tile, long line) {
    int index = sharers.indexOf(line);
    long before = sharers.indexExists(index) ? sharers.indexGet(index) : 0;
    long after = before & ~(1L << tile);
    if (after == before) {
      return;
    }
    if (after == 0) {
      sharers.indexRemove(index);
    } else {
      sharers.indexReplace(index, after);
    }
    observer.left(tile, line);
  }

  @Override
  public boolean holds(long line) {
    // The directory still lists a tile whose eviction is on its way.
    for (long rest = sharers.get(line); rest != 0; rest &= rest - 1) {
      if (tiles[Long.numberOfTrailingZeros(rest)].flagsOf(line) != ABSENT) {
        return true;
      }
    }
    return false;
  }

  @Override
  public boolean backInvalidate(long line) {
    boolean anyDirty = false;
    for (long rest = sharers.get(line); rest != 0; rest &= rest - 1) {
      TilePort holder = tiles[Long.numberOfTrailingZeros(rest)];
      if (details != null && holder.flagsOf(line) != ABSENT) {
        details.evicted(holder.flagsOf(line), true);
      }
      boolean dirty = holder.lowest().backInvalidate(line);
      left(holder.tile, line);
      interconnect.probe(holder.tile, line, dirty ? lineSize : 0);
      anyDirty |= dirty;
    }
    return anyDirty;
  }
}
