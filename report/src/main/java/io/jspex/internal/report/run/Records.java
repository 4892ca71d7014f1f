package io.jspex.internal.report.run;

import io.jspex.internal.hwmodel.result.RunResult;
import io.jspex.internal.report.page.Section;
import io.jspex.internal.report.page.Table;
import io.jspex.internal.report.page.Table.Kind;
import io.jspex.internal.report.page.Words;
import java.util.List;
import java.util.Map;

/** The end of the page: what the result holds, without comment. */
final class Records {
  private Records() {}

  static List<Section> sections(RunResult result, int rowLimit) {
    return List.of(
        new Section("counters", "All counters").add(counters(result.stats())),
        new Section("settings", "Settings")
            .add(pairs("", "Setting", result.machine(), Integer.MAX_VALUE)),
        new Section("skipped", "Skipped").add(skipped(result.skipped(), rowLimit)),
        new Section("run", "The run")
            .add(pairs("The program's answer", "Name", result.answer(), rowLimit))
            .add(pairs("On the host", "Name", result.host(), rowLimit)));
  }

  private static Table counters(Map<String, Number> stats) {
    Table table = new Table("").column("Counter", Kind.CODE).column("Value", Kind.NUMBER);
    table.column("Meaning", Kind.TEXT);
    for (Map.Entry<String, Number> counter : stats.entrySet()) {
      table.row(List.of(counter.getKey(), counter.getValue(), Glossary.meaning(counter.getKey())));
    }
    return table;
  }

  /** Values go as text, because a browser's numbers cannot hold every long. */
  private static Table pairs(String title, String label, Map<String, Object> pairs, int rowLimit) {
    Table table = new Table(title).column(label, Kind.CODE).column("Value", Kind.CODE);
    int room = fit(table, pairs.size(), rowLimit);
    for (Map.Entry<String, Object> pair : pairs.entrySet()) {
      if (room-- > 0) {
        table.row(List.of(pair.getKey(), pair.getValue().toString()));
      }
    }
    return table;
  }

  private static Table skipped(List<RunResult.Skipped> rows, int rowLimit) {
    Table table = new Table("").caption("What could not be modelled as usual.");
    table.column("Class", Kind.CODE).column("Method", Kind.CODE).column("Why", Kind.TEXT);
    for (RunResult.Skipped row : rows.subList(0, fit(table, rows.size(), rowLimit))) {
      table.row(List.of(row.className(), row.method(), row.reason()));
    }
    return table;
  }

  private static int fit(Table table, int rows, int rowLimit) {
    if (rows > rowLimit) {
      table.caption(
          "This is a sample: the first "
              + Words.grouped(rowLimit)
              + " of "
              + Words.grouped(rows)
              + " rows in result.json.");
    }
    return Math.min(rows, rowLimit);
  }
}
