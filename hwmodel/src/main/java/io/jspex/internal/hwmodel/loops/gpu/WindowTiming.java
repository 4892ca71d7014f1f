package io.jspex.internal.hwmodel.loops.gpu;

import com.carrotsearch.hppc.IntArrayList;
import io.jspex.internal.hwmodel.loops.Words;
import io.jspex.internal.hwmodel.loops.WriteBuffer;
import io.jspex.internal.hwmodel.stats.Counter;

/** The GPU's cycles for the phases of {@link GpuTls} that follow execution. */
final class WindowTiming {
  private final Gpu gpu;
  private final Device device;
  private final Window window;
  private final Phase phase;
  private final SegmentSet scattered;
  private final WarpCost[] warps;
  private final int entryInstructions;
  private final Counter dropped;
  private final Counter retries;
  private final ByteTable highestCommitted = new ByteTable();
  private final ByteTable contenders = new ByteTable();

  WindowTiming(Gpu gpu, Window window) {
    this.gpu = gpu;
    this.window = window;
    device = gpu.device;
    phase = new Phase(device, device.residentWarps);
    scattered = new SegmentSet(device);
    warps = new WarpCost[(int) Longs.divideUp(window.lanes.length, device.warpSize)];
    for (int warp = 0; warp < warps.length; warp++) {
      warps[warp] = new WarpCost(device);
    }
    entryInstructions = gpu.chip.settings.integer("gpu_tls.access_instructions");
    dropped = gpu.chip.counters.counter("gpu_tls.dropped_writes");
    retries = gpu.chip.counters.counter("gpu_tls.lock_retries");
  }

  /** Each thread looks up, in a table, every entry of its read log or else of its write buffer. */
  long check(boolean reads) {
    for (int first = 0; first < window.size; first += device.warpSize) {
      int end = first + device.warpSize < window.size ? first + device.warpSize : window.size;
      WarpCost cost = warps[first / device.warpSize];
      for (int entry = 0; ; entry++) {
        long lanes = 0;
        for (int thread = first; thread < end; thread++) {
          WriteBuffer writes = window.attempt(thread).writes;
          IntArrayList log = window.logged[thread];
          if (entry < (reads ? log.size() : writes.size())) {
            lanes++;
            scattered.add(
                reads
                    ? window.traces[thread].address(log.get(entry))
                    : Words.addressOf(writes.word(entry)));
          }
        }
        if (lanes == 0) {
          break;
        }
        cost.execute(entryInstructions);
        cost.fetch(device.segmentsOf(lanes * (reads ? Window.READ_BYTES : Window.WRITE_BYTES)));
        cost.fetch(scattered.take());
      }
    }
    return endPhase();
  }

  /**
   * Algorithm 4, for the threads from {@code from} up to {@code to}. All take their first entries
   * together, then their second, and so on; a lock goes to the lowest thread that wants it. Undoing
   * writes in place costs the same, but drops nothing that is worth counting.
   */
  long writeInParallel(int from, int to, boolean commits) {
    boolean any = true;
    for (int entry = 0; any; entry++) {
      any = false;
      for (int first = from - from % device.warpSize; first < to; first += device.warpSize) {
        int end = first + device.warpSize < to ? first + device.warpSize : to;
        any |= writeEntry(first > from ? first : from, end, entry, commits);
      }
      contenders.clear();
    }
    highestCommitted.clear();
    return endPhase();
  }

  private boolean writeEntry(int first, int end, int entry, boolean commits) {
    long lanes = 0;
    long rounds = 0;
    long failed = 0;
    for (int thread = first; thread < end; thread++) {
      WriteBuffer writes = window.attempt(thread).writes;
      if (entry < writes.size()) {
        long word = writes.word(entry);
        int mask = writes.mask(entry);
        long ahead = contenders.max(word, mask);
        contenders.set(word, mask, ahead + 1);
        if (commits && highestCommitted.max(word, mask) > thread + 1) {
          dropped.increment();
        }
        highestCommitted.raise(word, mask, thread + 1L);
        scattered.add(Words.addressOf(word));
        lanes++;
        failed += ahead;
        rounds = Longs.max(rounds, ahead + 1);
      }
    }
    retries.add(failed);
    if (lanes > 0) {
      long segments = scattered.take();
      WarpCost cost = warps[first / device.warpSize];
      cost.fetch(device.segmentsOf(lanes * Window.WRITE_BYTES));
      // Each holder of the lock waits to take it, for the highest writer, and for its fence.
      cost.execute(rounds * entryInstructions);
      cost.stall += rounds * 3 * device.latency;
      // Those two loads, the value, the new highest writer, the release; and each further try.
      cost.send(5 * segments + rounds - 1);
    }
    return lanes > 0;
  }

  /** One thread at a time sees that its turn has come, copies its buffer, and fences. */
  long writeSerially(int threads) {
    WarpCost cost = warps[0];
    for (int thread = 0; thread < threads; thread++) {
      cost.fetch(1);
      for (int entry = window.attempt(thread).writes.size(); entry > 0; entry--) {
        cost.execute(entryInstructions);
        cost.fetch(1);
        cost.send(1);
      }
      cost.fetch(1);
    }
    return endPhase();
  }

  /** Clearing the tables takes only bandwidth. */
  long reset() {
    warps[0].send(device.segmentsOf(window.tableBytes()));
    return endPhase();
  }

  private long endPhase() {
    for (int warp = 0; warp * device.warpSize < window.size; warp++) {
      gpu.count(warps[warp]);
      phase.add(warps[warp]);
      warps[warp].clear();
    }
    return phase.end();
  }
}
