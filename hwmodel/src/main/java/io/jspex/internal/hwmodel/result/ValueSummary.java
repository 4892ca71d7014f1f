package io.jspex.internal.hwmodel.result;

import static io.jspex.internal.hwmodel.result.SummaryRows.percent;

import java.util.Comparator;
import java.util.function.ToLongFunction;

/** The rows of the machines that work with values. */
final class ValueSummary {
  private ValueSummary() {}

  static void addTo(SummaryRows rows) {
    if (rows.count("opc.reads") > 0) {
      addOperands(rows);
    }
    if (rows.count("acs.loads") > 0) {
      addCorrelation(rows);
    }
    if (rows.has("tsma.speedup")) {
      addTraces(rows);
    }
    if (rows.count("values.corrected") > 0) {
      rows.addFormatted(
          "values",
          "%,d loads found a value whose store was not seen, or not in that order",
          rows.count("values.corrected"));
    }
  }

  private static void addOperands(SummaryRows rows) {
    long reads = rows.count("opc.reads");
    long wrong = rows.count("opc.mispredicted");
    long predicted = rows.count("opc.correct") + wrong;
    rows.addFormatted(
        "operands",
        "%s of %,d loads predicted%s",
        percent(predicted, reads),
        reads,
        predicted == 0 ? "" : ", " + percent(predicted - wrong, predicted) + " of them rightly");
    if (wrong > 0) {
      rows.addFormatted(
          "mispredicted",
          "%s of loads: %,d by address, %,d by value, %,d by a pending store",
          percent(wrong, reads),
          rows.count("opc.mispredicted.address"),
          rows.count("opc.mispredicted.value"),
          rows.count("opc.mispredicted.pending_store"));
      addWorst(rows, "worst loads", "opc.mispredicted", "mispredicted");
    }
    if (rows.count("opc.saved_cycles") + rows.count("opc.penalty_cycles") > 0) {
      rows.addFormatted(
          "prediction",
          "saved %,d cycles and cost %,d",
          rows.count("opc.saved_cycles"),
          rows.count("opc.penalty_cycles"));
    }
  }

  private static void addCorrelation(SummaryRows rows) {
    long served = rows.count("acs.loads.donor");
    long partial = rows.count("acs.served.partial");
    if (rows.has("acs.served_share")) {
      rows.addFormatted(
          "donors",
          "served %,d load misses (%.1f%%) and %,d partial hits%s",
          served - partial,
          100 * rows.figure("acs.served_share"),
          partial,
          served == 0 ? "" : "; " + percent(rows.count("acs.zeros"), served) + " were zeros");
    }
    if (rows.has("acs.speedup") && rows.has("acs.miss_reduction")) {
      rows.addFormatted(
          "against none",
          "%.3f times as fast, with %+.1f%% load misses and %+.1f%% L1 traffic",
          rows.figure("acs.speedup"),
          0 - 100 * rows.figure("acs.miss_reduction"),
          0 - 100 * rows.figure("acs.traffic_reduction"));
    }
    addWorst(rows, "most served", "acs.loads.donor", "loads");
  }

  private static void addTraces(SummaryRows rows) {
    long launches = rows.count("tsma.launches");
    rows.addFormatted(
        "traces",
        "%,d launched, skipping %.1f%% of the instructions, %.1f%% rightly: %.3f times as fast",
        launches,
        100 * rows.figure("tsma.skipped_share"),
        100 * rows.figure("tsma.correct_share"),
        rows.figure("tsma.speedup"));
    long wrong = rows.count("tsma.misspeculations");
    if (launches > 0 && wrong > 0) {
      rows.addFormatted(
          "misspeculated",
          "%s: %,d by their end, %,d by a local, %,d by memory; %s recovered partially",
          percent(wrong, launches),
          rows.count("tsma.misspeculations.end"),
          rows.count("tsma.misspeculations.output"),
          rows.count("tsma.misspeculations.memory") + rows.count("tsma.misspeculations.lost_store"),
          percent(rows.count("tsma.synchronisations.partial"), wrong));
      addWorst(rows, "fails most", "tsma.misspeculations", "misspeculations");
    }
  }

  /** The line with the most of a counter. */
  private static void addWorst(SummaryRows rows, String label, String counter, String unit) {
    ToLongFunction<RunResult.Site> count =
        site -> site.stats().getOrDefault(counter, 0).longValue();
    rows.result.sites().stream()
        .filter(site -> count.applyAsLong(site) > 0)
        .max(Comparator.comparingLong(count))
        .ifPresent(
            site ->
                rows.addFormatted(
                    label,
                    "%,d %s: %s:%d in %s",
                    count.applyAsLong(site),
                    unit,
                    site.file(),
                    site.line(),
                    site.method()));
  }
}
