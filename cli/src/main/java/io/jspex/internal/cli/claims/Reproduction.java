package io.jspex.internal.cli.claims;

import io.jspex.internal.cli.sweep.plan.Point;
import io.jspex.internal.cli.sweep.store.Figures;
import io.jspex.internal.cli.sweep.store.Row;
import io.jspex.internal.hwmodel.settings.Spelling;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;

/** A paper's claims, measured by the runs of its sweep. */
public final class Reproduction {
  private static final String ANSWER = "answer.";

  final Paper paper;
  final List<Finding> findings;

  /** Why some figures are missing. */
  final Set<String> problems = new TreeSet<>();

  private final Map<Map<String, String>, Row> rows = new LinkedHashMap<>();

  public Reproduction(Paper paper, List<Row> sweep) {
    this.paper = paper;
    sweep.forEach(row -> rows.put(row.labels(), row));
    Runs runs =
        new Runs(
            rows.keySet().stream()
                .flatMap(point -> paper.watchOf(point).expand(point).stream())
                .toList(),
            this::counter);
    findings = paper.claims.stream().flatMap(claim -> claim.findings(runs).stream()).toList();
    if (problems.isEmpty() && !findings.stream().allMatch(Finding::isMeasured)) {
      problems.add("a quantity divides by zero, or takes the gmean of a negative number");
    }
  }

  public boolean isComplete() {
    return problems.isEmpty();
  }

  /** A counter that is absent is never taken for zero. */
  private double counter(Map<String, String> run, String name) {
    Watch watch = paper.watchOf(run);
    Row row = Objects.requireNonNull(rows.get(watch.pointOf(run)));
    if (row.figures().isEmpty()) {
      problems.add("the run (" + Point.describe(row.labels()) + ") " + row.outcome().describe());
      return Double.NaN;
    }
    Figures figures = row.figures().get();
    Map<String, Number> stats =
        watch.values().isEmpty() ? figures.stats() : figures.variants().get(watch.changesOf(run));
    if (stats == null) {
      problems.add("the run (" + Point.describe(run) + ") was left out; its result says why");
      return Double.NaN;
    }
    Map<String, Object> known = new LinkedHashMap<>(stats);
    figures.answer().forEach((key, value) -> known.put(ANSWER + key, value));
    if (known.get(name) instanceof Number number) {
      return number.doubleValue();
    }
    problems.add(
        "the experiment %s has no number for %s; the nearest name is %s"
            .formatted(run.get(Runs.EXPERIMENT), name, Spelling.nearest(name, known.keySet())));
    return Double.NaN;
  }
}
