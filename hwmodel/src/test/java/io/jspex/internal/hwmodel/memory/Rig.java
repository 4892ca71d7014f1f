package io.jspex.internal.hwmodel.memory;

import io.jspex.internal.hwmodel.TestMachines;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.stats.Counters;
import io.jspex.internal.hwmodel.wrongpath.WrongPath;
import io.jspex.internal.hwmodel.wrongpath.WrongPaths;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;

/** A hierarchy with its counters, whose invalidations and writes to memory can be watched. */
final class Rig {
  static final long CODE = 0x10000;

  final Settings settings;
  final Topology topology;
  final Counters counters = new Counters();
  final Hierarchy hierarchy;
  final List<String> sharing = new ArrayList<>();
  private final WrongPaths wrongPaths;
  LongConsumer onMemoryWrite = address -> {};

  Rig(String assignments) {
    settings = TestMachines.desktop(assignments);
    topology = Topology.of(settings);
    Mesh mesh = new Mesh(settings, topology, counters);
    hierarchy = new Hierarchy(settings, topology, mesh, counters, WatchedMemory::new);
    hierarchy.context.invalidations =
        (overlaps, site) -> sharing.add((overlaps ? "true@" : "false@") + site);
    wrongPaths = WrongPaths.of(settings, hierarchy, counters);
  }

  /** A path of loads that need nothing, one for each instruction. */
  static WrongPath loads(int site, long... addresses) {
    WrongPath path = new WrongPath();
    path.clear(site);
    for (long address : addresses) {
      path.addInstructions(CODE + 4L * path.instructions(), 1);
      path.addRead(address, 4, 0, 0);
    }
    return path;
  }

  void wrongRead(int core, long address) {
    issue(core, loads(1, address), 0);
  }

  /** Issues a path at the context's time, which it leaves as it is. */
  void issue(int core, WrongPath path, int feedingStall) {
    long now = hierarchy.context.now;
    chargeTo(path.site);
    wrongPaths.execute(path, core, now, feedingStall);
    hierarchy.context.now = now;
  }

  void chargeTo(int site) {
    counters.chargeTo(site);
    hierarchy.context.site = site;
  }

  /** One counter, where {@link #count} sums all that start alike. */
  long value(String name) {
    return counters.snapshot().get(name).longValue();
  }

  long valueAt(int site, String name) {
    return counters.bySite().getOrDefault(site, Map.of()).getOrDefault(name, 0L);
  }

  int read(int core, long address) {
    return hierarchy.dataCache(core).access(address, 4, false, AccessKind.READ);
  }

  int write(int core, long address) {
    return hierarchy.dataCache(core).access(address, 4, true, AccessKind.WRITE);
  }

  long count(String prefix) {
    return TestMachines.sum(counters.snapshot(), prefix);
  }

  private final class WatchedMemory implements Backing {
    private final Backing memory;

    WatchedMemory(Backing memory) {
      this.memory = memory;
    }

    @Override
    public int request(Cache from, Request request, long address, int size, AccessKind kind) {
      if (request.carriesData()) {
        onMemoryWrite.accept(address);
      }
      return memory.request(from, request, address, size, kind);
    }

    @Override
    public int upgrade(Cache from, long address) {
      return memory.upgrade(from, address);
    }

    @Override
    public void evicted(Cache from, long address, int flags) {
      if ((flags & CacheArray.DIRTY) != 0) {
        onMemoryWrite.accept(address);
      }
      memory.evicted(from, address, flags);
    }

    @Override
    public void dropped(long address) {
      memory.dropped(address);
    }
  }
}
