package io.jspex.internal.hwmodel.memory;

import static io.jspex.internal.hwmodel.memory.CacheArray.ABSENT;
import static io.jspex.internal.hwmodel.memory.CacheArray.DIRTY;

import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.Counters;
import io.jspex.internal.hwmodel.time.EventQueue;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the L1s over one L2 coherent by update: a store changes the other copies of its line, in
 * L1s and side buffers, and invalidates none. That adds traffic and no delay. It is the protocol of
 * "The Impact of Incorrectly Speculated Memory Operations in a Multithreaded Architecture", Sendag,
 * Chen and Lilja, 2005, section 4.3. That the L2 takes each update too is our choice.
 *
 * <p>It also times the L2's fills. Neighbouring iterations share lines, so without that one unit's
 * miss or prefetch would serve all the others at once.
 */
public final class UpdateBus {
  private final Cache[] l1s;
  private final @Nullable WrongPort[] wrongPorts;
  private final Cache l2;

  /** For each slot of the L2, when its line is there. */
  private final long[] arrivals;

  private final AccessContext context;
  private final EventQueue clock;
  private final Counter updates;
  private final Counter updatedCopies;

  UpdateBus(Hierarchy hierarchy, int cores, EventQueue clock, Counters counters) {
    this.clock = clock;
    context = hierarchy.context;
    l2 = hierarchy.l2s[0];
    arrivals = new long[l2.array.slots()];
    l1s = new Cache[cores];
    wrongPorts = new WrongPort[cores];
    for (int core = 0; core < cores; core++) {
      l1s[core] = hierarchy.dataCache(core);
      wrongPorts[core] = l1s[core].watch == null ? null : new WrongPort(l1s[core]);
    }
    updates = counters.siteCounter("ring.updates");
    updatedCopies = counters.counter("ring.updated_copies");
  }

  int access(int core, long line, int bytes, boolean write, AccessKind kind) {
    Cache l1 = l1s[core];
    context.now = clock.now();
    // A store needs its line and no right to write it, so the caches serve it as a load.
    setStoring(l1, write);
    boolean inL1 = l1.array.find(line) != ABSENT;
    boolean fetches = !inL1 && l2.array.find(line) == ABSENT;
    boolean mayFetchNext = !inL1 && l2.array.find(line + 1) == ABSENT;
    int latency = l1.access(line << l1.lineShift, bytes, false, kind);
    latency = inL1 ? latency : awaitFill(line, fetches, latency);
    int next = mayFetchNext ? l2.array.find(line + 1) : ABSENT;
    if (next != ABSENT && l1.buffer != null) {
      arrivals[next] = l1.buffer.lastArrival;
    }
    if (write) {
      setStoring(l1, false);
      int copies = update(core, line, false);
      updates.add(copies == 0 ? 0 : 1);
      updatedCopies.add(copies);
      if (l1.watch != null) {
        update(core, line, true);
      }
    }
    return latency;
  }

  /** Notes the L2 fill that an access has started, or makes it wait for another's. */
  private int awaitFill(long line, boolean started, int latency) {
    int slot = l2.array.find(line);
    if (slot == ABSENT) {
      return latency;
    }
    if (started) {
      arrivals[slot] = clock.now() + latency;
    }
    long left = arrivals[slot] - clock.now();
    return left > latency ? (int) left : latency;
  }

  private static void setStoring(Cache l1, boolean storing) {
    SideBuffer twins = inHierarchy(l1, true).buffer;
    if (l1.buffer != null && twins != null) {
      l1.buffer.storing = storing;
      twins.storing = storing;
    }
  }

  private static Cache inHierarchy(Cache cache, boolean shadow) {
    return shadow && cache.watch != null ? cache.watch.twin : cache;
  }

  /** Dirties the copy that now answers for a line; returns how many other L1s have it. */
  private int update(int writer, long line, boolean shadow) {
    int copies = 0;
    for (int core = 0; core < l1s.length; core++) {
      if (core != writer && inHierarchy(l1s[core], shadow).array.locate(line) != ABSENT) {
        copies++;
      }
    }
    CacheArray owner = inHierarchy(copies == 0 ? l1s[writer] : l2, shadow).array;
    int slot = owner.locate(line);
    if (slot != ABSENT) {
      owner.set(slot, DIRTY);
    }
    return copies;
  }

  /** Performs a load of a thread that is known to be wrong, and returns its latency. */
  public int readWrongly(int core, long line, int site) {
    WrongPort port = wrongPorts[core];
    if (port == null) {
      throw new IllegalStateException("this machine has no wrong threads");
    }
    boolean fetches = l2.array.find(line) == ABSENT;
    context.site = site;
    int latency = port.read(line, AccessKind.READ, clock.now(), true);
    context.site = Counters.NO_SITE;
    return awaitFill(line, fetches, latency);
  }
}
