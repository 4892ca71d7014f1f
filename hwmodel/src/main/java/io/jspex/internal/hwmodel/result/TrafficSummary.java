package io.jspex.internal.hwmodel.result;

/** The summary's rows about the traffic to memory. */
final class TrafficSummary {
  private TrafficSummary() {}

  static void addTo(SummaryRows rows) {
    if (!rows.has("dram.lines")) {
      return;
    }
    rows.addFormatted(
        "DRAM",
        "%,d lines read (%,d for loads, %,d for stores, %,d prefetched), %,d written",
        rows.count("dram.reads"),
        rows.count("dram.reads.load"),
        rows.count("dram.reads.store"),
        rows.count("dram.reads.prefetch"),
        rows.count("dram.writes"));
    if (rows.count("dram.pages_zeroed") > 0) {
      rows.addFormatted("", "pages zeroed: %,d", rows.count("dram.pages_zeroed"));
    }
    if (rows.has("dram.accuracy.lines")) {
      long kernels = rows.count("dram.kernels");
      rows.addFormatted(
          "",
          "predicted: %,.0f read, %,.0f written; accuracy %.1f%%%s",
          rows.figure("dram.predicted.reads"),
          rows.figure("dram.predicted.writes"),
          rows.figure("dram.accuracy.lines"),
          kernels > 1 ? ", the mean of " + SummaryRows.grouped(kernels) + " kernels" : "");
    }
  }
}
