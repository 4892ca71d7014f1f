package io.jspex.internal.hwmodel.result;

import static io.jspex.internal.hwmodel.result.SummaryRows.percent;

import java.util.List;
import java.util.Locale;

/** The summary's rows about the front end. */
final class FetchSummary {
  private FetchSummary() {}

  static void addTo(SummaryRows rows) {
    if (!rows.has("fetch.miss_cycles")) {
      return;
    }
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
