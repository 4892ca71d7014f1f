package io.jspex.internal.hwmodel.result;

import static io.jspex.internal.hwmodel.result.SummaryRows.grouped;
import static io.jspex.internal.hwmodel.result.SummaryRows.percent;

import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;

/** The summary's rows about data prefetching, and its table of variants. */
final class PrefetchSummary {
  private PrefetchSummary() {}

  static void addTo(SummaryRows rows) {
    String label = "prefetches";
    for (String cache : SummaryRows.CACHES) {
      if (rows.has(cache + ".prefetches.issued")) {
        rows.add(label, outcomes(rows, cache));
        rows.add("", metrics(rows, cache));
        label = "";
      }
    }
    if (rows.has("prefetch.speedup")) {
      rows.addFormatted("", "%.3fx the speed without prefetching", rows.figure("prefetch.speedup"));
    }
    long classified = rows.count("harm.cases");
    if (classified > 0) {
      rows.addFormatted(
          "harm",
          "%s of the prefetches harmed another core; %,d instructions caused 95%% of that",
          percent(rows.count("harm.harmful"), classified),
          rows.count("harm.instructions_for_95_percent"));
    }
    if (rows.has("port.utilisation")) {
      rows.addFormatted(
          "memory port",
          "%.1f%% busy; %,d prefetches preempted",
          100 * rows.figure("port.utilisation"),
          rows.count("port.preempted"));
    }
    addVariants(rows);
  }

  private static String outcomes(SummaryRows rows, String cache) {
    StringJoiner parts = new StringJoiner(", ", cache + " ", "");
    for (String outcome : List.of("issued", "useful", "late", "useless", "resident", "dropped")) {
      long count = rows.count(cache + ".prefetches." + outcome);
      if (count > 0 || !outcome.equals("dropped")) {
        parts.add(grouped(count) + " " + outcome);
      }
    }
    return parts.toString();
  }

  private static String metrics(SummaryRows rows, String cache) {
    Ranking.Entry own = new Ranking.Entry("", "", rows.result.stats(), cache, 1);
    return Double.isNaN(own.coverage())
        ? ""
        : "coverage %s, accuracy %s, traffic %s"
            .formatted(share(own.coverage()), share(own.accuracy()), times(own.traffic(), 2));
  }

  private static void addVariants(SummaryRows rows) {
    Ranking ranking = Ranking.of(rows.result);
    if (ranking == null) {
      return;
    }
    int width = ranking.entries().stream().mapToInt(entry -> entry.name().length()).max().orElse(1);
    String columns = "%-" + width + "s %15s %8s %13s";
    String format = ranking.hasPrefetchers() ? columns + " %9s %9s %8s" : columns;
    String misses = ranking.cache() + " misses";
    rows.addFormatted(
        "variants", format, "", "cycles", "speedup", misses, "coverage", "accuracy", "traffic");
    for (Ranking.Entry entry : ranking.entries()) {
      rows.addFormatted(
          "",
          format,
          entry.name(),
          grouped(entry.cycles()),
          times(entry.speedup(), 3),
          grouped(entry.misses()),
          share(entry.coverage()),
          share(entry.accuracy()),
          times(entry.traffic(), 2));
    }
  }

  private static String share(double share) {
    return Double.isNaN(share) ? "-" : String.format(Locale.ROOT, "%.1f%%", 100 * share);
  }

  private static String times(double factor, int digits) {
    return Double.isNaN(factor) ? "-" : String.format(Locale.ROOT, "%." + digits + "fx", factor);
  }
}
