package io.jspex.internal.hwmodel.loops.stm;

import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.Counters;
import io.jspex.internal.hwmodel.stats.Ratios;
import java.util.Map;

/** The counters of {@link OrderedStm}. */
final class StmCounters {
  /** One reason to abort, counted by transactions and by their iterations. */
  record Cause(Counter transactions, Counter iterations) {}

  final Cause pendingWrite;
  final Cause conflict;
  final Cause cascade;
  final Cause rewind;
  final Cause lock;
  final Cause alias;
  final Counter exitAborts;
  final Counter irrevocableAborts;
  final Counter committed;
  final Counter aborted;
  final Counter outOfOrder;
  final Counter parked;
  final Counter forwarded;
  final Counter stalls;
  final Counter instructions;
  final Counter commitCycles;
  final Counter readWait;
  final Counter retryWait;
  final Counter commitWait;
  int peakSlots;

  private final Counters counters;

  StmCounters(Counters counters) {
    this.counters = counters;
    pendingWrite = cause(counters, "pending_write");
    conflict = cause(counters, "conflict");
    cascade = cause(counters, "cascade");
    rewind = cause(counters, "rewind");
    lock = cause(counters, "lock");
    alias = cause(counters, "alias");
    exitAborts = counters.counter("stm.aborts.exit");
    irrevocableAborts = counters.counter("stm.aborts.irrevocable");
    committed = counters.counter("stm.committed");
    aborted = counters.counter("stm.aborted");
    outOfOrder = counters.counter("stm.out_of_order");
    parked = counters.counter("stm.parked");
    forwarded = counters.siteCounter("stm.forwarded");
    stalls = counters.siteCounter("stm.stalls");
    instructions = counters.counter("stm.instructions");
    commitCycles = counters.counter("stm.commit_cycles");
    readWait = counters.counter("stm.stall_cycles.read");
    retryWait = counters.counter("stm.stall_cycles.retry");
    commitWait = counters.counter("stm.stall_cycles.commit");
  }

  private static Cause cause(Counters counters, String name) {
    return new Cause(counters.counter("stm.aborts." + name), counters.counter("aborts." + name));
  }

  void addFigures(Map<String, Number> figures) {
    double commits = (double) committed.value();
    Ratios.put(figures, "stm.commit_rate", commits, commits + (double) aborted.value());
    Ratios.put(
        figures,
        "stm.throughput",
        1000 * commits,
        (double) counters.counter("loop_cycles").value());
    figures.put("stm.peak_slots", peakSlots);
  }
}
