package io.jspex.internal.runtime.threads;

import io.jspex.internal.hwmodel.htm.AbortLog;
import io.jspex.internal.hwmodel.result.RunResult;
import io.jspex.internal.runtime.code.CodeRegistry;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Turns the log of aborts into the result's table, with the most wasted cycles first. */
final class AbortRows {
  private record Key(String cause, String location, String line, String transaction) {}

  private AbortRows() {}

  static List<RunResult.Row> of(AbortLog log, CodeRegistry code) {
    Map<Key, long[]> sums = new LinkedHashMap<>();
    for (AbortLog.Entry entry : log.entries()) {
      Key key =
          new Key(
              entry.cause.label,
              entry.location,
              code.sourceLine(entry.site),
              code.sourceLine(entry.transactionSite));
      long[] sum = sums.computeIfAbsent(key, unused -> new long[2]);
      sum[0] += entry.count;
      sum[1] += entry.cycles;
    }
    List<Map.Entry<Key, long[]>> sorted = new ArrayList<>(sums.entrySet());
    sorted.sort(Comparator.comparingLong(row -> -row.getValue()[1]));
    List<RunResult.Row> rows = new ArrayList<>();
    for (Map.Entry<Key, long[]> row : sorted) {
      Map<String, Object> labels = new LinkedHashMap<>();
      labels.put("cause", row.getKey().cause());
      labels.put("location", row.getKey().location());
      labels.put("line", row.getKey().line());
      labels.put("transaction", row.getKey().transaction());
      Map<String, Number> stats = new TreeMap<>();
      stats.put("tx.aborted", row.getValue()[0]);
      stats.put("core_cycles.aborted", row.getValue()[1]);
      rows.add(new RunResult.Row(labels, stats));
    }
    return rows;
  }
}
