package io.jspex.internal.hwmodel.loops.gpu;

import io.jspex.internal.hwmodel.loops.LoopFindings;
import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.Counters;
import java.util.Map;

/** The counters of {@link GpuValuePrediction}, and the figures that follow from them. */
final class ValueCounters {
  final Counter rounds;
  final Counter iterations;
  final Counter hits;
  final Counter misses;
  final Counter[] hitsByWay;
  final Counter[] missesByWay;
  final Counter speculativeMasters;
  final Counter prepareCycles;
  final Counter runCycles;
  final Counter verifyCycles;
  final Counter stalls;
  final Counter stallCycles;
  final Counter baselineCycles;
  final Counter loopsWithoutStreams;
  final Counter mispredictions;
  final Counter dependences;
  final Counter duplicates;
  final Counter squashes;

  private final int lookahead;

  ValueCounters(Counters counters, Prediction prediction) {
    lookahead = prediction.lookahead;
    rounds = counters.counter("gpu_values.rounds");
    iterations = counters.counter("gpu_values.iterations");
    hits = counters.counter("gpu_values.hits");
    misses = counters.counter("gpu_values.misses");
    hitsByWay = new Counter[prediction.wayCount];
    missesByWay = new Counter[prediction.wayCount];
    for (int way = 0; way < prediction.wayCount; way++) {
      String prefix = "gpu_values." + prediction.ways.get(way).replace('-', '_');
      hitsByWay[way] = counters.counter(prefix + ".hits");
      missesByWay[way] = counters.counter(prefix + ".misses");
    }
    speculativeMasters = counters.counter("gpu_values.speculative_masters");
    prepareCycles = counters.counter("gpu_values.stage_cycles.prepare");
    runCycles = counters.counter("gpu_values.stage_cycles.run");
    verifyCycles = counters.counter("gpu_values.stage_cycles.verify");
    stalls = counters.counter("gpu_values.stalls");
    stallCycles = counters.counter("gpu_values.stall_cycles");
    baselineCycles = counters.counter("gpu_values.baseline_cycles");
    loopsWithoutStreams = counters.counter("gpu_values.loops_without_streams");
    mispredictions = counters.counter("aborts.misprediction");
    dependences = counters.counter("aborts.conflict");
    duplicates = counters.counter("aborts.duplicate");
    squashes = counters.counter("aborts.squash");
  }

  /** The paper's Equation 1, with 1 + oh = 1 / useful. */
  static double formula(double useful, double accuracy, int lookahead) {
    return useful / (1 - accuracy + accuracy / (lookahead + 1));
  }

  /** The accuracy at which the formula gives what a hit rate for each guess does. */
  static double coverage(double hitRate, int lookahead) {
    double perRound = 1;
    for (int i = 0; i < lookahead; i++) {
      perRound = 1 + hitRate * perRound;
    }
    return (1 - 1 / perRound) * (lookahead + 1) / lookahead;
  }

  void finish(LoopFindings findings, Gpu gpu) {
    long stages = prepareCycles.value() + runCycles.value() + verifyCycles.value();
    long guesses = hits.value() + misses.value();
    Gpu.putRatio(findings, "gpu_values.useful_fraction", runCycles.value(), stages);
    Gpu.putRatio(findings, "gpu_values.hit_rate", hits.value(), guesses);
    Gpu.putRatio(findings, "gpu_values.iterations_per_round", iterations.value(), rounds.value());
    if (rounds.value() > 0) {
      Gpu.putRatio(findings, "gpu_values.speedup", baselineCycles.value(), gpu.loopCycles());
    }
    if (stages > 0 && guesses > 0) {
      double useful = (double) runCycles.value() / (double) stages;
      double hitRate = (double) hits.value() / (double) guesses;
      double coverage = coverage(hitRate, lookahead);
      Map<String, Number> figures = findings.figures();
      figures.put("gpu_values.coverage", coverage);
      figures.put("gpu_values.formula.at_hit_rate", formula(useful, hitRate, lookahead));
      figures.put("gpu_values.formula.at_coverage", formula(useful, coverage, lookahead));
    }
  }
}
