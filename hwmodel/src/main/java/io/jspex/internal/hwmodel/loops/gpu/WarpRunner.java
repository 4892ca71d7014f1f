package io.jspex.internal.hwmodel.loops.gpu;

import io.jspex.internal.hwmodel.loops.Attempt;
import io.jspex.internal.hwmodel.loops.ReadLog;
import io.jspex.internal.hwmodel.loops.WriteBuffer;
import io.jspex.internal.hwmodel.ops.Op;
import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.Counters;

/** The execution phase of {@link GpuTls}: Algorithms 1 and 2, and the rivals' reads and writes. */
final class WarpRunner {
  final Counter runaways;

  private final Gpu gpu;
  private final Window window;
  private final Lockstep lockstep;
  private final boolean forwards;
  private final boolean inPlace;
  private final int accessInstructions;
  private final int scanCycles;
  private final Counter forwarded;
  private final Counter scanned;
  private final Counter eagerViolations;
  private final WarpCost cost;
  private WrittenSites sites = new WrittenSites();

  // The warp's first thread, and the first above it that does not run.
  private int first;
  private int end;

  // Of the present step: the lanes that use the runtime, or only memory, and the longest scan.
  private int reads;
  private int writes;
  private int plainReads;
  private long longestScan;

  WarpRunner(Gpu gpu, Window window, String protocol) {
    this.gpu = gpu;
    this.window = window;
    lockstep = new Lockstep(gpu.device);
    forwards = protocol.equals("gpu-tls");
    inPlace = protocol.equals("direct-update");
    accessInstructions = gpu.chip.settings.integer("gpu_tls.access_instructions");
    scanCycles = gpu.chip.settings.integer("gpu_tls.scan_cycles");
    Counters counters = gpu.chip.counters;
    forwarded = counters.siteCounter("gpu_tls.forwarded");
    scanned = counters.counter("gpu_tls.scanned");
    eagerViolations = counters.counter("aborts.eager");
    runaways = counters.counter("aborts.runaway");
    cost = new WarpCost(gpu.device);
  }

  void beginLoop() {
    sites = new WrittenSites();
  }

  /** Runs the threads from {@code from} up to {@code to}; the cost lasts until the next call. */
  WarpCost run(int from, int to) {
    first = from;
    end = to;
    cost.clear();
    for (int thread = first; thread < end; thread++) {
      advance(thread);
    }
    while (lockstep.select(window.traces, first, end)) {
      int segments = lockstep.issue(window.traces, cost);
      reads = 0;
      writes = 0;
      plainReads = 0;
      longestScan = 0;
      for (int i = 0; i < lockstep.size; i++) {
        step(lockstep.group[i]);
      }
      charge(segments);
    }
    for (int thread = end; thread < to; thread++) {
      window.traces[thread].truncate(window.traces[thread].cursor);
    }
    return cost;
  }

  private void advance(int thread) {
    Lane lane = window.lanes[thread];
    long limit = thread == 0 ? Lane.UNLIMITED : gpu.runawayLimit();
    boolean goesOn;
    do {
      goesOn = lane.advance(limit);
    } while (goesOn && lane.attempt().op() == Op.MARK);
    if (lane.ranAway()) {
      window.cutAt(thread, runaways, Window.NOBODY, 0, Counters.NO_SITE);
      end = thread + 1;
    }
  }

  private void step(int thread) {
    Trace trace = window.traces[thread];
    if (thread >= end) {
      return;
    }
    boolean isAccess = trace.site(trace.cursor) != Trace.END;
    if (isAccess && trace.isStore(trace.cursor)) {
      write(thread, window.attempt(thread));
    } else if (isAccess) {
      read(thread, window.attempt(thread));
    }
    trace.cursor++;
    if (isAccess) {
      advance(thread);
    }
  }

  private void read(int thread, Attempt reader) {
    boolean needsMore = reader.beginLoad();
    if (!reader.iteration().isPrivate()) {
      long word = reader.word();
      int missing = reader.missing();
      boolean pays = sites.load(reader);
      reads += pays ? 1 : 0;
      plainReads += pays ? 0 : 1;
      int lowest = window.lowestWriter(word, reader.mask());
      // Without a table of writers, the in-order rival must always search its own buffer.
      boolean searches = forwards ? lowest <= thread : pays && !inPlace;
      long entries = searches ? entriesToFind(reader.writes, word) : 0;
      if (forwards) {
        entries += forward(thread, reader, lowest > first ? lowest : first);
      }
      noteScan(entries);
      if (needsMore) {
        window.noteRead(thread, word, missing, pays);
      }
    }
    reader.endLoad();
  }

  /** Returns the entries that it has searched. */
  private long forward(int thread, Attempt reader, int lowest) {
    long entries = 0;
    boolean any = false;
    for (int lower = thread - 1; lower >= lowest && reader.missing() != 0; lower--) {
      Attempt producer = window.attempt(lower);
      entries += entriesToFind(producer.writes, reader.word());
      any |= reader.take(producer.writes, producer.number());
    }
    if (any) {
      forwarded.addAt(reader.site(), 1);
    }
    return entries;
  }

  private static int entriesToFind(WriteBuffer buffer, long word) {
    int entry = buffer.entryOf(word);
    return entry == WriteBuffer.ABSENT ? buffer.size() : entry + 1;
  }

  private void write(int thread, Attempt writer) {
    if (!writer.store()) {
      return;
    }
    writes++;
    sites.store(writer);
    long word = writer.word();
    int mask = writer.mask();
    window.noteWrite(thread, word, mask);
    int highest = forwards ? window.highestReader(word, mask) : -1;
    long entries = 0;
    for (int higher = thread + 1; higher < end && higher <= highest; higher++) {
      entries += window.logged[higher].size();
      if (window.attempt(higher).reads.staleAfter(word, mask, writer.number()) != ReadLog.ABSENT) {
        int step = window.traces[higher].find(word, mask, false);
        window.cutAt(higher, eagerViolations, higher, step, writer.site());
        end = higher;
      }
    }
    noteScan(entries);
  }

  private void noteScan(long entries) {
    scanned.add(entries);
    longestScan = Longs.max(longestScan, entries);
  }

  /** Tables are indexed by address, so they scatter as the data does. Logs are interleaved. */
  private void charge(int segments) {
    Device device = gpu.device;
    cost.issue += longestScan * scanCycles;
    if (reads + plainReads > 0) {
      cost.fetch(segments);
    }
    if (reads > 0) {
      cost.execute(accessInstructions);
      if (forwards || inPlace) {
        cost.fetch(segments); // The writer of the address.
      }
      cost.send(segments); // Its highest reader.
      cost.send(forwards ? device.segmentsOf((long) reads * Window.READ_BYTES) : 0);
    }
    if (writes > 0) {
      cost.execute(accessInstructions);
      if (forwards || inPlace) {
        cost.fetch(segments); // Its highest reader.
        cost.send(segments); // Its writer.
      }
      if (inPlace) {
        cost.fetch(2L * segments); // Its last writer, and the value to save.
        cost.send(segments);
      }
      cost.send(device.segmentsOf((long) writes * Window.WRITE_BYTES));
    }
  }
}
