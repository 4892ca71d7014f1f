package io.jspex.internal.report.run;

import io.jspex.internal.hwmodel.result.RunResult;
import io.jspex.internal.hwmodel.result.RunResult.Row;
import io.jspex.internal.report.page.Section;
import io.jspex.internal.report.page.Table;
import java.util.ArrayList;
import java.util.List;

/** The lines that memory read and wrote in each region, and the predictions for strided kernels. */
final class TrafficSection {
  private static final List<String> COUNTS =
      List.of("reads.load", "reads.store", "reads.prefetch", "reads", "writes", "pages_zeroed");
  private static final List<String> HEADS =
      List.of("For loads", "For stores", "Prefetched", "All reads", "Writes", "Pages zeroed");
  private static final List<String> LABELS = List.of("elements", "stride", "output");

  private TrafficSection() {}

  static Section of(RunResult result, Stats stats, int rowLimit) {
    Section section = new Section("dram", "Traffic to memory");
    if (!stats.has("dram.lines")) {
      return section;
    }
    Shares.addFamily(section, "Why lines were read", "lines", stats, "dram.reads");
    return section
        .add(regions(rowsOf(result, "regions", rowLimit)))
        .add(kernels(rowsOf(result, "kernels", rowLimit)));
  }

  private static List<Row> rowsOf(RunResult result, String table, int limit) {
    return result.tables().getOrDefault(table, List.of()).stream().limit(limit).toList();
  }

  private static Table regions(List<Row> rows) {
    Table table = new Table("Lines by region").column("Region", Table.Kind.CODE);
    HEADS.forEach(head -> table.column(head, Table.Kind.NUMBER));
    for (Row row : rows) {
      List<Object> cells = new ArrayList<>(List.of(row.labels().getOrDefault("name", "")));
      COUNTS.forEach(count -> cells.add(row.stats().getOrDefault("dram." + count, 0)));
      table.row(cells);
    }
    return table;
  }

  private static Table kernels(List<Row> rows) {
    Table table =
        new Table("Vector products beside their predictions")
            .column("Elements", Table.Kind.NUMBER)
            .column("Stride", Table.Kind.NUMBER)
            .column("Output", Table.Kind.TEXT);
    for (String kind : List.of("Reads", "Writes")) {
      table.column(kind, Table.Kind.NUMBER).column("Predicted", Table.Kind.NUMBER);
      table.column(
          "Accuracy (%)", Table.Kind.NUMBER, "100 less the error, in percent of the count");
    }
    for (Row row : rows) {
      List<Object> cells = new ArrayList<>();
      LABELS.forEach(label -> cells.add(row.labels().getOrDefault(label, "")));
      for (String kind : List.of("reads", "writes")) {
        for (String family : List.of("dram.", "dram.predicted.", "dram.accuracy.")) {
          cells.add(row.stats().getOrDefault(family + kind, Double.NaN));
        }
      }
      table.row(cells);
    }
    return table;
  }
}
