package io.jspex.internal.hwmodel.contexts;

import io.jspex.internal.hwmodel.settings.Settings;
import java.util.List;
import java.util.Map;

/** A finished run's ratios, and the analytic models' beside them. An undefined one is left out. */
final class ContextFigures {
  private static final double GAMMA = 0.99;

  private final Map<String, Number> figures;

  ContextFigures(Map<String, Number> figures) {
    this.figures = figures;
  }

  private void put(String name, double value) {
    if (Double.isFinite(value)) {
      figures.put("contexts." + name, value);
    }
  }

  /** {@code plain} is the same threads' run without packets. */
  void addSimulated(Tally run, Tally plain) {
    double cycles = (double) run.cycles();
    double switches = (double) run.switches;
    double efficiency = run.useful / cycles;
    double reference = plain.useful / (double) plain.cycles();
    put("efficiency", efficiency);
    put("efficiency_without_prefetch", reference);
    put("gain", efficiency / reference - 1);
    put("run_length", run.useful / switches);
    put("suspension", run.suspended / switches);
    put("wait", run.ready / switches);
    put("threads.active", (run.useful + run.switching) / cycles);
    put("threads.ready", run.ready / cycles);
    put("threads.suspended", run.suspended / cycles);
  }

  void addMeasured(EfficiencyModel measured) {
    put("measured.n", measured.n());
    put("measured.r", measured.r());
    put("measured.p", measured.p());
    put("measured.m", measured.m());
  }

  void addModel(EfficiencyModel model, List<String> notes) {
    if (model.overlap().runsOn() && model.r() >= model.l()) {
      notes.add("the analytic models of run-on-prefetch need R below L, and were left out");
      return;
    }
    put("model.alpha", model.alpha());
    put("model.beta", model.beta());
    put("model.run_length", model.runLength());
    put("model.suspension", model.suspension());
    put("model.single_threaded", model.singleThreaded());
    put("model.saturated", model.saturated());
    put("model.first_order", model.firstOrder());
    put("model.gain", model.firstOrder() / model.withoutPrefetching().firstOrder() - 1);
    put("model.saturation_point", model.saturationPoint());
    put("model.reliable_saturation_point", model.reliableSaturationPoint());
    if (model.overlap() != Overlap.NONE) {
      put("model.limit", model.limit());
      put("model.packet_for_limit", Math.max(1, Math.ceil(model.packetLengthFor(GAMMA))));
      put("model.saturating_p", model.saturatingProbability());
    }
    EfficiencyModel.Queue queue = model.queue();
    put("model.queuing", queue.efficiency());
    put("model.threads.active", queue.active());
    put("model.threads.ready", queue.ready());
    put("model.threads.suspended", queue.suspended());
    put("model.wait", queue.delay());
  }

  /** Only for the appendix's own machine, which has one cache, of data. */
  void addRunLength(Settings settings, Map<String, Number> counts) {
    if (settings.integer("levels") > 1 || !settings.choice("l1").equals("data")) {
      return;
    }
    double accesses = counts.getOrDefault("accesses", 0).doubleValue();
    double cached = sum(counts, "l1d.accesses.");
    boolean missesAreRemote = settings.choice("contexts.remote").equals("misses");
    RunLengthModel model =
        new RunLengthModel(
            counts.getOrDefault("instructions", 0).doubleValue() / accesses,
            missesAreRemote ? 0 : references(counts) / accesses,
            1,
            cached == 0 ? 0 : sum(counts, "l1d.misses.") / cached,
            missesAreRemote ? 1 : 0);
    int scale = settings.flag("zero_latency") ? 0 : 1;
    // A hit's first cycle is its instruction's own.
    int cache = scale * Math.max(0, settings.integer("l1d.latency") - 1);
    put("model.r", model.runLength(cache, scale * settings.integer("memory.latency"), 0, 0, 0));
  }

  private static double references(Map<String, Number> counts) {
    return sum(counts, "contexts.references.");
  }

  private static double sum(Map<String, Number> counts, String prefix) {
    return counts.entrySet().stream()
        .filter(count -> count.getKey().startsWith(prefix))
        .mapToDouble(count -> count.getValue().doubleValue())
        .sum();
  }
}
