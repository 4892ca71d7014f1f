package io.jspex.internal.hwmodel.fetch;

import static io.jspex.internal.hwmodel.observe.ReferenceSink.INSTRUCTION_BYTES;

import com.carrotsearch.hppc.LongHashSet;
import io.jspex.internal.hwmodel.memory.AccessContext;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.Counters;
import io.jspex.internal.hwmodel.stats.Ratios;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * An instruction cache with a prefetch buffer, and a small cache for the prefetched blocks that
 * leave the buffer unreferenced. So both paths of a branch come to be on the chip, at one prefetch
 * for each block entered.
 *
 * <p>From "An Efficient Instruction Prefetch Scheme using Non-Referenced Prefetched Block Caching",
 * Park, Han and Kim, 1995. Our choices where it is silent:
 *
 * <ul>
 *   <li>The buffer is first in, first out, and a block takes its entry on arrival. A hit there is
 *       copied to the cache, and one in the NRP cache is moved. The cache's victims are discarded.
 *   <li>A prefetch is asked for when its block's stall ends. Blocks in flight or queued count as
 *       present, and waiting for one costs at least a side hit.
 *   <li>An aborted transfer delivers nothing, and is neither traffic nor a prefetched block.
 *   <li>With lookahead a block still makes one request, HP tries only the first pair of candidates,
 *       and a full queue drops its oldest.
 * </ul>
 */
final class NrpFrontEnd implements FrontEnd {
  /** The machine's own scheme is first; these twins may follow. */
  private static final int HP = 1;

  private static final int HP_DOUBLED = 2;
  private static final int HPB = 3;

  private static final List<String> TWINS = List.of("hp", "hp_doubled", "hpb");

  private static final class Core {
    final NrpFetch[] schemes;
    long block = Tags.NO_LINE;
    boolean invalidated;

    /** The end of its latest instruction, without the stalls of fetch. */
    long time;

    Core(NrpFetch[] schemes) {
      this.schemes = schemes;
    }
  }

  private final int shift;
  private final AccessContext context;
  private final NrpCounters[] counters;
  private final Counter accesses;
  private final Counter multiblock;
  private final Counter instructions;
  private final Counter allStalls;
  private final LongHashSet footprint = new LongHashSet();
  private final Core[] cores;
  private Core core;

  NrpFrontEnd(Settings settings, Counters all, AccessContext context) {
    this.context = context;
    NrpSettings own = NrpSettings.of(settings, settings.choice("nrp.scheme"), 1);
    List<NrpSettings> schemes =
        settings.flag("nrp.compare")
            ? List.of(
                own,
                NrpSettings.of(settings, "hp", 1),
                NrpSettings.of(settings, "hp", 2),
                NrpSettings.of(settings, "hpb", 1))
            : List.of(own);
    shift = Integer.numberOfTrailingZeros(own.blockSize());
    accesses = all.siteCounter("l1i.accesses.instr");
    multiblock = all.counter("l1i.multiblock");
    instructions = all.siteCounter("instructions");
    allStalls = all.siteCounter("stall_cycles");
    counters = new NrpCounters[schemes.size()];
    counters[0] = NrpCounters.ofMachine(all, own.blockSize());
    for (int i = 1; i < counters.length; i++) {
      counters[i] = NrpCounters.ofTwin(all, TWINS.get(i - 1), own.blockSize());
    }
    cores = new Core[settings.integer("cores")];
    for (int id = 0; id < cores.length; id++) {
      NrpFetch[] fetches = new NrpFetch[counters.length];
      for (int i = 0; i < fetches.length; i++) {
        fetches[i] = new NrpFetch(schemes.get(i), counters[i], context);
      }
      cores[id] = new Core(fetches);
    }
    core = cores[0];
  }

  @Override
  public void switchTo(int id) {
    core = cores[id];
  }

  @Override
  public long run(long now, long address, int count) {
    accesses.add(count);
    long time = now - core.schemes[0].stalled();
    for (int i = 0; i < count; i++) {
      enter(time + i, (address + (long) i * INSTRUCTION_BYTES) >>> shift);
    }
    return resumeAt(time + count);
  }

  @Override
  public long fetch(long now, long address, int size) {
    long time = now - core.schemes[0].stalled();
    long first = address >>> shift;
    long further = ((address & ((1L << shift) - 1)) + Math.max(1, size) - 1) >>> shift;
    accesses.add(1 + further);
    multiblock.add(further);
    for (long i = 0; i <= further; i++) {
      enter(time, first + i);
    }
    return resumeAt(time + 1);
  }

  /** Fetch stays where it is: a jump to the step's borrowed address would train the table. */
  @Override
  public long intrinsicStep(long now, long address) {
    accesses.increment();
    return resumeAt(now - core.schemes[0].stalled() + 1);
  }

  private long resumeAt(long time) {
    core.time = time;
    return time + core.schemes[0].stalled();
  }

  private void enter(long time, long block) {
    if (block == core.block && !core.invalidated) {
      return;
    }
    for (NrpFetch scheme : core.schemes) {
      scheme.enter(time, block, block != core.block);
    }
    core.block = block;
    core.invalidated = false;
    if (context.counting) {
      footprint.add(block);
    }
  }

  @Override
  public void branch(long address, boolean taken, int label) {}

  @Override
  public void invalidate(long address, int size) {
    long first = Tags.firstLine(address, size, shift);
    long last = Tags.lastLine(address, size, shift);
    for (Core each : cores) {
      each.invalidated |= each.block >= first && each.block <= last;
      for (NrpFetch scheme : each.schemes) {
        scheme.invalidate(each.time, first, last);
      }
    }
  }

  @Override
  public void reset() {
    footprint.clear();
    for (Core each : cores) {
      for (NrpFetch scheme : each.schemes) {
        scheme.reset();
      }
    }
  }

  @Override
  public Map<String, Number> finish() {
    for (Core each : cores) {
      for (NrpFetch scheme : each.schemes) {
        scheme.finish(each.time);
      }
    }
    Map<String, Number> figures = new TreeMap<>();
    figures.put("fetch.footprint_bytes", (long) footprint.size() << shift);
    counters[0].addAccuracy(figures);
    long perfect = instructions.value() + allStalls.value() - stalls(0);
    Ratios.put(figures, "nrp.nmad", (double) stalls(0), (double) perfect);
    if (counters.length > 1) {
      for (int i = 1; i < counters.length; i++) {
        Ratios.put(
            figures,
            "nrp.twins." + TWINS.get(i - 1) + ".nmad",
            (double) stalls(i),
            (double) perfect);
      }
      addRpi(figures, stalls(HP), stalls(HP_DOUBLED), stalls(0));
      addTrafficRemoved(figures, traffic(HP), traffic(HPB), traffic(0));
    }
    return figures;
  }

  private long stalls(int scheme) {
    return counters[scheme].stalls.value();
  }

  private long traffic(int scheme) {
    return counters[scheme].traffic.value();
  }

  /** Equations 2 to 5. The NMADs share a divisor, so stall cycles do as well. */
  static void addRpi(Map<String, Number> figures, long hp, long hpDoubled, long pbn) {
    Ratios.put(figures, "nrp.rpi", (double) (hp - pbn), (double) (hp - hpDoubled));
  }

  /** Equation 6. */
  static void addTrafficRemoved(Map<String, Number> figures, long hp, long hpb, long pbn) {
    Ratios.put(figures, "nrp.traffic_removed", (double) (hpb - pbn), (double) (hpb - hp));
  }
}
