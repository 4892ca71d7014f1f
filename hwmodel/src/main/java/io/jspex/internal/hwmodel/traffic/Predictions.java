package io.jspex.internal.hwmodel.traffic;

import io.jspex.internal.hwmodel.memory.Pages;
import io.jspex.internal.hwmodel.result.RunResult.Row;
import io.jspex.internal.hwmodel.settings.CacheShapes;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.Counters;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Sets the {@link TrafficModel}'s figures beside the simulated ones, for each kernel that ran. */
final class Predictions {
  private static final int MOST_ROWS = 1000;
  private static final List<String> KINDS = List.of("reads", "writes", "lines");

  final KernelShape shape = new KernelShape();

  private final Pages pages;
  private final boolean prefetching;
  private final Counter reads;
  private final Counter writes;
  private final Counter zeroed;
  private final List<Row> rows = new ArrayList<>();

  // For each of the kinds, over all kernels.
  private final double[] predicted = new double[KINDS.size()];
  private final double[] accuracies = new double[KINDS.size()];
  private final long[] rated = new long[KINDS.size()];

  private long kernels;
  private long others;
  private long readsBefore;
  private long writesBefore;
  private long zeroedBefore;

  Predictions(Settings settings, Counters counters) {
    pages = Pages.of(settings);
    prefetching =
        CacheShapes.present(settings).stream()
            .anyMatch(
                cache ->
                    !cache.equals("l1i") && !settings.choice(cache + ".prefetcher").equals("none"));
    reads = counters.counter("dram.reads");
    writes = counters.counter("dram.writes");
    zeroed = counters.counter("dram.pages_zeroed");
  }

  void begin() {
    shape.restart();
    readsBefore = reads.value();
    writesBefore = writes.value();
    zeroedBefore = zeroed.value();
  }

  void end() {
    TrafficModel model =
        new TrafficModel(
            shape.elements(),
            shape.stride(),
            zeroed.value() > zeroedBefore,
            prefetching,
            pages.sizeAt(shape.output()));
    if (!shape.isProduct() || !model.isTabulated()) {
      others++;
      return;
    }
    kernels++;
    long read = reads.value() - readsBefore;
    long written = writes.value() - writesBefore;
    long[] measured = {read, written, read + written};
    double[] expected = {model.reads(), model.writes(), model.reads() + model.writes()};
    Map<String, Number> stats = new TreeMap<>();
    for (int kind = 0; kind < measured.length; kind++) {
      String name = KINDS.get(kind);
      predicted[kind] += expected[kind];
      stats.put("dram." + name, measured[kind]);
      stats.put("dram.predicted." + name, expected[kind]);
      if (measured[kind] > 0) {
        double accuracy = TrafficModel.accuracy((double) measured[kind], expected[kind]);
        stats.put("dram.accuracy." + name, accuracy);
        accuracies[kind] += accuracy;
        rated[kind]++;
      }
    }
    if (rows.size() < MOST_ROWS) {
      Map<String, Object> labels = new LinkedHashMap<>();
      labels.put("index", rows.size());
      labels.put("elements", model.elements());
      labels.put("stride", model.stride());
      labels.put("output", model.untouched() ? "untouched" : "initialised");
      rows.add(new Row(labels, stats));
    }
  }

  void finish(Map<String, Number> figures, Map<String, List<Row>> tables, List<String> notes) {
    figures.put("dram.kernels", kernels);
    for (int kind = 0; kernels > 0 && kind < KINDS.size(); kind++) {
      figures.put("dram.predicted." + KINDS.get(kind), predicted[kind]);
      if (rated[kind] > 0) {
        figures.put("dram.accuracy." + KINDS.get(kind), accuracies[kind] / (double) rated[kind]);
      }
    }
    tables.put("kernels", rows);
    if (others > 0) {
      notes.add(
          ("traffic.predict left out %s of %s measured stretches: it knows only c[i] = a[i] * b[i]"
                  + " on floats, at a stride that is a power of two up to 8192")
              .formatted(others, others + kernels));
    }
    if (kernels > MOST_ROWS) {
      notes.add("the table of kernels has only the first " + MOST_ROWS);
    }
  }
}
