package io.jspex.internal.hwmodel.value.traces;

import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.Counters;
import io.jspex.internal.hwmodel.stats.Ratios;
import java.util.Map;

/** The counters of {@link TraceSpeculation}, which {@code docs/values.md} defines. */
final class TraceCounters {
  final Counter starts;
  final Counter unpredicted;
  final Counter busy;
  final Counter launches;
  final Counter byContext;
  final Counter byStride;
  final Counter skipped;
  final Counter skippedWrongly;
  final Counter misspeculations;
  final Counter wrongEnds;
  final Counter wrongReads;
  final Counter staleLoads;
  final Counter lostStores;
  final Counter partial;
  final Counter total;
  final Counter outputs;
  final Counter wrongOutputs;
  final Counter unreadOutputs;
  final Counter overrunEntries;
  final Counter fullCycles;
  final Counter savedCycles;

  private final Counter instructions;
  private final Counter stalls;

  TraceCounters(Counters counters) {
    instructions = counters.siteCounter("instructions");
    stalls = counters.siteCounter("stall_cycles");
    starts = counters.counter("tsma.starts");
    unpredicted = counters.counter("tsma.unlaunched.unpredicted");
    busy = counters.counter("tsma.unlaunched.busy");
    launches = counters.siteCounter("tsma.launches");
    byContext = counters.counter("tsma.launches.context");
    byStride = counters.counter("tsma.launches.stride");
    skipped = counters.siteCounter("tsma.skipped");
    skippedWrongly = counters.counter("tsma.skipped_wrongly");
    misspeculations = counters.siteCounter("tsma.misspeculations");
    wrongEnds = counters.counter("tsma.misspeculations.end");
    wrongReads = counters.counter("tsma.misspeculations.output");
    staleLoads = counters.counter("tsma.misspeculations.memory");
    lostStores = counters.counter("tsma.misspeculations.lost_store");
    partial = counters.counter("tsma.synchronisations.partial");
    total = counters.counter("tsma.synchronisations.total");
    outputs = counters.counter("tsma.outputs");
    wrongOutputs = counters.counter("tsma.wrong_outputs");
    unreadOutputs = counters.counter("tsma.unread_outputs");
    overrunEntries = counters.counter("tsma.overrun_entries");
    fullCycles = counters.counter("tsma.full_cycles");
    savedCycles = counters.counter("tsma.saved_cycles");
  }

  void addFigures(Map<String, Number> figures) {
    long alone = instructions.value() + stalls.value();
    long launched = launches.value();
    long skippedRightly = skipped.value() - skippedWrongly.value();
    Ratios.put(figures, "tsma.speedup", alone, alone - savedCycles.value());
    Ratios.put(figures, "tsma.misspeculation_rate", misspeculations.value(), launched);
    Ratios.put(figures, "tsma.skipped_share", skipped.value(), instructions.value());
    Ratios.put(figures, "tsma.correct_share", skippedRightly, instructions.value());
    Ratios.put(figures, "tsma.mean_length", skipped.value(), launched);
    Ratios.put(figures, "tsma.mean_overrun", overrunEntries.value(), launched);
  }
}
