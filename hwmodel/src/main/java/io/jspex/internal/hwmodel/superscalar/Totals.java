package io.jspex.internal.hwmodel.superscalar;

import io.jspex.internal.hwmodel.stats.Counters;
import java.util.Arrays;

/**
 * The sums of the front ends, over all cores. They run some way behind the machine, so these are
 * not its counters, which would go to the wrong region or interval. Sampling still scales them.
 */
final class Totals {
  /** Those of one front end. */
  static final class Part {
    /** The cycles that delivered each number of instructions. Stalls are not among them. */
    final long[] deliveries;

    long reads;
    long misses;
    long missCycles;
    long mispredictionCycles;
    long secondMisses;
    long secondMispredictions;

    Part(int width) {
      deliveries = new long[width + 1];
    }

    long cycles() {
      return Arrays.stream(deliveries).sum() + missCycles + mispredictionCycles;
    }

    long instructions() {
      long sum = 0;
      for (int count = 1; count < deliveries.length; count++) {
        sum += count * deliveries[count];
      }
      return sum;
    }

    private void reset() {
      Arrays.fill(deliveries, 0);
      reads = 0;
      misses = 0;
      missCycles = 0;
      mispredictionCycles = 0;
      secondMisses = 0;
      secondMispredictions = 0;
    }

    private void publish(Counters counters, Design design) {
      String prefix = design.prefix();
      counters.derive(prefix + "instructions", this::instructions);
      counters.derive(prefix + "cycles", this::cycles);
      counters.derive(prefix + "reads", () -> reads);
      counters.derive(prefix + "misses", () -> misses);
      counters.derive(prefix + "stall_cycles.misses", () -> missCycles);
      counters.derive(prefix + "stall_cycles.mispredictions", () -> mispredictionCycles);
      counters.derive(prefix + "delivered.0", () -> missCycles + mispredictionCycles);
      for (int i = 1; i < deliveries.length; i++) {
        int count = i;
        counters.derive(prefix + "delivered." + count, () -> deliveries[count]);
      }
      if (design == Design.INTERLEAVED) {
        counters.derive(prefix + "second_bank.misses", () -> secondMisses);
        counters.derive(prefix + "second_bank.mispredictions", () -> secondMispredictions);
      }
    }
  }

  long instructions;
  long branches;
  long mispredictions;

  /** Instructions at the address of the one before. */
  long repeats;

  private final Part[] parts = new Part[Design.values().length];

  Totals(int width, Counters counters) {
    counters.derive("superscalar.instructions", () -> instructions);
    counters.derive("superscalar.branches", () -> branches);
    counters.derive("superscalar.mispredictions", () -> mispredictions);
    for (Design design : Design.values()) {
      parts[design.ordinal()] = new Part(width);
      parts[design.ordinal()].publish(counters, design);
    }
  }

  Part of(Design design) {
    return parts[design.ordinal()];
  }

  void reset() {
    instructions = 0;
    branches = 0;
    mispredictions = 0;
    repeats = 0;
    for (Part part : parts) {
      part.reset();
    }
  }
}
