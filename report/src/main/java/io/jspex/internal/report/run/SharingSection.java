package io.jspex.internal.report.run;

import io.jspex.internal.hwmodel.result.RunResult;
import io.jspex.internal.report.page.Section;
import io.jspex.internal.report.page.Table;
import io.jspex.internal.report.page.Table.Kind;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Pairs of lines that met on a cache line. */
final class SharingSection {
  private static final String KINDS =
      "In true sharing the two use the same bytes; in false sharing, only the same cache line.";

  private SharingSection() {}

  /** Whether the rows of {@code sharing} are aborts. On other machines they are invalidations. */
  static boolean countsAborts(Stats stats) {
    return !stats.parts("aborts").isEmpty();
  }

  static Section of(RunResult result, Stats stats, int rowLimit) {
    boolean aborts = countsAborts(stats);
    List<Map<String, Number>> figures = new ArrayList<>();
    boolean anySignature = false;
    boolean anyCycles = false;
    for (RunResult.Sharing row : result.sharing()) {
      Map<String, Number> figure = new LinkedHashMap<>();
      figure.put(aborts ? "aborts" : "invalidations", row.count());
      if (row.abortedCycles() > 0) {
        figure.put("wasted cycles", row.abortedCycles());
        anyCycles = true;
      }
      figures.add(figure);
      anySignature |= row.kind().equals("signature");
    }
    Table table = new Table("").caption(KINDS);
    if (anySignature) {
      table.caption("A signature conflict is a false alarm of the hardware's filter.");
    }
    if (anyCycles) {
      table.caption(
          "Wasted cycles are those of the aborted attempts and their descendants, without rollbacks.");
    }
    table.column(aborts ? "The access at" : "The store at", Kind.CODE);
    table.column(aborts ? "aborted the work at" : "took the line from", Kind.CODE);
    table.column("over", Kind.CODE).column("Kind", Kind.TEXT).sortBy(4);
    Breakdown breakdown = new Breakdown(figures);
    for (int index : breakdown.layOut(table, rowLimit / 2)) {
      RunResult.Sharing row = result.sharing().get(index);
      List<String> labels =
          List.of(row.cause(), row.victim(), row.location(), row.kind().replace('-', ' '));
      table.row(breakdown.cells(labels, index));
    }
    return new Section("sharing", aborts ? "Who aborts whom" : "Who invalidates whom").add(table);
  }
}
