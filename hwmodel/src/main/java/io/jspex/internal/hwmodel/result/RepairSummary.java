package io.jspex.internal.hwmodel.result;

/** The summary's row about the repair of transactions. */
final class RepairSummary {
  private RepairSummary() {}

  static void addTo(SummaryRows rows) {
    if (rows.count("repair.transaction_cycles") > 0) {
      rows.addFormatted(
          "repair",
          "%,d commits repaired; on average %.1f blocks tracked, %.1f lost; %s of transaction time",
          rows.count("tx.repaired"),
          rows.figure("tx_blocks_tracked.mean"),
          rows.figure("tx_blocks_lost.mean"),
          SummaryRows.percent(
              rows.count("repair.cycles"), rows.count("repair.transaction_cycles")));
    }
  }
}
