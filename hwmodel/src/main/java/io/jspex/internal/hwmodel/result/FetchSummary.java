package io.jspex.internal.hwmodel.result;

import static io.jspex.internal.hwmodel.result.SummaryRows.percent;

import java.util.List;
import java.util.Locale;

/** The summary's rows about the front end. */
final class FetchSummary {
  private FetchSummary() {}

  static void addTo(SummaryRows rows) {
    if (rows.has("fetch.miss_cycles")) {
      addTimed(rows);
    }
    if (rows.has("nrp.stall_cycles")) {
      addNrp(rows);
    }
    if (rows.has("ideal.requests")) {
      addIdeal(rows);
    }
    if (rows.has("superscalar.instructions")) {
      addSuperscalar(rows);
    }
  }

  private static void addNrp(SummaryRows rows) {
    rows.addFormatted(
        "fetch",
        "NMAD %s; %,d stall cycles, %,d blocks of traffic",
        show(rows, "nrp.nmad", "%.3f", 1),
        rows.count("nrp.stall_cycles"),
        rows.count("nrp.traffic"));
    if (rows.count("nrp.prefetches.issued") > 0) {
      rows.addFormatted(
          "",
          "%,d prefetches, %,d aborted; %s of those that arrived were used",
          rows.count("nrp.prefetches.issued"),
          rows.count("nrp.prefetches.aborted"),
          share(rows, "nrp.accuracy"));
    }
    if (rows.has("nrp.twins.hp.traffic")) {
      rows.addFormatted(
          "",
          "%s of the gain from twice the cache (RPI); %s of hpb's extra traffic removed (MTr)",
          share(rows, "nrp.rpi"),
          share(rows, "nrp.traffic_removed"));
    }
  }

  private static void addIdeal(SummaryRows rows) {
    rows.addFormatted(
        "ideal",
        "prefetch accuracy %s, in %,d requests; threaded %s, sequential %s",
        share(rows, "ideal.bound"),
        rows.count("ideal.requests"),
        share(rows, "ideal.threaded.accuracy"),
        share(rows, "ideal.sequential.accuracy"));
    if (rows.has("ideal.alone_share")) {
      rows.addFormatted(
          "",
          "%s of its hits follow a history that no other block shares",
          share(rows, "ideal.alone_share"));
    }
  }

  private static void addSuperscalar(SummaryRows rows) {
    rows.addFormatted(
        "superscalar",
        "%s of %,d instructions are branches, %s of them mispredicted",
        share(rows, "superscalar.branch_share"),
        rows.count("superscalar.instructions"),
        share(rows, "superscalar.misprediction_rate"));
    for (String design : List.of("basic", "extended", "prefetch", "interleaved")) {
      String prefix = "superscalar." + design + ".";
      rows.addFormatted(
          "",
          "%-11s %s a cycle; formula %s (%s); %s of reads miss",
          design,
          show(rows, prefix + "rate", "%.2f", 1),
          show(rows, prefix + "formula_rate", "%.2f", 1),
          show(rows, prefix + "formula_error", "%+.1f%%", 100),
          share(rows, prefix + "miss_rate"));
    }
  }

  private static String share(SummaryRows rows, String figure) {
    return show(rows, figure, "%.1f%%", 100);
  }

  private static String show(SummaryRows rows, String figure, String format, int factor) {
    return rows.has(figure)
        ? String.format(Locale.ROOT, format, factor * rows.figure(figure))
        : "undefined";
  }

  private static void addTimed(SummaryRows rows) {
    rows.add(
        "fetch",
        String.format(
            Locale.ROOT,
            "%,d miss cycles; %,d full misses, %,d partial, %,d without prefetching",
            rows.count("fetch.miss_cycles"),
            rows.count("l1i.misses.instr"),
            rows.count("fetch.partial_misses"),
            rows.count("fetch.misses_without_prefetch")));
    for (String kind : List.of("next_line", "target")) {
      String prefix = "fetch.prefetches." + kind + ".";
      long issued = rows.count(prefix + "issued");
      if (issued > 0) {
        String used = percent(rows.count(prefix + "useful") + rows.count(prefix + "late"), issued);
        rows.add(
            "",
            String.format(
                Locale.ROOT,
                "%,d %s prefetches, %s used, %,d gains",
                issued,
                kind.replace('_', '-'),
                used,
                rows.count(prefix + "gains")));
      }
    }
  }
}
