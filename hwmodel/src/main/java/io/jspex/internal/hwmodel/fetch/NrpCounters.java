package io.jspex.internal.hwmodel.fetch;

import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.Counters;
import io.jspex.internal.hwmodel.stats.Ratios;
import java.util.List;
import java.util.Map;

/**
 * The counters of one scheme, summed over the cores. A prefetch that starts while counting is
 * <em>counted</em>, and its outcome is added whenever it comes, so that the outcomes add up.
 */
final class NrpCounters {
  /** Where fetch found a block. */
  static final int CACHE = 0;

  static final int BUFFER = 1;
  static final int SIDE = 2;
  static final int IN_FLIGHT = 3;
  static final int MEMORY = 4;

  /** A prefetch that is not counted, or has had its outcome. Any other is known by its kind. */
  static final int CLOSED = 0;

  // Kinds of candidate. With lookahead, each is followed by the second of its pair.
  static final int NEXT = 1;
  static final int TARGET = 3;

  private static final List<String> KINDS =
      List.of("next", "after_next", "target", "before_target");
  private static final List<String> PLACES =
      List.of("cache", "buffer", "nrp_cache", "in_flight", "memory");
  private static final List<String> STALLS =
      List.of("side_hits", "side_hits", "side_hits", "late", "misses");

  final Counter stalls;
  final Counter traffic;
  final Counter portCycles;
  final Counter issued;
  final Counter useful;
  final Counter late;
  final Counter useless;
  final Counter resident;
  final Counter aborted;
  final Counter unfinished;
  final Counter moved;
  final Counter dropped;
  final Counter stale;

  private final int blockSize;
  private final Counter references;
  private final Counter misses;
  private final Counter bytes;
  private final Counter machineStalls;
  private final Counter[] found = new Counter[PLACES.size()];
  private final Counter[] lost = new Counter[PLACES.size()];

  private final Counter[] arrivedByKind = new Counter[KINDS.size()];
  private final Counter[] usedByKind = new Counter[KINDS.size()];

  private NrpCounters(Counter stalls, Counter traffic, Counters details, int blockSize) {
    this.stalls = stalls;
    this.traffic = traffic;
    this.blockSize = blockSize;
    machineStalls = details.siteCounter("stall_cycles");
    misses = details.siteCounter("l1i.misses.instr");
    bytes = details.counter("l1i.bytes_from");
    references = details.counter("nrp.references");
    for (int place = 0; place < found.length; place++) {
      found[place] = details.counter("nrp.references." + PLACES.get(place));
      lost[place] = details.counter("nrp.stall_cycles." + STALLS.get(place));
    }
    for (int i = 0; i < KINDS.size(); i++) {
      arrivedByKind[i] = details.counter("nrp.arrived." + KINDS.get(i));
      usedByKind[i] = details.counter("nrp.used." + KINDS.get(i));
    }
    portCycles = details.counter("nrp.port_cycles");
    issued = details.counter("nrp.prefetches.issued");
    useful = details.counter("nrp.prefetches.useful");
    late = details.counter("nrp.prefetches.late");
    useless = details.counter("nrp.prefetches.useless");
    resident = details.counter("nrp.prefetches.resident");
    aborted = details.counter("nrp.prefetches.aborted");
    unfinished = details.counter("nrp.prefetches.unfinished");
    moved = details.counter("nrp.moved_blocks");
    dropped = details.counter("nrp.requests_dropped");
    stale = details.counter("nrp.requests_stale");
  }

  static NrpCounters ofMachine(Counters all, int blockSize) {
    return new NrpCounters(
        all.siteCounter("nrp.stall_cycles"), all.counter("nrp.traffic"), all, blockSize);
  }

  /** Only a twin's stalls and traffic are reported. */
  static NrpCounters ofTwin(Counters all, String name, int blockSize) {
    String prefix = "nrp.twins." + name;
    return new NrpCounters(
        all.counter(prefix + ".stall_cycles"),
        all.counter(prefix + ".traffic"),
        new Counters(false),
        blockSize);
  }

  void referenced(int place, long stall) {
    references.increment();
    found[place].increment();
    if (stall != 0) {
      lost[place].add(stall);
      stalls.add(stall);
      machineStalls.add(stall);
    }
    if (place == MEMORY) {
      misses.increment();
      traffic.increment();
      bytes.add(blockSize);
    }
  }

  void arrived(int kind) {
    if (kind != CLOSED) {
      traffic.addToTotal(1);
      bytes.addToTotal(blockSize);
      arrivedByKind[kind - NEXT].addToTotal(1);
    }
  }

  void close(int kind, Counter outcome) {
    if (kind != CLOSED) {
      outcome.addToTotal(1);
      usedByKind[kind - NEXT].addToTotal(outcome == useful || outcome == late ? 1 : 0);
    }
  }

  void addAccuracy(Map<String, Number> figures) {
    long used = useful.value() + late.value();
    Ratios.put(
        figures,
        "nrp.accuracy",
        (double) used,
        (double) (used + useless.value() + resident.value()));
    Ratios.put(figures, "nrp.accuracy_of_issued", (double) used, (double) issued.value());
  }
}
