package io.jspex.internal.hwmodel.result;

/** The summary's rows about a processor with several contexts. */
final class ContextSummary {
  private ContextSummary() {}

  static void addTo(SummaryRows rows) {
    if (!rows.has("contexts.efficiency")) {
      return;
    }
    long cycles = rows.count("cycles");
    rows.addFormatted(
        "contexts",
        "efficiency %.4f; %s switching, %s idle, %,d switches",
        rows.figure("contexts.efficiency"),
        SummaryRows.percent(rows.count("contexts.cycles.switching"), cycles),
        SummaryRows.percent(rows.count("contexts.cycles.idle"), cycles),
        rows.count("contexts.switches"));
    if (rows.has("contexts.measured.r")) {
      rows.addFormatted(
          "",
          "n = %d, R = %.1f, P = %.3f",
          rows.count("contexts.measured.n"),
          rows.figure("contexts.measured.r"),
          rows.figure("contexts.measured.p"));
    }
    if (rows.has("contexts.measured.m")) {
      rows.addFormatted(
          "",
          "packets of m = %.1f change the efficiency by %+.1f%%",
          rows.figure("contexts.measured.m"),
          100 * rows.figure("contexts.gain"));
    }
    if (rows.has("contexts.model.first_order") && rows.has("contexts.model.queuing")) {
      rows.addFormatted(
          "",
          "the first-order model gives %.4f, the queuing model %.4f",
          rows.figure("contexts.model.first_order"),
          rows.figure("contexts.model.queuing"));
    }
  }
}
