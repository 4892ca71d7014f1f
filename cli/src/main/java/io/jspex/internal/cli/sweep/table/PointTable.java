package io.jspex.internal.cli.sweep.table;

import io.jspex.internal.cli.sweep.store.Figures;
import io.jspex.internal.cli.sweep.store.Row;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;

/** {@code sweep.csv}: a row for each point. Only the last column depends on the host. */
final class PointTable {
  private final List<Row> rows;
  private final Map<String, Function<Row, Optional<?>>> columns = new LinkedHashMap<>();

  PointTable(List<String> labels, List<Row> rows, Optional<Speedups> speedups) {
    this.rows = rows;
    columns.put("point", row -> Optional.of(row.number()));
    for (String label : labels) {
      columns.put(label, row -> Optional.ofNullable(row.labels().get(label)).map(Cells::label));
    }
    columns.put("status", row -> Optional.of(row.outcome().status().word()));
    columns.put("detail", row -> Optional.of(row.outcome().detail()));
    speedups.ifPresent(
        found -> {
          columns.put("speedup", row -> found.of(row).map(Cells::ratio));
          columns.put("baseline", row -> found.baselineOf(row).map(Row::number));
        });
    addMembers("", "stats.", Figures::stats);
    addMembers("answer.", "result.", Figures::answer);
    columns.put("skipped", row -> row.figures().map(Figures::skipped));
    columns.put("estimate", row -> row.figures().map(Figures::isEstimate));
    columns.put("notes", row -> row.figures().map(found -> String.join("; ", found.notes())));
    columns.put("build", row -> Optional.of(row.outcome().build()));
    columns.put(
        "host.seconds",
        row -> Optional.of(row.outcome().seconds()).filter(unused -> row.outcome().isFinal()));
  }

  /** Adds a column for each member that any point has, and leaves an axis its name. */
  private void addMembers(
      String prefix, String prefixOnClash, Function<Figures, Map<String, ?>> members) {
    Set<String> names = new TreeSet<>();
    rows.forEach(row -> row.figures().map(members).ifPresent(own -> names.addAll(own.keySet())));
    for (String name : names) {
      String column = prefix + name;
      columns.put(
          columns.containsKey(column) ? prefixOnClash + column : column,
          row -> row.figures().map(members).map(own -> own.get(name)));
    }
  }

  String csv() {
    List<List<?>> table = new ArrayList<>();
    table.add(List.copyOf(columns.keySet()));
    for (Row row : rows) {
      table.add(columns.values().stream().map(column -> column.apply(row).orElse(null)).toList());
    }
    return Cells.csv(table);
  }
}
