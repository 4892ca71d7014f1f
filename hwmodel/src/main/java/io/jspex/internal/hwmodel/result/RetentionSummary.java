package io.jspex.internal.hwmodel.result;

import static io.jspex.internal.hwmodel.result.SummaryRows.grouped;
import static io.jspex.internal.hwmodel.result.SummaryRows.percent;

import java.util.Locale;
import java.util.StringJoiner;
import java.util.TreeSet;

/** The rows of an L1 whose lines expire. */
final class RetentionSummary {
  private static final String CACHES = "retention.caches.";

  private RetentionSummary() {}

  static void addTo(SummaryRows rows) {
    if (!rows.has("retention.energy_fj")) {
      return;
    }
    rows.add("retention", choices(rows));
    if (rows.count("retention.expired") > 0) {
      rows.addFormatted(
          "expired",
          "%,d lines: %,d missed again, %,d recovered by prefetching, %,d unused prefetches",
          rows.count("retention.expired"),
          rows.count("retention.expiration_misses"),
          rows.count("retention.recovered"),
          rows.count("retention.expired_unused"));
    }
    long energy = rows.count("retention.energy_fj");
    if (energy > 0) {
      rows.addFormatted(
          "l1d energy",
          "%,.1f nJ, %s of it leakage; its accesses took %,d cycles",
          energy / 1e6,
          percent(rows.count("retention.energy_fj.leakage"), energy),
          rows.count("retention.access_cycles"));
    }
  }

  private static String choices(SummaryRows rows) {
    StringJoiner text = new StringJoiner(", ");
    long caches = 0;
    for (String name : new TreeSet<>(rows.result.stats().keySet())) {
      if (name.startsWith(CACHES)) {
        long count = rows.count(name);
        text.add(name.substring(CACHES.length()) + (count == 1 ? "" : " in " + count + " L1s"));
        caches += count;
      }
    }
    if (rows.has("retention.chosen_distance")) {
      String format = caches == 1 ? "prefetch distance %.0f" : "mean prefetch distance %.1f";
      text.add(String.format(Locale.ROOT, format, rows.figure("retention.chosen_distance")));
    }
    long migrations = rows.count("retention.migrations");
    if (migrations > 0) {
      text.add(grouped(migrations) + (migrations == 1 ? " migration" : " migrations"));
    }
    return text.toString();
  }
}
