package io.jspex.internal.hwmodel.memory;

import static io.jspex.internal.hwmodel.memory.CacheArray.ABSENT;
import static io.jspex.internal.hwmodel.memory.CacheArray.MODIFIED;
import static io.jspex.internal.hwmodel.memory.CacheArray.SHARED;

import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.stats.Counters;

/**
 * An L1 for each core, an L2 for each tile and a banked L3, each including those above it. It holds
 * tags and states only: the data stays in the guest's heap.
 *
 * <p>As in Dinero IV, the level below counts a fill as a read, even for a store, and counts
 * write-backs and write-throughs as writes. A store to a shared line is a miss in the L2.
 */
public final class MemorySystem {
  private final Topology topology;
  private final Mesh mesh;
  private final CacheLevel l1Level;
  private final CacheLevel l2Level;
  private final TileCaches[] tiles;
  private final CacheArray[] l1s;
  private final Directory directory;
  private final boolean writeThrough;
  private final int lineShift;

  private int lastL2Slot;
  private boolean lastLeftTile;

  public MemorySystem(Settings settings, Topology topology, Mesh mesh, Counters counters) {
    this.topology = topology;
    this.mesh = mesh;
    int lineSize = settings.integer("line_size");
    lineShift = Integer.numberOfTrailingZeros(lineSize);
    writeThrough = settings.choice("l1d.write_policy").equals("write-through");
    l1Level = new CacheLevel("l1d", settings, counters);
    l2Level = new CacheLevel("l2u", settings, counters);
    boolean perCore = settings.flag("l2u.per_core");
    tiles = new TileCaches[topology.tiles()];
    for (int tile = 0; tile < tiles.length; tile++) {
      tiles[tile] = new TileCaches(topology.coresIn(tile), perCore, l1Level, l2Level, lineSize);
    }
    l1s = new CacheArray[topology.cores()];
    for (int core = 0; core < l1s.length; core++) {
      l1s[core] = tiles[topology.tileOf(core)].l1(core % topology.coresPerTile());
    }
    directory = new Directory(settings, tiles, l2Level, mesh, counters);
  }

  public void observe(LineObserver observer) {
    directory.observe(observer);
  }

  public long lineOf(long address) {
    return address >>> lineShift;
  }

  public int lineSize() {
    return 1 << lineShift;
  }

  public int l1Latency() {
    return l1Level.latency;
  }

  /** Performs a read if it hits in the L1; if not, nothing has happened. */
  public boolean readFromL1(int core, long line) {
    int slot = l1s[core].find(line);
    if (slot == ABSENT) {
      return false;
    }
    l1s[core].touch(slot);
    l1Level.count(AccessKind.READ, true);
    return true;
  }

  /** Performs a core's access, and returns its latency. */
  public int access(int core, long line, int bytes, boolean write, AccessKind kind) {
    CacheArray l1 = l1s[core];
    int slot = l1.find(line);
    l1Level.count(kind, slot != ABSENT);
    lastLeftTile = false;
    if (slot != ABSENT) {
      l1.touch(slot);
      if (!write || l1.state(slot) == MODIFIED) {
        return l1Level.latency;
      }
    }
    int tile = topology.tileOf(core);
    int local = core - topology.firstCoreOf(tile);
    int latency = accessL2(tile, local, line, write, writeThrough ? kind : asFill(kind));
    if (slot == ABSENT) {
      slot = tiles[tile].fillL1(local, lastL2Slot);
    }
    if (write && writeThrough) {
      l1Level.bytesTo.add(bytes);
    } else if (write) {
      l1.setState(slot, MODIFIED);
    }
    return l1Level.latency + latency;
  }

  /** Performs a write by a tile's task unit, which has no L1, and returns its latency. */
  public int writeFromTile(int tile, long line) {
    return accessL2(tile, TileCaches.NO_CORE, line, true, AccessKind.MISC);
  }

  private int accessL2(int tile, int localCore, long line, boolean write, AccessKind kind) {
    TileCaches caches = tiles[tile];
    int slot = slotWithPermission(tile, line, write);
    lastLeftTile = slot == ABSENT;
    l2Level.count(kind, !lastLeftTile);
    int latency = l2Level.latency;
    if (lastLeftTile) {
      slot = directory.request(tile, line, write, asFill(kind));
      latency += directory.latency;
    } else {
      caches.l2.touch(slot);
    }
    if (write || !writeThrough) {
      caches.recall(slot, localCore, write);
    }
    if (write) {
      caches.l2.setState(slot, MODIFIED);
    }
    lastL2Slot = slot;
    return latency;
  }

  private static AccessKind asFill(AccessKind kind) {
    return kind == AccessKind.WRITE ? AccessKind.READ : kind;
  }

  /** Empties a write-through L1. */
  public void clearL1(int core) {
    l1s[core].clear();
  }

  /** The L2 slot that could serve an access without leaving the tile, or a negative number. */
  public int slotWithPermission(int tile, long line, boolean write) {
    CacheArray l2 = tiles[tile].l2;
    int slot = l2.find(line);
    return slot != ABSENT && write && l2.state(slot) == SHARED ? ABSENT : slot;
  }

  public int l2Slots(int tile) {
    return tiles[tile].l2.slots();
  }

  public int l2Ways() {
    return tiles[0].l2.ways();
  }

  /** The tiles that cache a line, one bit each. */
  public long sharersOf(long line) {
    return directory.sharersOf(line);
  }

  public int homeOf(long line) {
    return directory.homeOf(line);
  }

  /** Asks a line's directory entry without moving the line, and returns the latency. */
  public int consultDirectory(int tile, long line, Mesh.Traffic kind) {
    return mesh.roundTrip(tile, homeOf(line), Mesh.CONTROL_BYTES, kind) + directory.bankLatency();
  }

  /** Whether the last access went to the directory. */
  public boolean lastLeftTile() {
    return lastLeftTile;
  }

  /** If it did: where the line now is in the L2. */
  public int lastL2Slot() {
    return lastL2Slot;
  }

  /** If it did: how long the directory waited for memory or for other tiles. */
  public int lastLatencyBeyondHome() {
    return directory.latencyBeyondHome;
  }
}
