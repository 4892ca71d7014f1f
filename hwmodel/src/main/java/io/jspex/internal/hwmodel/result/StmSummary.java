package io.jspex.internal.hwmodel.result;

import static io.jspex.internal.hwmodel.result.SummaryRows.grouped;

import java.util.StringJoiner;

/** The summary's rows about a software transactional memory. */
final class StmSummary {
  private StmSummary() {}

  static void addTo(SummaryRows rows) {
    if (!rows.has("stm.commit_rate") || "none".equals(rows.result.machine().get("stm.system"))) {
      return;
    }
    rows.addFormatted(
        "transactions",
        "%s committed, %s aborted: a commit rate of %.1f%%",
        grouped(rows.count("stm.committed")),
        grouped(rows.count("stm.aborted")),
        100 * rows.figure("stm.commit_rate"));
    StringJoiner parts = new StringJoiner(", ");
    addPart(parts, rows.count("stm.forwarded"), "loads forwarded");
    addPart(parts, rows.count("stm.stalls"), "loads stalled");
    addPart(parts, rows.count("stm.parked"), "parked");
    addPart(parts, rows.count("stm.out_of_order"), "commits out of order");
    rows.add("", parts.toString());
  }

  private static void addPart(StringJoiner parts, long count, String what) {
    if (count > 0) {
      parts.add(grouped(count) + " " + what);
    }
  }
}
