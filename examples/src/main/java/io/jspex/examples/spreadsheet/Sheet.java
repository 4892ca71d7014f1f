package io.jspex.examples.spreadsheet;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/** A grid that recalculates only what its edits affect. Addresses count along the rows, from 0. */
final class Sheet {
  static final int COLUMNS = 26;

  private final Cell[] cells;
  private final List<Cell> stale = new ArrayList<>();
  private final Deque<Cell> ready = new ArrayDeque<>();

  Sheet(int size) {
    cells = new Cell[size];
    Arrays.setAll(cells, address -> new Cell());
  }

  static String nameOf(int address) {
    return String.valueOf((char) ('A' + address % COLUMNS)) + (address / COLUMNS + 1);
  }

  Cell cell(int address) {
    return cells[address];
  }

  double[] values() {
    return Arrays.stream(cells).mapToDouble(cell -> cell.value).toArray();
  }

  void enter(int address, String formula) {
    Cell cell = cells[address];
    List<Cell> precedents = new ArrayList<>();
    cell.formula = FormulaParser.parse(this, formula, precedents);
    for (Cell precedent : cell.precedents) {
      precedent.dependents.remove(cell);
    }
    for (Cell precedent : precedents) {
      precedent.dependents.add(cell);
    }
    cell.precedents = precedents;
    markStale(cell);
  }

  /**
   * Computes each affected cell once, after its precedents, and returns how many there were. Cells
   * on or after a cycle become NaN.
   */
  int recalculate() {
    for (int i = 0; i < stale.size(); i++) {
      for (Cell dependent : stale.get(i).dependents) {
        dependent.waitingFor++;
        markStale(dependent);
      }
    }
    for (Cell cell : stale) {
      cell.value = Double.NaN;
      if (cell.waitingFor == 0) {
        ready.add(cell);
      }
    }
    while (!ready.isEmpty()) {
      compute(ready.remove());
    }
    int affected = stale.size();
    for (Cell cell : stale) {
      cell.stale = false;
      cell.waitingFor = 0;
    }
    stale.clear();
    return affected;
  }

  private void compute(Cell cell) {
    cell.value = cell.formula.evaluate();
    for (Cell dependent : cell.dependents) {
      if (--dependent.waitingFor == 0) {
        ready.add(dependent);
      }
    }
  }

  private void markStale(Cell cell) {
    if (!cell.stale) {
      cell.stale = true;
      stale.add(cell);
    }
  }
}
