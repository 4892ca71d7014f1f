package io.jspex.examples.transpose;

import io.jspex.Loops;
import io.jspex.examples.command.WrongAnswerException;
import java.util.Arrays;

/** Three ways to transpose one matrix. Each can be run once, and allocates nothing then. */
final class Transposition {
  final SparseMatrix result;
  private final SparseMatrix matrix;
  private final int load;

  /** With {@code load}, each value goes through so many multiply-adds on its way. */
  Transposition(SparseMatrix matrix, int load) {
    this.matrix = matrix;
    this.load = load;
    result =
        new SparseMatrix(/* rows= */ matrix.columns, /* columns= */ matrix.rows, matrix.entries());
  }

  void serially() {
    transposeRows(0, matrix.rows, result);
  }

  /** Rows depend on each other wherever they share a column, which the machine has to find out. */
  void speculatively() {
    placeCursors(0, matrix.rows, result);
    Loops.forEach(0, matrix.rows, row -> moveRow(row, result));
  }

  /** Room for the transposes of equal blocks of rows. */
  SparseMatrix[] newParts(int blocks) {
    SparseMatrix[] parts = new SparseMatrix[blocks];
    for (int block = 0; block < blocks; block++) {
      int entries =
          matrix.starts[firstRow(block + 1, blocks)] - matrix.starts[firstRow(block, blocks)];
      parts[block] =
          new SparseMatrix(/* rows= */ matrix.columns, /* columns= */ matrix.rows, entries);
    }
    return parts;
  }

  /** Transposes each block by itself, and then merges them on one thread. */
  void inBlocks(SparseMatrix[] parts) {
    int blocks = parts.length;
    Loops.forEach(
        0,
        blocks,
        block -> transposeRows(firstRow(block, blocks), firstRow(block + 1, blocks), parts[block]));
    int[] indices = result.indices;
    double[] values = result.values;
    int end = 0;
    for (int row = 0; row < result.rows; row++) {
      for (SparseMatrix part : parts) {
        for (int at = part.starts[row], last = part.starts[row + 1]; at < last; at++) {
          indices[end] = part.indices[at];
          values[end++] = part.values[at];
        }
      }
      result.starts[row + 1] = end;
    }
  }

  private int firstRow(int block, int blocks) {
    return (int) ((long) matrix.rows * block / blocks);
  }

  private void transposeRows(int from, int to, SparseMatrix into) {
    placeCursors(from, to, into);
    for (int row = from; row < to; row++) {
      moveRow(row, into);
    }
  }

  /** Column c's cursor is {@code starts[c + 1]}, so it ends up as the start of the next. */
  void placeCursors(int from, int to, SparseMatrix into) {
    int[] columns = matrix.indices;
    int[] cursors = into.starts;
    for (int at = matrix.starts[from], end = matrix.starts[to]; at < end; at++) {
      cursors[columns[at] + 2]++;
    }
    for (int cell = 2; cell < cursors.length; cell++) {
      cursors[cell] += cursors[cell - 1];
    }
  }

  private void moveRow(int row, SparseMatrix into) {
    // An STM charges for every load, so the loop makes none that a C compiler would hoist.
    int[] starts = matrix.starts;
    int[] columns = matrix.indices;
    double[] values = matrix.values;
    int[] cursors = into.starts;
    int[] newColumns = into.indices;
    double[] newValues = into.values;
    int steps = load;
    for (int at = starts[row], end = starts[row + 1]; at < end; at++) {
      double value = worked(values[at], steps);
      int cell = columns[at] + 1;
      int place = cursors[cell];
      newValues[place] = value;
      newColumns[place] = row;
      cursors[cell] = place + 1;
    }
  }

  private static double worked(double value, int steps) {
    double x = value;
    for (int step = 0; step < steps; step++) {
      x = x * 0.999 + 0.001;
    }
    return x;
  }

  /** Looks each entry up in the result, which must have sorted rows and nothing else. */
  void check() {
    WrongAnswerException.requireEqual(result.starts[0], 0, "the first start");
    WrongAnswerException.requireEqual(result.entries(), matrix.entries(), "the number of entries");
    for (int row = 0; row < result.rows; row++) {
      boolean sorted = result.starts[row] <= result.starts[row + 1];
      for (int at = result.starts[row] + 1; sorted && at < result.starts[row + 1]; at++) {
        sorted = at < result.entries() && result.indices[at - 1] < result.indices[at];
      }
      if (!sorted) {
        throw new WrongAnswerException("row " + (row + 1) + " of the transpose is out of order");
      }
    }
    for (int row = 0; row < matrix.rows; row++) {
      for (int at = matrix.starts[row]; at < matrix.starts[row + 1]; at++) {
        int column = matrix.indices[at];
        int found =
            Arrays.binarySearch(
                result.indices, result.starts[column], result.starts[column + 1], row);
        if (found < 0
            || Double.compare(result.values[found], worked(matrix.values[at], load)) != 0) {
          throw new WrongAnswerException(
              "the entry (%d, %d) is not in the transpose".formatted(row + 1, column + 1));
        }
      }
    }
  }
}
