package io.jspex.internal.cli.sweep.table;

import io.jspex.internal.cli.sweep.plan.Axis;
import io.jspex.internal.cli.sweep.store.Row;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Each point's speedup over its baseline with the same seed, and their spread over the seeds. */
final class Speedups {
  final Comparison comparison;

  private final List<Row> rows;
  private final Map<Map<String, String>, Row> byLabels = new HashMap<>();

  /**
   * The points that differ only in their seed.
   *
   * @param speedups fewer than {@code seeds} where a point or its baseline has no cycles
   */
  record Spread(Map<String, String> labels, int seeds, List<Double> speedups) {
    DoubleSummaryStatistics statistics() {
      return speedups.stream().mapToDouble(Double::doubleValue).summaryStatistics();
    }
  }

  Speedups(Comparison comparison, List<Row> rows) {
    this.comparison = comparison;
    this.rows = rows;
    rows.forEach(row -> byLabels.put(row.labels(), row));
  }

  Optional<Row> baselineOf(Row row) {
    return Optional.ofNullable(byLabels.get(comparison.baselineOf(row.labels())));
  }

  Optional<Double> of(Row row) {
    return baselineOf(row)
        .flatMap(Speedups::cycles)
        .flatMap(baseline -> cycles(row).map(own -> baseline / own));
  }

  private static Optional<Double> cycles(Row row) {
    return row.counter("cycles").map(Number::doubleValue).filter(cycles -> cycles > 0);
  }

  List<Spread> spreads() {
    Map<Map<String, String>, List<Row>> groups = new LinkedHashMap<>();
    for (Row row : rows) {
      Map<String, String> labels = new LinkedHashMap<>(row.labels());
      labels.remove(Axis.SEED);
      groups.computeIfAbsent(labels, unused -> new ArrayList<>()).add(row);
    }
    List<Spread> spreads = new ArrayList<>();
    groups.forEach(
        (labels, seeds) -> {
          List<Double> speedups = seeds.stream().flatMap(row -> of(row).stream()).toList();
          spreads.add(new Spread(labels, seeds.size(), speedups));
        });
    return spreads;
  }

  String csv(List<String> labels) {
    List<String> kept = labels.stream().filter(label -> !label.equals(Axis.SEED)).toList();
    List<Object> header = new ArrayList<>(kept);
    header.addAll(List.of("seeds", "seeds.measured", "speedup.mean", "speedup.min", "speedup.max"));
    List<List<Object>> table = new ArrayList<>(List.of(header));
    for (Spread spread : spreads()) {
      List<Object> cells = new ArrayList<>();
      kept.forEach(label -> cells.add(Cells.label(spread.labels.getOrDefault(label, ""))));
      cells.addAll(List.of(spread.seeds, spread.speedups.size()));
      DoubleSummaryStatistics all = spread.statistics();
      for (double figure : List.of(all.getAverage(), all.getMin(), all.getMax())) {
        cells.add(all.getCount() == 0 ? "" : Cells.ratio(figure));
      }
      table.add(cells);
    }
    return Cells.csv(table);
  }
}
