package io.jspex.internal.report.run;

import io.jspex.internal.hwmodel.result.RunResult;
import io.jspex.internal.report.page.Section;
import io.jspex.internal.report.page.Table;
import io.jspex.internal.report.page.Words;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A section for each further table of the result, whether or not its name is known here. */
final class RowTables {
  private static final Map<String, String> CAPTIONS =
      Map.of(
          "methods",
          "Each method without its callees. Overloads share a row.",
          "fields",
          "Each field, or each array type and the line that allocated it.",
          "allocations",
          "Each line that allocates, with the accesses to its objects.",
          "opcodes",
          "How often each bytecode ran. Short and wide forms count as their plain ones.",
          "loops",
          "Each loop, over all its executions.",
          "regions",
          "Each region, without the regions inside it.",
          "aborts",
          "Each cause of aborts: on which data, at which line, and where the transaction begins.");

  private RowTables() {}

  static String idOf(String table) {
    return "table-" + table;
  }

  static List<Section> sections(RunResult result, int rowLimit) {
    List<Section> sections = new ArrayList<>();
    for (Map.Entry<String, List<RunResult.Row>> table : result.tables().entrySet()) {
      if (List.of("variants", LoopSection.TABLE).contains(table.getKey())) {
        // They have a section of their own, and are no parts of the totals.
        continue;
      }
      String name = Words.clipped(table.getKey());
      Section section = new Section(idOf(name), Words.capitalised(Words.spaced(name)));
      sections.add(section.add(table(name, table.getValue(), rowLimit / 2)));
    }
    return sections;
  }

  private static Table table(String name, List<RunResult.Row> rows, int rowLimit) {
    Set<String> labels = new LinkedHashSet<>();
    List<Map<String, Number>> stats = new ArrayList<>();
    for (RunResult.Row row : rows) {
      labels.addAll(row.labels().keySet());
      stats.add(row.stats());
    }
    Table table = new Table("").caption(CAPTIONS.getOrDefault(name, ""));
    for (String label : labels) {
      table.column(Words.capitalised(Words.spaced(label)), Table.Kind.CODE);
    }
    Breakdown breakdown = new Breakdown(stats);
    table.sortBy(breakdown.hasColumns() && !labels.contains("index") ? labels.size() : -1);
    for (int index : breakdown.layOut(table, rowLimit)) {
      List<Object> cells = new ArrayList<>();
      for (String label : labels) {
        cells.add(rows.get(index).labels().getOrDefault(label, ""));
      }
      table.row(breakdown.cells(cells, index));
    }
    return table;
  }
}
