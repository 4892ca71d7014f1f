package io.jspex.internal.hwmodel.result;

import static io.jspex.internal.hwmodel.result.SummaryRows.grouped;
import static io.jspex.internal.hwmodel.result.SummaryRows.percent;

/** The summary's rows about superthreading and launch points. */
final class RingSummary {
  private RingSummary() {}

  static void addTo(SummaryRows rows) {
    if (rows.count("ring.forks") > 0) {
      rows.addFormatted(
          "threads",
          "%s forked, %s beyond a loop's end, %s of those ran on as wrong threads",
          grouped(rows.count("ring.forks")),
          grouped(rows.count("aborts.exit")),
          grouped(rows.count("ring.marked_wrong")));
    }
    if (rows.has("selective.chosen")) {
      addLaunches(rows);
    }
  }

  private static void addLaunches(SummaryRows rows) {
    long point = rows.count("selective.chosen");
    long guesses = rows.count("selective.guesses");
    String where = point < 0 ? "at no launch point" : "at point " + point;
    rows.add(
        "launches",
        (rows.count("loops") > 1 ? "the first loop's " + where : where)
            + (guesses == 0
                ? ""
                : "; " + percent(rows.count("selective.right_guesses"), guesses) + " guessed right")
            + "; "
            + grouped(rows.count("selective.profiled"))
            + " iterations ran serially for the profile");
    if (rows.has("selective.batches.adopted")) {
      rows.addFormatted(
          "batches",
          "%s adopted, %s failed their check, %s too late",
          grouped(rows.count("selective.batches.adopted")),
          grouped(rows.count("selective.batches.failed")),
          grouped(rows.count("selective.batches.late")));
    }
  }
}
