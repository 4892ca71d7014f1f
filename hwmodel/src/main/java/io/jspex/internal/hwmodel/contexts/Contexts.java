package io.jspex.internal.hwmodel.contexts;

import io.jspex.internal.hwmodel.memory.AccessContext;
import io.jspex.internal.hwmodel.memory.MemoryController;
import io.jspex.internal.hwmodel.settings.CacheShapes;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.stats.Counters;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Makes a machine's cores the contexts of one {@link Processor}. Each keeps a clock of its own,
 * which measures its work and paces its source; this reduces what it does to {@link Steps}.
 *
 * <p>After "Performance Evaluation of Multithreaded Architectures with Data Prefetching", Vlassov,
 * 1996. Our choices: local stalls are work, as in its appendix A; one call is one packet; marked
 * data is never cached, and a store to it is never prefetched; and only what is counted is
 * scheduled, so samples and regions follow each other without a gap.
 */
public final class Contexts {
  /** Takes sums that belong to a region, or with 0 to none. */
  public interface Ledger {
    void credit(int region, String counter, long amount);
  }

  /** A longer packet is cut to this many lines, or bytes of marked data. */
  private static final int LONGEST_PACKET = 1 << 20;

  private final Settings settings;
  private final Counters counters;
  private final AccessContext access;
  private final Timing timing;
  private final Overlap overlap;
  private final ContextCounts counts;
  private final boolean synthetic;
  private final boolean followsWaits;

  /** Null unless misses are the remote references. */
  private final @Nullable MemoryController memory;

  private final @Nullable RemoteData marked;
  private final int unitShift;
  private final int unitsInItem;
  private final Packets[] packets;
  private final int[] regions;
  private final boolean[] referred;
  private Lookahead steps;
  private int current;
  private int previous;
  private boolean cutPacket;

  /** The current context's clock, as far as its work has been passed on. */
  private long workedUntil;

  public Contexts(
      Settings settings,
      Counters counters,
      AccessContext access,
      @Nullable MemoryController controller) {
    this.settings = settings;
    this.counters = counters;
    this.access = access;
    String remote = settings.choice("contexts.remote");
    synthetic = remote.equals("synthetic");
    memory = remote.equals("misses") ? controller : null;
    marked = remote.equals("marked") ? new RemoteData() : null;
    int lineSize = CacheShapes.lineSize(settings, CacheShapes.dataCache(settings));
    unitShift = marked == null ? Integer.numberOfTrailingZeros(lineSize) : 0;
    unitsInItem = marked == null ? 1 : settings.integer("contexts.item_bytes");
    timing = new Timing(settings);
    overlap = Overlap.named(settings.choice("contexts.prefetch"));
    followsWaits = settings.choice("contexts.waits").equals("follow");
    counts = new ContextCounts(counters);
    packets = new Packets[settings.integer("cores")];
    Arrays.setAll(packets, unused -> new Packets(settings.integer("contexts.packets")));
    regions = new int[packets.length];
    referred = new boolean[packets.length];
    steps = new Lookahead(settings, timing, overlap);
  }

  /** Whether generated threads run in place of the program's. */
  public boolean replacesProgram() {
    return synthetic;
  }

  public boolean takesPrefetches() {
    return overlap != Overlap.NONE;
  }

  public boolean hasMarkedData() {
    return marked != null;
  }

  public void reset() {
    steps = new Lookahead(settings, timing, overlap);
    Arrays.fill(referred, false);
  }

  /** The current context has worked until now. It must be told before counting starts or stops. */
  public void worked(long now) {
    if (now > workedUntil) {
      add(now, Steps.OPEN, 0, 0);
    }
  }

  private void add(long now, int event, int subject, long number) {
    if (access.counting) {
      steps.add(current, regions[current], now - workedUntil, event, subject, number);
    }
    workedUntil = now;
  }

  /** Only right after {@link #worked}, as are the next two. */
  public void switchTo(int context, long itsClock) {
    previous = current;
    current = context;
    workedUntil = itsClock;
  }

  public void wake(long now) {
    workedUntil = now;
    if (followsWaits && previous != current) {
      steps.order(previous, current);
    }
  }

  public void region(int region) {
    regions[current] = region;
  }

  public void mark(long address, long bytes) {
    if (marked != null) {
      marked.mark(address, bytes);
    }
  }

  public boolean isMarked(long address) {
    return marked != null && marked.contains(address);
  }

  /** A remote reference; returns the context's own clock after it. */
  public long refer(long now, long address, boolean mayBePrefetched) {
    referred[current] |= access.counting;
    long unit = address >>> unitShift;
    int slot = mayBePrefetched ? packets[current].use(unit) : Packets.ABSENT;
    if (slot != Packets.ABSENT) {
      counts.prefetched.increment();
      add(now, Steps.USE, slot, packets[current].offsetIn(slot, unit) / unitsInItem);
      return now;
    }
    counts.unprefetched.increment();
    add(now, Steps.FETCH, 0, 0);
    workedUntil += timing.meanLatency;
    return workedUntil;
  }

  /** Makes remote references of the latest access's misses; returns the clock after them. */
  public long referToMisses(long now) {
    long clock = now;
    while (memory != null && !memory.misses.isEmpty()) {
      clock = refer(clock, memory.misses.removeFirst(), true);
    }
    return clock;
  }

  /** A range of which nothing is remote makes no packet. */
  public void prefetch(long now, long address, int bytes) {
    long first = address >>> unitShift;
    long units = bytes <= 0 ? 0 : ((address + bytes - 1) >>> unitShift) - first + 1;
    int length = (int) (units < LONGEST_PACKET ? units : LONGEST_PACKET);
    if (length > 0 && (isMarked(address) || lacksAny(first, length))) {
      cutPacket |= length < units;
      counts.packets.increment();
      int items = (length + unitsInItem - 1) / unitsInItem;
      add(now, Steps.ISSUE, packets[current].add(first, length), items);
    }
  }

  private boolean lacksAny(long firstLine, int lines) {
    for (int i = 0; memory != null && i < lines; i++) {
      if (!memory.isCached((firstLine + i) << unitShift)) {
        return true;
      }
    }
    return false;
  }

  /** Ends the run, once all its work has been passed on. */
  public void finish(Ledger ledger, Map<String, Number> figures, List<String> notes) {
    if (synthetic) {
      runSynthetic(ledger, new ContextFigures(figures), notes);
    } else {
      finishProgram(ledger, new ContextFigures(figures), notes);
    }
  }

  private void runSynthetic(Ledger ledger, ContextFigures figures, List<String> notes) {
    SyntheticThreads threads = new SyntheticThreads(settings, timing, overlap);
    SyntheticThreads plain =
        overlap == Overlap.NONE ? threads : new SyntheticThreads(settings, timing, Overlap.NONE);
    counts.prefetched.addToTotal(threads.prefetched);
    counts.unprefetched.addToTotal(threads.unprefetched);
    counts.packets.addToTotal(threads.packets);
    ContextCounts.addTimes(threads.processor, ledger);
    Tally run = threads.processor.total();
    int n = settings.integer("synthetic.threads");
    figures.addSimulated(run, plain.processor.total());
    figures.addMeasured(counts.measure(n, run, timing, overlap));
    figures.addModel(
        new EfficiencyModel(
            n,
            settings.integer("synthetic.run_length"),
            timing.meanLatency,
            timing.switchCycles,
            settings.fraction("synthetic.prefetched"),
            settings.integer("synthetic.packet"),
            overlap),
        notes);
    notes.add("these are the figures of SYNTHETIC threads; nothing of the program was counted");
  }

  private void finishProgram(Ledger ledger, ContextFigures figures, List<String> notes) {
    Processor plain = steps.drain();
    ContextCounts.addTimes(steps.processor, ledger);
    Tally run = steps.processor.total();
    figures.addSimulated(run, plain.total());
    int threads = 0;
    for (boolean any : referred) {
      threads += any ? 1 : 0;
    }
    if (threads > 0) {
      EfficiencyModel measured = counts.measure(threads, run, timing, overlap);
      figures.addMeasured(measured);
      figures.addRunLength(settings, counters.snapshot());
      if (measured.m() == 0) {
        notes.add("no item of any packet was used, so the analytic models were left out");
      } else {
        figures.addModel(measured, notes);
      }
    }
    if (marked != null && marked.isEmpty()) {
      notes.add("no data was marked with Remote.mark, so nothing was remote; see contexts.remote");
    }
    if (!followsWaits && steps.processor.contextsUsed() > 1) {
      notes.add("the threads ran as if none ever waited for another; see contexts.waits");
    }
    if (steps.processor.lateReturns() + plain.lateReturns() > 0) {
      notes.add(
          "a thread's work came too late for its turn, so these figures DEPEND ON THE HOST's"
              + " timing; a larger contexts.lookahead holds the other threads back for longer");
    }
    if (cutPacket) {
      notes.add("a Prefetch call was cut to a packet of 2^20 lines, or bytes of marked data");
    }
  }
}
