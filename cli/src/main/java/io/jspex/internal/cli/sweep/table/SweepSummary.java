package io.jspex.internal.cli.sweep.table;

import io.jspex.internal.cli.sweep.plan.Point;
import io.jspex.internal.cli.sweep.store.Figures;
import io.jspex.internal.cli.sweep.store.Outcome;
import io.jspex.internal.cli.sweep.store.Row;
import io.jspex.internal.hwmodel.settings.Text;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The last words of a sweep: how its points ended, and what a reader of its table must know. */
public final class SweepSummary {
  private static final int MOST_FAILURES_SHOWN = 5;

  private SweepSummary() {}

  /** {@code changes} are what changed while the sweep ran. */
  public static String render(Path out, List<Row> rows, List<String> files, List<String> changes) {
    Map<Outcome.Status, Integer> counts = new EnumMap<>(Outcome.Status.class);
    rows.forEach(row -> counts.merge(row.outcome().status(), 1, Integer::sum));
    List<String> lines = new ArrayList<>();
    lines.add(
        counts.entrySet().stream()
            .map(count -> count.getValue() + " " + count.getKey().word())
            .collect(Collectors.joining(", ", "jspex: the sweep's points: ", "")));
    List<Row> failures = rows.stream().filter(row -> !row.outcome().isOk()).toList();
    for (Row row : failures.subList(0, Math.min(failures.size(), MOST_FAILURES_SHOWN))) {
      lines.add("  " + Point.title(row.number(), row.labels()) + " " + row.outcome().describe());
    }
    if (failures.stream().anyMatch(row -> !row.outcome().isFinal())) {
      lines.add("  the same command runs the killed and missing points");
    }
    if (failures.stream().anyMatch(row -> row.outcome().isFinal())) {
      lines.add("  logs are in " + out.resolve("points") + "; --retry-failed tries again");
    }
    warn(lines, rows, "have no result.json", row -> row.figures().isEmpty());
    warn(
        lines,
        rows,
        "measured no cycles",
        row -> row.counter("cycles").filter(cycles -> cycles.longValue() == 0).isPresent());
    warn(
        lines,
        rows,
        "have skipped code, notes or estimates; see those columns",
        row -> row.figures().filter(SweepSummary::hasCaveat).isPresent());
    if (rows.stream().map(row -> row.outcome().build()).filter(b -> !b.isEmpty()).distinct().count()
        > 1) {
      lines.add("  warning: the points come from different builds of jspex");
    }
    changes.forEach(what -> lines.add("  warning: " + what + " changed while the sweep ran"));
    files.forEach(name -> lines.add("  " + out.resolve(name)));
    return lines.stream().map(line -> Text.printable(line) + "\n").collect(Collectors.joining());
  }

  private static boolean hasCaveat(Figures figures) {
    return figures.skipped() > 0 || figures.isEstimate() || !figures.notes().isEmpty();
  }

  private static void warn(List<String> lines, List<Row> rows, String what, Predicate<Row> which) {
    long count = rows.stream().filter(row -> row.outcome().isOk() && which.test(row)).count();
    if (count > 0) {
      lines.add("  warning: " + count + " of the points " + what);
    }
  }
}
