package io.jspex.internal.report.run;

import io.jspex.internal.hwmodel.result.Limits;
import io.jspex.internal.hwmodel.result.RunResult;
import io.jspex.internal.report.page.Section;
import io.jspex.internal.report.page.Sentence;
import io.jspex.internal.report.page.Table;
import io.jspex.internal.report.page.Table.Kind;
import io.jspex.internal.report.page.Words;
import java.util.ArrayList;
import java.util.List;

/** A limit study: the ideal schedules, the critical path and the sizes of the tasks. */
final class LimitsSection {
  static final String ID = "limits";

  private LimitsSection() {}

  static Section of(RunResult result, Stats stats) {
    Section section = new Section(ID, "Limits of parallelism");
    Limits limits = Limits.of(result);
    if (limits != null && limits.hasTasks()) {
      section.add(
          Sentence.note(
              "Parallelism is all instructions over the length of a schedule with unbounded cores,"
                  + " in which each instruction takes one step and nothing aborts. It holds for"
                  + " this input, and leaves out caches and queues."));
      section.add(schedules(limits, stats));
      Shares.addFamily(
          section,
          "What the critical path's tasks waited for",
          "instructions",
          stats,
          "critical_path");
      section.add(tasks(stats));
    }
    return section;
  }

  private static Table schedules(Limits limits, Stats stats) {
    Table table = new Table("").column("Schedule", Kind.TEXT).column("Parallelism", Kind.NUMBER);
    table.column("Length", Kind.NUMBER, "in instructions").column("A task waits for", Kind.TEXT);
    table.row(
        List.of(
            "Forwarding",
            limits.parallelism("forwarding"),
            stats.count("schedule_length.forwarding"),
            "its enqueue, and at each load for the store that it reads"));
    table.row(
        List.of(
            "Unbounded window",
            limits.parallelism("unbounded"),
            stats.count("critical_path"),
            "its producers to end: its parent, and each task whose data it reads"));
    List<Integer> sizes = new ArrayList<>(limits.windows().keySet());
    for (int i = sizes.size() - 1; i >= 0; i--) {
      String window = "window_" + sizes.get(i);
      String size = Words.grouped(sizes.get(i));
      table.row(
          List.of(
              "Window of " + size,
              limits.parallelism(window),
              stats.count("schedule_length." + window),
              "its producers, and all tasks " + size + " or more places before it"));
    }
    table.row(
        List.of(
            "Ideal TLS",
            limits.parallelism("tls"),
            stats.count("schedule_length.tls"),
            "its producers, and all earlier tasks that enqueued"));
    return table;
  }

  private static Table tasks(Stats stats) {
    Table table = new Table("Each task").column("Size", Kind.TEXT).column("Mean", Kind.NUMBER);
    table.column("90th percentile", Kind.NUMBER).column("Maximum", Kind.NUMBER);
    table.row(distribution(stats, "Instructions", "task_length"));
    table.row(distribution(stats, "64-bit words read", "task_read_set"));
    table.row(distribution(stats, "64-bit words written", "task_write_set"));
    return table;
  }

  private static List<Object> distribution(Stats stats, String label, String name) {
    List<Object> cells = new ArrayList<>(List.of(label));
    for (String figure : List.of(".mean", ".p90", ".max")) {
      cells.add(stats.all().getOrDefault(name + figure, Double.NaN));
    }
    return cells;
  }
}
