package io.jspex.internal.cli.sweep.table;

import io.jspex.internal.cli.sweep.plan.Point;
import io.jspex.internal.cli.sweep.store.Disk;
import io.jspex.internal.cli.sweep.store.Row;
import io.jspex.internal.cli.sweep.store.SweepFolder;
import io.jspex.internal.cli.sweep.table.Speedups.Spread;
import io.jspex.internal.hwmodel.settings.Presets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Writes a sweep's tables and plots, in place of the earlier ones. */
public final class SweepFiles {
  private SweepFiles() {}

  /** Returns the files' names. */
  public static List<String> write(
      SweepFolder folder, List<Row> rows, Optional<Comparison> comparison) {
    List<String> labels = folder.plan().labels();
    Optional<Speedups> speedups = comparison.map(chosen -> new Speedups(chosen, rows));
    Map<String, String> files = new LinkedHashMap<>();
    files.put("sweep.csv", new PointTable(labels, rows, speedups).csv());
    if (speedups.isPresent()) {
      files.put("speedup.csv", speedups.get().csv(labels));
      List<String> plots = plots(speedups.get(), subject(folder.plan().points()));
      for (int i = 0; i < plots.size(); i++) {
        files.put(i == 0 ? "speedup.svg" : "speedup-" + (i + 1) + ".svg", plots.get(i));
      }
    }
    for (Path old : Disk.list(folder.path())) {
      if (Disk.name(old).matches("speedup(\\.csv|(-\\d+)?\\.svg)")) {
        Disk.delete(old);
      }
    }
    files.forEach((name, text) -> Disk.write(folder.path().resolve(name), text));
    return List.copyOf(files.keySet());
  }

  private static List<String> plots(Speedups speedups, String subject) {
    Map<String, Map<String, Spread>> lines = new LinkedHashMap<>();
    for (Spread spread : speedups.spreads()) {
      Map<String, String> others = new LinkedHashMap<>(spread.labels());
      String value = others.remove(speedups.comparison.across());
      if (value != null) {
        lines.computeIfAbsent(Point.describe(others), unused -> new HashMap<>()).put(value, spread);
      }
    }
    List<SpeedupPlot.Series> all = new ArrayList<>();
    lines.forEach((name, spreads) -> all.add(new SpeedupPlot.Series(name, spreads)));
    List<String> plots = new ArrayList<>();
    for (int first = 0; first < all.size(); first += SpeedupPlot.MOST_SERIES) {
      List<SpeedupPlot.Series> page =
          all.subList(first, Math.min(all.size(), first + SpeedupPlot.MOST_SERIES));
      if (page.stream()
          .flatMap(series -> series.spreads().values().stream())
          .anyMatch(spread -> !spread.speedups().isEmpty())) {
        plots.add(new SpeedupPlot(speedups.comparison, page).render(subject));
      }
    }
    return plots;
  }

  /** The command, with an ellipsis for what differs between points. */
  private static String subject(List<Point> points) {
    List<String> words = new ArrayList<>(List.of(points.get(0).kind().word()));
    for (String word : wordsOf(points.get(0))) {
      words.add(points.stream().allMatch(point -> wordsOf(point).contains(word)) ? word : "…");
    }
    return String.join(" ", words).replaceAll("…( …)+", "…");
  }

  private static List<String> wordsOf(Point point) {
    List<String> words = new ArrayList<>(point.words());
    if (!point.machine().equals(Presets.DEFAULT)) {
      words.add("machine=" + point.machine());
    }
    point
        .overrides()
        .forEach(
            (key, value) -> {
              if (!point.labels().containsKey(key)) {
                words.add(key + "=" + value);
              }
            });
    return words;
  }
}
