package io.jspex.internal.hwmodel.memory;

import static io.jspex.internal.hwmodel.memory.CacheArray.ABSENT;

import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.stats.Counters;
import io.jspex.internal.hwmodel.time.EventQueue;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The hierarchy as a speculation scheme sees it: by line, and with a view of the L2s and the
 * directory. Its levels are inclusive.
 */
public final class MemorySystem {
  private final Hierarchy hierarchy;
  private final @Nullable Coherence coherence;
  private final Mesh mesh;
  private final int lineShift;
  private final int coresPerTile;
  private final int cores;
  private @Nullable UpdateBus updateBus;
  private int lastTile;
  private long lastLine;

  public MemorySystem(Settings settings, Topology topology, Mesh mesh, Counters counters) {
    this.mesh = mesh;
    hierarchy = new Hierarchy(settings, topology, mesh, counters);
    coherence = hierarchy.coherence;
    lineShift = Integer.numberOfTrailingZeros(settings.integer("line_size"));
    coresPerTile = topology.coresPerTile();
    cores = topology.cores();
  }

  /** From now on, stores update other cores' copies. All cores must share one inclusive L2. */
  public UpdateBus updateCopies(EventQueue clock, Counters counters) {
    UpdateBus bus = new UpdateBus(hierarchy, cores, clock, counters);
    updateBus = bus;
    return bus;
  }

  public void observe(LineObserver observer) {
    protocol().observe(observer);
  }

  private Coherence protocol() {
    return Objects.requireNonNull(coherence);
  }

  public long lineOf(long address) {
    return address >>> lineShift;
  }

  public int lineSize() {
    return 1 << lineShift;
  }

  public int l1Latency() {
    return hierarchy.dataCache(0).latency();
  }

  /** Performs a read if it hits in the L1; if not, nothing has happened. */
  public boolean readFromL1(int core, long line) {
    Cache l1 = hierarchy.dataCache(core);
    if (l1.array.find(line) == ABSENT) {
      return false;
    }
    l1.access(line << lineShift, 1, false, AccessKind.READ);
    return true;
  }

  /** Whether a core's own L1, or an L2 that it shares with no other, could serve an access. */
  public boolean servesLocally(int core, long line, boolean write) {
    CacheArray l1 = hierarchy.dataCache(core).array;
    int slot = l1.find(line);
    return (slot != ABSENT && (!write || l1.has(slot, CacheArray.WRITABLE)))
        || (coresPerTile == 1
            && hierarchy.l2s.length > 0
            && slotWithPermission(core, line, write) != ABSENT);
  }

  /** Performs a core's access, and returns its latency. */
  public int access(int core, long line, int bytes, boolean write, AccessKind kind) {
    begin(core / coresPerTile, line);
    return updateBus == null
        ? hierarchy.dataCache(core).access(line << lineShift, bytes, write, kind)
        : updateBus.access(core, line, bytes, write, kind);
  }

  /** Performs a write by a tile's task unit, which has no L1, and returns its latency. */
  public int writeFromTile(int tile, long line) {
    begin(tile, line);
    return coherence == null
        ? access(tile * coresPerTile, line, Long.BYTES, true, AccessKind.MISC)
        : hierarchy.l2s[tile].writeFromBeside(line << lineShift);
  }

  private void begin(int tile, long line) {
    if (coherence != null) {
      coherence.used = false;
    }
    lastTile = tile;
    lastLine = line;
  }

  /** Empties a write-through L1. */
  public void clearL1(int core) {
    hierarchy.dataCache(core).array.clear();
  }

  /** The L2 slot that could serve an access without leaving the tile, or a negative number. */
  public int slotWithPermission(int tile, long line, boolean write) {
    CacheArray l2 = hierarchy.l2s[tile].array;
    int slot = l2.find(line);
    return slot != ABSENT && write && !l2.has(slot, CacheArray.WRITABLE) ? ABSENT : slot;
  }

  public int l2Slots(int tile) {
    return hierarchy.l2s[tile].array.slots();
  }

  public int l2Ways() {
    return hierarchy.l2s[0].array.ways;
  }

  /** The tiles that cache a line, one bit each. */
  public long sharersOf(long line) {
    return protocol().sharersOf(line);
  }

  public int homeOf(long line) {
    return mesh.homeOf(line);
  }

  /** Asks a line's directory entry without moving the line, and returns the latency. */
  public int consultDirectory(int tile, long line, Mesh.Traffic kind) {
    return mesh.roundTrip(tile, homeOf(line), Mesh.CONTROL_BYTES, kind)
        + protocol().lookUpLatency();
  }

  /** Whether the last access went to the directory. */
  public boolean lastLeftTile() {
    return protocol().used;
  }

  /** If it did: where the line now is in the L2. */
  public int lastL2Slot() {
    return hierarchy.l2s[lastTile].array.find(lastLine);
  }

  /** If it did: how long the directory waited for memory or for other tiles. */
  public int lastLatencyBeyondHome() {
    return protocol().latencyBeyondHome;
  }
}
