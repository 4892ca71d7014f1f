package io.jspex.examples.transpose;

import java.math.BigInteger;

/** A matrix in compressed rows: row r has the entries from {@code starts[r]} to the next start. */
final class SparseMatrix {
  /** The most rows, columns and entries. */
  static final int LIMIT = 20_000_000;

  final int rows;
  final int columns;

  /** It has a spare cell at the end, so that a transposition can keep its cursors here. */
  final int[] starts;

  final int[] indices;
  final double[] values;

  /** An empty matrix, with room for so many entries. */
  SparseMatrix(int rows, int columns, int entries) {
    this.rows = rows;
    this.columns = columns;
    starts = new int[rows + 2];
    indices = new int[entries];
    values = new double[entries];
  }

  int entries() {
    return starts[rows];
  }

  long sumOfStarts() {
    long sum = 0;
    for (int row = 0; row <= rows; row++) {
      sum += starts[row];
    }
    return sum;
  }

  /** The sum of each entry's position times its column, both from 1. */
  BigInteger indexChecksum() {
    BigInteger sum = BigInteger.ZERO;
    long part = 0;
    for (int at = 0; at < entries(); at++) {
      part += (at + 1L) * (indices[at] + 1);
      if (part > Long.MAX_VALUE / 2) {
        sum = sum.add(BigInteger.valueOf(part));
        part = 0;
      }
    }
    return sum.add(BigInteger.valueOf(part));
  }
}
