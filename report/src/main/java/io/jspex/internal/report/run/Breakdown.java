package io.jspex.internal.report.run;

import io.jspex.internal.report.page.Table;
import io.jspex.internal.report.page.Words;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The counters of many rows, such as lines or fields, as columns with the most telling first. */
final class Breakdown {
  /** Columns go in the order of the first of these that they start with; any others follow. */
  private static final List<String> ORDER =
      List.of(
          "critical_path.",
          "core_cycles.aborted",
          "tx.aborted",
          "tasks.aborted",
          "iterations.aborted",
          "aborts.",
          "stalls.",
          "stall_cycles",
          "tx.",
          "tasks.",
          "locks.",
          "l1d.misses",
          "l1u.misses",
          "l2u.misses",
          "l3u.misses",
          "branches.mispredicted",
          "accesses",
          "instructions");

  /** A cache's details, which the totals and the exports have. */
  private static final List<String> LEFT_OUT =
      List.of(".accesses.", ".bytes_", ".multiblock", ".wrongpath.");

  private final int rows;
  private final Map<String, double[]> columns = new TreeMap<>();
  private final List<String> names = new ArrayList<>();

  Breakdown(List<Map<String, Number>> stats) {
    rows = stats.size();
    Map<String, double[]> byCounter = new HashMap<>();
    for (int row = 0; row < rows; row++) {
      for (Map.Entry<String, Number> counter : stats.get(row).entrySet()) {
        double[] column = byCounter.get(counter.getKey());
        if (column == null) {
          column = columnFor(counter.getKey());
          byCounter.put(counter.getKey(), column);
        }
        column[row] += counter.getValue().doubleValue();
      }
    }
    List<String> unplaced = new ArrayList<>(columns.keySet());
    for (String start : ORDER) {
      for (String name : columns.keySet()) {
        if (name.startsWith(start) && unplaced.remove(name)) {
          names.add(name);
        }
      }
    }
    names.addAll(unplaced);
  }

  private double[] columnFor(String counter) {
    double[] fresh = new double[rows];
    for (String detail : LEFT_OUT) {
      if (counter.contains(detail)) {
        return fresh;
      }
    }
    double[] shared = columns.putIfAbsent(Stats.folded(counter), fresh);
    return shared == null ? fresh : shared;
  }

  /** The row with the most of a counter, or null if none has any. */
  @Nullable Leader leader(String counter, IntFunction<String> nameOfRow) {
    double[] column = columns.get(counter);
    if (column == null) {
      return null;
    }
    int best = 0;
    boolean tied = false;
    for (int row = 1; row < rows; row++) {
      if (column[row] >= column[best]) {
        tied = column[row] == column[best];
        best = tied ? best : row;
      }
    }
    return column[best] > 0 ? new Leader(nameOfRow.apply(best), (long) column[best], tied) : null;
  }

  /**
   * Adds the counters' columns to a table, and chooses its rows: all if they fit, or else the
   * greatest of each column, so that the top of the table is right however it is sorted.
   */
  int[] layOut(Table table, int rowLimit) {
    for (String name : names) {
      table.column(name, Table.Kind.NUMBER, Glossary.meaning(name));
    }
    BitSet shown = new BitSet();
    if (rows <= rowLimit) {
      shown.set(0, rows);
    } else if (names.isEmpty()) {
      shown.set(0, rowLimit);
      table.caption("These are the first " + rowLimit + " of " + Words.grouped(rows) + " rows.");
    } else {
      int each = Math.max(1, rowLimit / names.size());
      for (double[] column : columns.values()) {
        Greatest.mark(column, each, shown);
      }
      table.caption(
          "This is a sample of "
              + Words.grouped(shown.cardinality())
              + " of the "
              + Words.grouped(rows)
              + " rows: the top "
              + each
              + " of each column. The CSV export has them all.");
    }
    int[] chosen = new int[shown.cardinality()];
    for (int at = 0; at < chosen.length; at++) {
      chosen[at] = shown.nextSetBit(at == 0 ? 0 : chosen[at - 1] + 1);
    }
    return chosen;
  }

  boolean hasColumns() {
    return !names.isEmpty();
  }

  /** The labels, followed by the row's counters. */
  List<Object> cells(List<?> labels, int row) {
    List<Object> cells = new ArrayList<>(labels);
    for (String name : names) {
      double value = columns.getOrDefault(name, new double[0])[row];
      if (value % 1 == 0) {
        cells.add((long) value);
      } else {
        cells.add(value);
      }
    }
    return cells;
  }
}
