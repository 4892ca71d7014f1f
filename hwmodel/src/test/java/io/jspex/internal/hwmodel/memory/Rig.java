package io.jspex.internal.hwmodel.memory;

import io.jspex.internal.hwmodel.TestMachines;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.stats.Counters;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;

/** A hierarchy with its counters, whose invalidations and writes to memory can be watched. */
final class Rig {
  final Settings settings;
  final Topology topology;
  final Counters counters = new Counters();
  final Hierarchy hierarchy;
  final List<String> sharing = new ArrayList<>();
  LongConsumer onMemoryWrite = address -> {};

  Rig(String assignments) {
    settings = TestMachines.desktop(assignments);
    topology = Topology.of(settings);
    Mesh mesh = new Mesh(settings, topology, counters);
    hierarchy = new Hierarchy(settings, topology, mesh, counters, WatchedMemory::new);
    hierarchy.context.invalidations =
        (overlaps, site) -> sharing.add((overlaps ? "true@" : "false@") + site);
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
