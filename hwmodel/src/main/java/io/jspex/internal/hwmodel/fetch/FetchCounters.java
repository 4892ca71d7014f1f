package io.jspex.internal.hwmodel.fetch;

import com.carrotsearch.hppc.LongHashSet;
import io.jspex.internal.hwmodel.memory.AccessContext;
import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.Counters;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The counters of the timed instruction caches, summed over the cores. */
final class FetchCounters {
  private static final List<String> KINDS = List.of("demand", "next_line", "target");

  final Counter accesses;
  final Counter multiblock;
  final Counter fullMisses;
  final Counter missCycles;
  final Counter fullMissCycles;

  // Full misses, by how execution came to the instruction.
  final Counter missesInSequence;
  final Counter missesAfterBranch;
  final Counter missesAfterJump;

  final Counter pollutionMisses;
  final Counter prefetchInstructions;

  /** By kind of request; the first, for demands, stays empty. */
  final PrefetchCounters[] prefetches = new PrefetchCounters[KINDS.size()];

  private final LongHashSet footprint = new LongHashSet();
  private final FetchSettings settings;
  private final AccessContext context;
  private final Counter stalls;
  private final Counter cycles;
  private final Counter bytes;
  private final Counter missesWithoutPrefetch;
  private final Counter busCycles;
  private final Counter allPartialMisses;
  private final Counter[] portCycles;
  private final Counter[] partialMisses = new Counter[KINDS.size()];
  private final Counter[] partialMissCycles = new Counter[KINDS.size()];

  FetchCounters(FetchSettings settings, Counters counters, AccessContext context) {
    this.settings = settings;
    this.context = context;
    accesses = counters.siteCounter("l1i.accesses.instr");
    fullMisses = counters.siteCounter("l1i.misses.instr");
    multiblock = counters.counter("l1i.multiblock");
    bytes = counters.counter("l1i.bytes_from");
    stalls = counters.siteCounter("stall_cycles");
    cycles = counters.counter("cycles");
    missCycles = counters.siteCounter("fetch.miss_cycles");
    fullMissCycles = counters.counter("fetch.miss_cycles.full");
    missesInSequence = counters.counter("fetch.misses_after.sequence");
    missesAfterBranch = counters.counter("fetch.misses_after.branch");
    missesAfterJump = counters.counter("fetch.misses_after.jump");
    allPartialMisses = counters.counter("fetch.partial_misses");
    missesWithoutPrefetch = counters.counter("fetch.misses_without_prefetch");
    pollutionMisses = counters.counter("fetch.pollution_misses");
    prefetchInstructions = counters.counter("fetch.prefetch_instructions");
    busCycles = counters.counter("fetch.bus_cycles");
    portCycles = new Counter[settings.ports()];
    Arrays.setAll(portCycles, port -> counters.counter("fetch.bus_cycles.port_" + port));
    for (int kind = 0; kind < KINDS.size(); kind++) {
      partialMisses[kind] = counters.counter("fetch.partial_misses." + KINDS.get(kind));
      partialMissCycles[kind] = counters.counter("fetch.miss_cycles." + KINDS.get(kind));
      if (kind != Request.DEMAND) {
        prefetches[kind] = new PrefetchCounters(counters, KINDS.get(kind));
      }
    }
  }

  /** Returns whether the request is a prefetch that has been counted, and so needs an outcome. */
  boolean sent(int kind, int port, int cyclesOnBus) {
    bytes.add(settings.lineSize());
    busCycles.add(cyclesOnBus);
    portCycles[port].add(cyclesOnBus);
    if (kind == Request.DEMAND) {
      return false;
    }
    prefetches[kind].issued.increment();
    return context.counting;
  }

  /** Fetch has come to this line. */
  void entered(long line, boolean missesAnyway) {
    if (context.counting) {
      footprint.add(line);
      missesWithoutPrefetch.add(missesAnyway ? 1 : 0);
    }
  }

  void fullMiss(long lost) {
    fullMisses.increment();
    fullMissCycles.add(lost);
    stall(lost);
  }

  void partialMiss(int kind, long lost) {
    allPartialMisses.increment();
    partialMisses[kind].increment();
    partialMissCycles[kind].add(lost);
    stall(lost);
  }

  private void stall(long lost) {
    missCycles.add(lost);
    stalls.add(lost);
  }

  void reset() {
    footprint.clear();
    prefetches[Request.NEXT_LINE].reset();
    prefetches[Request.TARGET].reset();
  }

  Map<String, Number> figures() {
    Map<String, Number> figures = new TreeMap<>();
    figures.put("fetch.footprint_bytes", (long) footprint.size() * settings.lineSize());
    prefetches[Request.NEXT_LINE].addAccuracy(figures);
    prefetches[Request.TARGET].addAccuracy(figures);
    if (cycles.value() > 0) {
      long busiest = Arrays.stream(portCycles).mapToLong(Counter::value).max().orElseThrow();
      figures.put("fetch.bus_utilisation", (double) busiest / cycles.value() / settings.cores());
    }
    return figures;
  }
}
