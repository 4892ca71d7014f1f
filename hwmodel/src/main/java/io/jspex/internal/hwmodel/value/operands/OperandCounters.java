package io.jspex.internal.hwmodel.value.operands;

import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.Counters;
import io.jspex.internal.hwmodel.stats.Ratios;
import java.util.List;
import java.util.Map;

/** The counters of {@link OperandPrefetch}, which {@code docs/values.md} defines. */
final class OperandCounters {
  /** In the order of {@link Operand}'s kinds. */
  private static final List<String> KINDS = List.of("static", "field", "element");

  /** The loads of one kind, or of all. */
  record Loads(Counter reads, Counter correct, Counter mispredicted) {}

  final Loads all;
  final Loads[] byKind = new Loads[KINDS.size()];
  final Counter wrongAddress;
  final Counter wrongValue;
  final Counter pendingStore;
  final Counter absent;
  final Counter unsure;
  final Counter withheld;
  final Counter otherReads;
  final Counter evictions;
  final Counter updates;
  final Counter savedCycles;
  final Counter penaltyCycles;

  OperandCounters(Counters counters) {
    all =
        new Loads(
            counters.siteCounter("opc.reads"),
            counters.siteCounter("opc.correct"),
            counters.siteCounter("opc.mispredicted"));
    for (int kind = 0; kind < byKind.length; kind++) {
      String prefix = "opc." + KINDS.get(kind);
      byKind[kind] =
          new Loads(
              counters.counter(prefix + ".reads"),
              counters.counter(prefix + ".correct"),
              counters.counter(prefix + ".mispredicted"));
    }
    wrongAddress = counters.counter("opc.mispredicted.address");
    wrongValue = counters.counter("opc.mispredicted.value");
    pendingStore = counters.counter("opc.mispredicted.pending_store");
    absent = counters.counter("opc.unpredicted.absent");
    unsure = counters.counter("opc.unpredicted.unsure");
    withheld = counters.counter("opc.unpredicted.withheld");
    otherReads = counters.counter("opc.other_reads");
    evictions = counters.counter("opc.evictions");
    updates = counters.counter("opc.updates");
    savedCycles = counters.counter("opc.saved_cycles");
    penaltyCycles = counters.counter("opc.penalty_cycles");
  }

  void addFigures(Map<String, Number> figures) {
    long predicted = all.correct.value() + all.mispredicted.value();
    Ratios.put(figures, "opc.accuracy", all.correct.value(), predicted);
    Ratios.put(figures, "opc.predicted_share", predicted, all.reads.value());
    Ratios.put(figures, "opc.mispredicted_share", all.mispredicted.value(), all.reads.value());
  }
}
