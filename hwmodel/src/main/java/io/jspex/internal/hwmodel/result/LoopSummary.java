package io.jspex.internal.hwmodel.result;

import static io.jspex.internal.hwmodel.result.SummaryRows.grouped;

import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** The summary's rows about loops. */
final class LoopSummary {
  private static final int DEPENDENCES_SHOWN = 3;

  private LoopSummary() {}

  static void addTo(SummaryRows rows) {
    StringJoiner parts = new StringJoiner(", ");
    for (String outcome : List.of("committed", "aborted", "irrevocable")) {
      if (rows.has("iterations." + outcome)) {
        parts.add(grouped(rows.count("iterations." + outcome)) + " " + outcome);
      }
    }
    rows.add("iterations", parts.toString());
    int shown = 0;
    for (RunResult.Row row : rows.result.tables().getOrDefault("dependences", List.of())) {
      Map<String, Number> stats = row.stats();
      if (stats.getOrDefault("wait", 0).longValue() > 0 && shown < DEPENDENCES_SHOWN) {
        rows.addFormatted(
            shown++ == 0 ? "dependences" : "",
            "%s from %s to %s, in %.1f%% of the iterations, %.1f back",
            row.labels().getOrDefault("location", ""),
            row.labels().getOrDefault("from", ""),
            row.labels().getOrDefault("to", ""),
            100 * stats.getOrDefault("frequency", 0).doubleValue(),
            stats.getOrDefault("distance.mean", 0).doubleValue());
      }
    }
  }
}
