package io.jspex.internal.hwmodel.loops.selective;

import io.jspex.internal.hwmodel.loops.LoopFindings;
import io.jspex.internal.hwmodel.result.RunResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;

/** The profiles and choices of the first few loops, as tables and figures of a result. */
final class PlanTables {
  private static final int MOST_PLANS = 16;

  private record Entry(long execution, boolean mayExit, LaunchPlan plan) {}

  private final List<Entry> entries = new ArrayList<>();
  private long leftOut;

  void add(long execution, boolean mayExit, LaunchPlan plan) {
    if (entries.size() < MOST_PLANS) {
      entries.add(new Entry(execution, mayExit, plan));
    } else {
      leftOut++;
    }
  }

  void addTo(LoopFindings findings) {
    if (entries.isEmpty()) {
      return;
    }
    List<RunResult.Row> plans = new ArrayList<>();
    List<RunResult.Row> carried = new ArrayList<>();
    List<RunResult.Row> points = new ArrayList<>();
    for (Entry entry : entries) {
      LaunchPlan plan = entry.plan();
      String execution = Long.toString(entry.execution());
      plans.add(
          new RunResult.Row(
              new TreeMap<>(Map.of("execution", execution, "class", classOf(entry))),
              new TreeMap<>(Map.of("profiled", plan.iterations, "point", (long) plan.point()))));
      for (Definition definition : plan.definitions) {
        carried.add(rowOf(execution, plan, definition, findings.sourceLines()));
      }
      for (CostModel.Candidate candidate : plan.candidates) {
        String point = Integer.toString(candidate.point());
        points.add(
            new RunResult.Row(
                new TreeMap<>(Map.of("execution", execution, "point", point)),
                figuresOf(plan, candidate)));
      }
    }
    findings.tables().put("launch_plans", plans);
    findings.tables().put("carried", carried);
    findings.tables().put("launch_points", points);
    addFigures(entries.get(0).plan(), findings.figures());
    if (leftOut > 0) {
      findings.notes().add("the tables of launch points leave out the last " + leftOut + " loops");
    }
  }

  /** Table 1 of the paper. */
  private static String classOf(Entry entry) {
    List<Definition> definitions = entry.plan().definitions;
    if (definitions.stream().anyMatch(each -> each.distanceVaries)) {
      return "T2";
    } else if (entry.mayExit()) {
      return "T1";
    }
    return definitions.isEmpty() ? "DOALL" : "DOACROSS";
  }

  private static RunResult.Row rowOf(
      String execution, LaunchPlan plan, Definition definition, IntFunction<String> lines) {
    Map<String, Object> labels =
        Map.of(
            "execution", execution,
            "location", definition.location,
            "variable", lines.apply(definition.variable()),
            "from", lines.apply(definition.storeSite),
            "to", lines.apply(definition.loadSite),
            "decision", plan.decision(definition).name().toLowerCase(Locale.ROOT));
    Map<String, Number> stats =
        Map.of(
            "probability", plan.probability(definition),
            "delay", definition.delay(),
            "accuracy", definition.accuracy());
    return new RunResult.Row(new TreeMap<>(labels), new TreeMap<>(stats));
  }

  private static Map<String, Number> figuresOf(LaunchPlan plan, CostModel.Candidate candidate) {
    return new TreeMap<>(
        Map.of(
            "reach", candidate.reach(),
            "delay", candidate.delay(),
            "success", candidate.success(),
            "speedup", plan.speedup(candidate)));
  }

  private static void addFigures(LaunchPlan plan, Map<String, Number> figures) {
    figures.put("selective.chosen", (long) plan.point());
    for (CostModel.Candidate candidate : plan.candidates) {
      String prefix = "selective.point" + candidate.point() + ".";
      figuresOf(plan, candidate).forEach((name, value) -> figures.put(prefix + name, value));
    }
  }
}
