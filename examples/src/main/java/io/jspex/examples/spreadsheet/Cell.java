package io.jspex.examples.spreadsheet;

import java.util.ArrayList;
import java.util.List;

/** A cell, and its place among those that depend on each other. */
final class Cell implements Formula {
  Formula formula = new Formula.Constant(0);
  double value;

  /** The cells that the formula reads, once for each time it names them. */
  List<Cell> precedents = List.of();

  final List<Cell> dependents = new ArrayList<>();

  /** Whether an edit may have changed the value. */
  boolean stale;

  /** During recalculation, the stale precedents that have yet to be computed. */
  int waitingFor;

  /** In a formula, a cell stands for its value. */
  @Override
  public double evaluate() {
    return value;
  }
}
