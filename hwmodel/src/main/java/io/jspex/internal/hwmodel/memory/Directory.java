package io.jspex.internal.hwmodel.memory;

import static io.jspex.internal.hwmodel.memory.CacheArray.ABSENT;
import static io.jspex.internal.hwmodel.memory.CacheArray.EMPTY;
import static io.jspex.internal.hwmodel.memory.CacheArray.EXCLUSIVE;
import static io.jspex.internal.hwmodel.memory.CacheArray.MODIFIED;
import static io.jspex.internal.hwmodel.memory.CacheArray.SHARED;
import static io.jspex.internal.hwmodel.memory.Mesh.CONTROL_BYTES;

import io.jspex.internal.hwmodel.memory.Mesh.Traffic;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.Counters;

/**
 * The inclusive L3, and the MESI directory that it holds over the tiles' L2s. Lines are interleaved
 * over one bank in each tile. A transaction takes effect at once, so there are no transient states;
 * evictions are announced, and are off the critical path.
 */
final class Directory {
  private final TileCaches[] tiles;
  private final CacheArray l3;
  private final long[] sharers;
  private final CacheLevel l2Level;
  private final CacheLevel l3Level;
  private final Mesh mesh;
  private final int lineSize;
  private final int memoryLatency;
  private final Counter invalidations;
  private final Counter downgrades;
  private LineObserver observer = LineObserver.NONE;

  /** Of the last request: its whole latency, and the part spent beyond the home bank. */
  int latency;

  int latencyBeyondHome;

  Directory(
      Settings settings, TileCaches[] tiles, CacheLevel l2Level, Mesh mesh, Counters counters) {
    this.tiles = tiles;
    this.l2Level = l2Level;
    this.mesh = mesh;
    l3Level = new CacheLevel("l3u", settings, counters);
    l3 = l3Level.newArray(settings.flag("l3u.per_core") ? settings.integer("cores") : 1);
    sharers = new long[l3.slots()];
    lineSize = settings.integer("line_size");
    memoryLatency = settings.flag("zero_latency") ? 0 : settings.integer("memory.latency");
    invalidations = counters.counter("coherence.invalidations");
    downgrades = counters.counter("coherence.downgrades");
  }

  void observe(LineObserver observer) {
    this.observer = observer;
  }

  int homeOf(long line) {
    return (int) (line % tiles.length);
  }

  int bankLatency() {
    return l3Level.latency;
  }

  long sharersOf(long line) {
    int slot = l3.find(line);
    return slot == ABSENT ? 0 : sharers[slot];
  }

  /** Gives a tile the line, or the right to write the copy that it has; returns the L2 slot. */
  int request(int tile, long line, boolean write, AccessKind kind) {
    int home = homeOf(line);
    int slot = l3.find(line);
    l3Level.count(kind, slot != ABSENT);
    if (slot == ABSENT) {
      slot = fetch(line, home);
    } else {
      l3.touch(slot);
      latencyBeyondHome = revoke(slot, tile, write);
    }
    CacheArray l2 = tiles[tile].l2;
    int l2Slot = l2.find(line);
    int replyBytes = l2Slot == ABSENT ? CONTROL_BYTES + lineSize : CONTROL_BYTES;
    latency =
        mesh.roundTrip(tile, home, replyBytes, Traffic.MEMORY)
            + l3Level.latency
            + latencyBeyondHome;
    if (l2Slot == ABSENT) {
      l2Slot = l2.victimFor(line);
      evictFromL2(tile, l2Slot);
      l2Level.bytesFrom.add(lineSize);
    }
    boolean alone = write || (sharers[slot] == 0 && observer.allowsExclusive(tile, line));
    l2.fill(l2Slot, line, alone ? EXCLUSIVE : SHARED);
    sharers[slot] |= 1L << tile;
    return l2Slot;
  }

  private int fetch(long line, int home) {
    int slot = l3.victimFor(line);
    if (l3.line(slot) != EMPTY) {
      evictFromL3(slot);
    }
    l3.fill(slot, line, SHARED);
    l3Level.bytesFrom.add(lineSize);
    latencyBeyondHome =
        mesh.roundTrip(home, mesh.controllerOf(line), CONTROL_BYTES + lineSize, Traffic.MEMORY)
            + memoryLatency;
    return slot;
  }

  /** Invalidates or downgrades the other tiles' copies, in parallel; returns the latency. */
  private int revoke(int slot, int requester, boolean write) {
    long line = l3.line(slot);
    long others = sharers[slot] & ~(1L << requester);
    if (!write && Long.bitCount(others) != 1) {
      return 0;
    }
    int slowest = 0;
    for (; others != 0; others &= others - 1) {
      int tile = Long.numberOfTrailingZeros(others);
      int l2Slot = tiles[tile].l2.find(line);
      if (write || tiles[tile].l2.state(l2Slot) != SHARED) {
        (write ? invalidations : downgrades).increment();
        int replyBytes = surrender(tile, l2Slot, slot, write);
        int trip = mesh.roundTrip(homeOf(line), tile, replyBytes, Traffic.MEMORY);
        slowest = Math.max(slowest, trip + l2Level.latency);
      }
    }
    return slowest;
  }

  private void evictFromL2(int tile, int l2Slot) {
    long line = tiles[tile].l2.line(l2Slot);
    if (line != EMPTY) {
      int bytes = surrender(tile, l2Slot, l3.find(line), true);
      mesh.send(tile, homeOf(line), bytes, Traffic.MEMORY);
    }
  }

  private void evictFromL3(int slot) {
    long line = l3.line(slot);
    int home = homeOf(line);
    for (long rest = sharers[slot]; rest != 0; rest &= rest - 1) {
      int tile = Long.numberOfTrailingZeros(rest);
      int replyBytes = surrender(tile, tiles[tile].l2.find(line), slot, true);
      mesh.roundTrip(home, tile, replyBytes, Traffic.MEMORY);
    }
    if (l3.state(slot) == MODIFIED) {
      l3Level.bytesTo.add(lineSize);
      mesh.send(home, mesh.controllerOf(line), CONTROL_BYTES + lineSize, Traffic.MEMORY);
    }
  }

  /** Leaves a tile with a shared copy or with none; returns the size of its message. */
  private int surrender(int tile, int l2Slot, int l3Slot, boolean invalidate) {
    CacheArray l2 = tiles[tile].l2;
    tiles[tile].recall(l2Slot, TileCaches.NO_CORE, invalidate);
    boolean dirty = l2.state(l2Slot) == MODIFIED;
    if (dirty) {
      l3.setState(l3Slot, MODIFIED);
      l2Level.bytesTo.add(lineSize);
      l3Level.count(AccessKind.WRITE, true);
    }
    l2.setState(l2Slot, SHARED);
    if (invalidate) {
      l2.invalidate(l2Slot);
      sharers[l3Slot] &= ~(1L << tile);
      observer.left(tile, l3.line(l3Slot));
    }
    return dirty ? CONTROL_BYTES + lineSize : CONTROL_BYTES;
  }
}
