package io.jspex.internal.hwmodel.observe;

import io.jspex.internal.hwmodel.result.RunResult.Row;
import io.jspex.internal.hwmodel.settings.Variant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** The table of a run's variants. */
final class VariantRows {
  private VariantRows() {}

  static Row of(Variant variant, Map<String, Number> stats) {
    StringJoiner changes = new StringJoiner(" ");
    variant.changes().forEach((key, value) -> changes.add(key + "=" + value));
    return row(variant.name(), changes.toString(), stats);
  }

  private static Row row(String name, String changes, Map<String, Number> stats) {
    Map<String, Object> labels = new LinkedHashMap<>();
    labels.put("name", name);
    labels.put("changes", changes);
    return new Row(labels, new TreeMap<>(stats));
  }

  /**
   * With a row for the machine itself, which has no changes; the fewest cycles come first, then the
   * fewest L1 misses.
   */
  static List<Row> ranked(String machine, Map<String, Number> own, List<Row> variants) {
    List<Row> rows = new ArrayList<>(List.of(row(machine, "", own)));
    rows.addAll(variants);
    rows.sort(
        Comparator.<Row>comparingLong(row -> sum(row, "cycles"))
            .thenComparingLong(row -> sum(row, "l1.\\.misses\\.\\w+")));
    return rows;
  }

  private static long sum(Row row, String names) {
    Pattern pattern = Pattern.compile(names);
    return row.stats().entrySet().stream()
        .filter(counter -> pattern.matcher(counter.getKey()).matches())
        .mapToLong(counter -> counter.getValue().longValue())
        .sum();
  }
}
