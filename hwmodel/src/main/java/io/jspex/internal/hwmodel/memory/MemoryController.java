package io.jspex.internal.hwmodel.memory;

import com.carrotsearch.hppc.LongArrayDeque;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.Counters;
import io.jspex.parts.Prefetcher.Outcome;
import java.util.List;

/**
 * Stands before memory, and tells what each request is for. A read is a demand if it is for the
 * line that an L1 is just serving to its core; nobody has asked for any other yet.
 *
 * <p>This is where "Understanding the Impact of Memory Access Patterns in Intel Processors", Monil,
 * Lee, Vetter and Malony, 2020, counts traffic. Our choice: a store that is written through to
 * memory counts as a line.
 */
public final class MemoryController {
  private static final List<String> CAUSES =
      List.of("load", "store", "prefetch", "instr", "wrong_path");
  private static final int LOAD = 0;
  private static final int STORE = 1;
  private static final int PREFETCH = 2;
  private static final int INSTRUCTION = 3;
  private static final int WRONG_PATH = 4;

  public final Hierarchy hierarchy;

  /** The addresses for which a core has waited for memory, if contexts want them. */
  public final LongArrayDeque misses = new LongArrayDeque();

  private final boolean keepsMisses;
  private final Cache[] caches;
  private final Counter lines;
  private final Counter reads;
  private final Counter writes;
  private final Counter[] readsByCause = new Counter[CAUSES.size()];

  // The line that an L1 is serving; its size is 0 while none is.
  private long demand;
  private int demandSize;
  private boolean demandMissed;

  /** Write-backs in progress. One that covers only part of a line makes its cache read the rest. */
  private int writeBacks;

  public MemoryController(Settings settings, Topology topology, Mesh mesh, Counters counters) {
    Counters shown = settings.flag("traffic.count") ? counters : new Counters(false);
    keepsMisses = settings.choice("contexts.remote").equals("misses");
    lines = shown.siteCounter("dram.lines");
    reads = shown.siteCounter("dram.reads");
    writes = shown.siteCounter("dram.writes");
    for (int cause = 0; cause < readsByCause.length; cause++) {
      readsByCause[cause] = shown.siteCounter("dram.reads." + CAUSES.get(cause));
    }
    hierarchy = new Hierarchy(settings, topology, mesh, counters, Port::new);
    caches =
        hierarchy.levels().stream().flatMap(level -> level.caches.stream()).toArray(Cache[]::new);
    for (Cache cache : caches) {
      cache.attach(new Watch(cache));
    }
    if (settings.flag("traffic.zero_pages")) {
      FreshPages.of(hierarchy.dataCache(0).level).zeroInto(caches[caches.length - 1]);
    }
  }

  public static boolean isWanted(Settings settings) {
    return settings.flag("traffic.count") || settings.choice("contexts.remote").equals("misses");
  }

  public boolean isCached(long address) {
    for (Cache cache : caches) {
      if (!cache.level.readOnly && cache.holdsAddress(address)) {
        return true;
      }
    }
    return false;
  }

  private void count(Request request, long address, int size, AccessKind kind, boolean wrong) {
    boolean demanded =
        writeBacks == 0
            && request != Request.WRITE_BACK
            && demandSize > 0
            && (Long.compareUnsigned(address - demand, demandSize) < 0
                || Long.compareUnsigned(demand - address, size) < 0);
    if (demanded && keepsMisses && !demandMissed) {
      demandMissed = true;
      misses.addLast(demand);
    }
    lines.increment();
    if (request.carriesData()) {
      writes.increment();
      return;
    }
    int cause;
    if (writeBacks > 0) {
      cause = STORE;
    } else if (wrong) {
      cause = WRONG_PATH;
    } else if (!demanded) {
      cause = PREFETCH;
    } else if (kind == AccessKind.INSTRUCTION) {
      cause = INSTRUCTION;
    } else {
      cause = request == Request.READ ? LOAD : STORE;
    }
    reads.increment();
    readsByCause[cause].increment();
  }

  private final class Watch implements CachePart {
    private final Cache cache;

    Watch(Cache cache) {
      this.cache = cache;
    }

    @Override
    public boolean seesHits() {
      return false;
    }

    @Override
    public void approach(long line, Request request) {
      if (request == Request.WRITE_BACK) {
        writeBacks++;
      } else if (cache.level.depth == 1) {
        demand = line << cache.lineShift;
        demandSize = cache.level.lineSize;
        demandMissed = false;
      }
    }

    @Override
    public int served(
        long line, int slot, Request request, AccessKind kind, Outcome outcome, int latency) {
      if (request == Request.WRITE_BACK) {
        writeBacks--;
      } else if (cache.level.depth == 1) {
        demandSize = 0;
      }
      return latency;
    }
  }

  private final class Port implements Backing {
    private final Backing memory;

    Port(Backing memory) {
      this.memory = memory;
    }

    @Override
    public int request(Cache from, Request request, long address, int size, AccessKind kind) {
      count(request, address, size, kind, from.context.wrong);
      return memory.request(from, request, address, size, kind);
    }

    @Override
    public int upgrade(Cache from, long address) {
      return memory.upgrade(from, address);
    }

    @Override
    public void evicted(Cache from, long address, int flags) {
      if ((flags & CacheArray.DIRTY) != 0) {
        from.writeBack(this, address, flags);
      }
    }

    @Override
    public void dropped(long address) {
      memory.dropped(address);
    }
  }
}
