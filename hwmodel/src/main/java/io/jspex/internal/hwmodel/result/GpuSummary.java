package io.jspex.internal.hwmodel.result;

import static io.jspex.internal.hwmodel.result.SummaryRows.grouped;

/** The summary's rows about a GPU. */
final class GpuSummary {
  private GpuSummary() {}

  static void addTo(SummaryRows rows) {
    if (rows.count("gpu.launches") == 0 || !rows.has("gpu.speedup")) {
      return;
    }
    rows.addFormatted(
        "gpu",
        "%.2fx one host core in the loops, %.2fx with transfers; launches: %s",
        rows.figure("gpu.speedup"),
        rows.figure("gpu.speedup_with_transfers"),
        grouped(rows.count("gpu.launches")));
    if (rows.has("gpu_tls.forwarded")) {
      rows.addFormatted(
          "violations",
          "%s eager, %s late, %s on a write; %s reads forwarded",
          grouped(rows.count("aborts.eager")),
          grouped(rows.count("aborts.late")),
          grouped(rows.count("aborts.write_after_read") + rows.count("aborts.write_after_write")),
          grouped(rows.count("gpu_tls.forwarded")));
    }
    if (rows.has("gpu_values.formula.at_coverage")) {
      rows.addFormatted(
          "prediction",
          "%.1f%% hits, %.1f%% useful work; %.2fx a thread for each stream, %.2fx by the formula",
          100 * rows.figure("gpu_values.hit_rate"),
          100 * rows.figure("gpu_values.useful_fraction"),
          rows.figure("gpu_values.speedup"),
          rows.figure("gpu_values.formula.at_coverage"));
    }
    if (rows.has("gpu_tags.waves")) {
      rows.addFormatted(
          "polls",
          "%s true, %s anti, %s output; %s iterations deferred",
          grouped(rows.count("gpu_tags.polls.true")),
          grouped(rows.count("gpu_tags.polls.anti")),
          grouped(rows.count("gpu_tags.polls.output")),
          grouped(rows.count("gpu_tags.deferrals")));
    }
  }
}
