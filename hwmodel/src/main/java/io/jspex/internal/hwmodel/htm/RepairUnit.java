package io.jspex.internal.hwmodel.htm;

import io.jspex.internal.hwmodel.machine.Chip;
import io.jspex.internal.hwmodel.repair.RepairSettings;
import io.jspex.internal.hwmodel.repair.TrackingPredictor;
import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.Counters;
import java.util.List;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/**
 * What all the transactions of a RetCon machine share: each core's predictor, and the counters,
 * which {@code docs/retcon.md} defines.
 */
final class RepairUnit {
  final RepairSettings settings;

  /** How long a request takes from the directory to the core that it is forwarded to. */
  final int forwardingCycles;

  final Counter repaired;
  final Counter bufferAccesses;
  final Counter cycles;
  final Counter transactionCycles;
  final Histogram lostBlocks;
  final Histogram trackedBlocks;
  final Histogram registers;
  final Histogram stores;
  final Histogram constraints;

  private final @Nullable TrackingPredictor[] predictors;

  RepairUnit(Chip chip, RepairSettings settings) {
    this.settings = settings;
    forwardingCycles =
        chip.settings.flag("zero_latency") ? 0 : chip.settings.integer("mesh.hop_latency");
    predictors = new TrackingPredictor[chip.topology.cores()];
    Counters counters = chip.counters;
    repaired = counters.siteCounter("tx.repaired");
    bufferAccesses = counters.counter("repair.buffer_accesses");
    cycles = counters.counter("repair.cycles");
    transactionCycles = counters.counter("repair.transaction_cycles");
    lostBlocks = counters.histogram("tx_blocks_lost");
    trackedBlocks = counters.histogram("tx_blocks_tracked");
    registers = counters.histogram("tx_symbolic_registers");
    stores = counters.histogram("tx_buffered_stores");
    constraints = counters.histogram("tx_constraints");
  }

  TrackingPredictor predictorOf(int core) {
    TrackingPredictor predictor = predictors[core];
    if (predictor == null) {
      predictor = new TrackingPredictor(settings);
      predictors[core] = predictor;
    }
    return predictor;
  }

  /** Forgets what {@link Counters#reset} does not. */
  void reset() {
    for (Histogram histogram : List.of(lostBlocks, trackedBlocks, registers, stores, constraints)) {
      histogram.reset();
    }
  }
}
