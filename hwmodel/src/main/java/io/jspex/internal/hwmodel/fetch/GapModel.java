package io.jspex.internal.hwmodel.fetch;

import static io.jspex.internal.hwmodel.code.CodeMap.INSTRUCTION_BYTES;

import com.carrotsearch.hppc.LongObjectHashMap;
import com.carrotsearch.hppc.ObjectArrayList;
import io.jspex.internal.hwmodel.code.CodeMap;
import io.jspex.internal.hwmodel.code.Opcodes;
import io.jspex.internal.hwmodel.memory.AccessContext;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Predicts a direct-mapped cache's misses from gaps, the distinct blocks between two runs of a
 * block: each of its lines survives a gap of u lines with probability e^(-u/L). With prefetching
 * only the first line can miss, and the gap starts at the latest block that prefetched it.
 *
 * <p>From "Cache Behavior in the Presence of Speculative Execution: The Benefits of Misprediction",
 * Pierce, 1995, chapter 5. Our choices: the program's size is that of the methods that have run; a
 * block of a gap ends taken if its latest run did; and the delays of the cycle equation, for which
 * the thesis has formulas only without prefetching, are always those of the simulation.
 */
final class GapModel {
  /** The cache on which raggedness is fitted, and within whose size blocks cannot collide. */
  private static final int BASE_BYTES = 512;

  private static final double MOST_RAGGEDNESS = 64;
  private static final int BISECTIONS = 40;

  private final FetchSettings settings;
  private final CodeMap code;
  private final AccessContext context;
  private final int lineShift;
  private final GapMeter meter = new GapMeter();
  private final ObjectArrayList<GapBlock> blocks = new ObjectArrayList<>();
  private final LongObjectHashMap<ObjectArrayList<GapBlock>> segments = new LongObjectHashMap<>();

  /** A method's last block prefetches the next method, which may not have run yet. */
  private final LongObjectHashMap<GapBlock> suppliersOfUnknown = new LongObjectHashMap<>();

  private final Tags baseCache;
  private long baseMisses;

  /** As it was at the latest block that counted. */
  private long programBytes;

  private @Nullable GapBlock previous;

  GapModel(FetchSettings settings, CodeMap code, AccessContext context) {
    this.settings = settings;
    this.code = code;
    this.context = context;
    lineShift = settings.lineShift();
    baseCache = new Tags(BASE_BYTES / settings.lineSize(), 1);
  }

  void enter(int id) {
    GapBlock block = block(id);
    long address = code.address(id);
    if (previous != null) {
      leave(previous, address);
    }
    previous = block;
    long lastLine = (address + block.bytes - 1) >>> lineShift;
    for (long line = address >>> lineShift; line <= lastLine; line++) {
      baseMisses += !baseCache.access(line) && context.counting ? 1 : 0;
    }
    if (context.counting) {
      programBytes = (long) code.instructions() * INSTRUCTION_BYTES;
      count(block);
    }
  }

  private void leave(GapBlock block, long nextAddress) {
    long end = code.address(block.id) + block.bytes;
    meter.ran(block, nextAddress != end);
    block.supplier = block;
    if (prefetches()) {
      supply(end, block);
    }
    if (settings.prefetchesTargets() && Opcodes.isConditional(code.closingOpcode(block.id))) {
      supply(code.target(block.id), block);
    }
  }

  private void supply(long address, GapBlock supplier) {
    int id = code.blockAt(address);
    if (id != CodeMap.NONE) {
      block(id).supplier = supplier;
    } else {
      suppliersOfUnknown.put(address, supplier);
    }
  }

  private void count(GapBlock block) {
    if (block.time == GapBlock.NEVER) {
      block.plain.addCold();
    } else {
      meter.measure(block, block);
      block.plain.add(meter.bytes, meter.blocks, 0);
    }
    if (block.supplier == null) {
      block.shortened.addCold();
    } else if (prefetches()) {
      meter.measure(block.supplier, block);
      long polluters = settings.prefetchesTargets() ? meter.blocks : meter.endedTaken;
      block.shortened.add(meter.bytes, meter.blocks, polluters);
    }
  }

  private boolean prefetches() {
    return settings.fetchahead() > 0;
  }

  private GapBlock block(int id) {
    while (blocks.size() <= id) {
      int next = blocks.size();
      long segment = code.address(next) / BASE_BYTES;
      if (!segments.containsKey(segment)) {
        segments.put(segment, new ObjectArrayList<>());
      }
      GapBlock block =
          new GapBlock(next, code.length(next) * INSTRUCTION_BYTES, segments.get(segment));
      block.supplier = suppliersOfUnknown.remove(code.address(next));
      blocks.add(block);
    }
    return blocks.get(id);
  }

  void reset() {
    baseMisses = 0;
    for (int id = 0; id < blocks.size(); id++) {
      blocks.get(id).plain.clear();
      blocks.get(id).shortened.clear();
    }
  }

  void addFigures(Map<String, Number> figures, long instructions, FetchCounters simulated) {
    double raggedness = fitRaggedness();
    double plain = misses(raggedness, settings.sets(), false);
    double misses = prefetches() ? misses(raggedness, settings.sets(), true) : plain;
    long fullMisses = simulated.fullMisses.value();
    long fullCycles = simulated.fullMissCycles.value();
    double delay = fullMisses == 0 ? settings.waitCycles() + 1 : (double) fullCycles / fullMisses;
    long partialCycles = simulated.missCycles.value() - fullCycles;
    figures.put("fetch.gap.raggedness", raggedness);
    figures.put("fetch.gap.misses_without_prefetch", plain);
    figures.put("fetch.gap.misses", misses);
    figures.put("fetch.gap.cycles", instructions + misses * delay + partialCycles);
  }

  private double fitRaggedness() {
    double low = 0;
    double high = MOST_RAGGEDNESS;
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (low + high) / 2;
      if (misses(middle, baseCache.slots(), false) < baseMisses) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }

  /** Equation 5.4, or with prefetching 5.8 and 5.10. */
  private double misses(double raggedness, int cacheLines, boolean prefetched) {
    int lineSize = settings.lineSize();
    double collision = collision(cacheLines);
    double misses = 0;
    for (int id = 0; id < blocks.size(); id++) {
      GapBlock block = blocks.get(id);
      double lines = prefetched ? 1 : raggedness * (block.bytes + lineSize - 1) / lineSize;
      GapBins gaps = prefetched ? block.shortened : block.plain;
      misses += lines * gaps.expectedMisses(raggedness, lineSize, collision);
    }
    return misses;
  }

  /** Equation 5.1: a program that is not much larger than the cache collides less. */
  private double collision(int cacheLines) {
    double size = (double) programBytes / settings.lineSize() / cacheLines;
    double whole = Math.floor(size);
    double fraction = size - whole;
    return whole == 0
        ? 0
        : (whole * whole + 2 * fraction * whole - whole) / (size * size) / cacheLines;
  }
}
