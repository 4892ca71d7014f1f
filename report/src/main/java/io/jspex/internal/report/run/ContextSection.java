package io.jspex.internal.report.run;

import io.jspex.internal.report.page.Section;
import io.jspex.internal.report.page.Table;
import java.util.List;

/** A multithreaded processor: where its cycles went, and what the analytic models make of that. */
final class ContextSection {
  /** A label, the simulated figure, and the model's. */
  private static final List<List<String>> COMPARED =
      List.of(
          List.of("Efficiency, first-order model (%)", "efficiency", "model.first_order"),
          List.of("Efficiency, queuing model (%)", "efficiency", "model.queuing"),
          List.of("Gain from prefetching (%)", "gain", "model.gain"),
          List.of("Work between remote references, R", "measured.r", "model.r"),
          List.of("Work between switches", "run_length", "model.run_length"),
          List.of("Cycles of a suspension", "suspension", "model.suspension"),
          List.of("Cycles that a ready thread waits", "wait", "model.wait"),
          List.of("Active threads", "threads.active", "model.threads.active"),
          List.of("Ready threads", "threads.ready", "model.threads.ready"),
          List.of("Suspended threads", "threads.suspended", "model.threads.suspended"),
          List.of("Threads, n", "measured.n", ""),
          List.of("Prefetched references, P (%)", "measured.p", ""),
          List.of("Items used of a packet, m", "measured.m", ""),
          List.of("Threads that saturate, at best", "", "model.saturation_point"),
          List.of("Threads that surely saturate", "", "model.reliable_saturation_point"));

  private ContextSection() {}

  static Section of(Stats stats) {
    Section section = new Section("contexts", "Hardware contexts");
    if (!stats.has("contexts.efficiency")) {
      return section;
    }
    Shares.addFamily(section, "The processor's cycles", "cycles", stats, "contexts.cycles");
    Shares.addFamily(section, "Remote references", "references", stats, "contexts.references");
    Table table =
        new Table("The simulation beside the models")
            .caption("The models assume alike threads whose references are prefetched at random.")
            .column("Figure", Table.Kind.TEXT)
            .column("Simulated", Table.Kind.NUMBER)
            .column("Model", Table.Kind.NUMBER);
    for (List<String> row : COMPARED) {
      int scale = row.get(0).endsWith("(%)") ? 100 : 1;
      table.row(
          List.of(
              row.get(0), scale * figure(stats, row.get(1)), scale * figure(stats, row.get(2))));
    }
    return section.add(table);
  }

  private static double figure(Stats stats, String name) {
    return stats.all().getOrDefault("contexts." + name, Double.NaN).doubleValue();
  }
}
