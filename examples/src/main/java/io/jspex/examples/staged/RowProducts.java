package io.jspex.examples.staged;

import io.jspex.Loops;
import io.jspex.examples.command.Report;
import io.jspex.examples.command.WrongAnswerException;
import io.jspex.examples.kernel.Kernel;
import java.util.Arrays;
import java.util.Random;

/** A sparse matrix times a vector, as in equake, with a thread for each entry of a row. */
final class RowProducts implements Kernel {
  private static final int FEWEST_IN_ROW = 4;
  private static final int MOST_IN_ROW = 20;

  private final int[] rowStarts;
  private final int[] columns;
  private final long[] values;
  private final long[] vector;
  private final long[] product;

  RowProducts(int rows, long seed) {
    Random random = new Random(seed);
    rowStarts = new int[rows + 1];
    for (int row = 0; row < rows; row++) {
      rowStarts[row + 1] = rowStarts[row] + random.nextInt(FEWEST_IN_ROW, MOST_IN_ROW + 1);
    }
    columns = random.ints(rowStarts[rows], 0, rows).toArray();
    values = random.longs(rowStarts[rows], 1, 1000).toArray();
    vector = random.longs(rows, 1, 1000).toArray();
    product = new long[rows];
  }

  @Override
  public void run() {
    for (int next = 0; next < product.length; next++) {
      int row = next;
      Loops.forEach(rowStarts[row], rowStarts[row + 1], entry -> add(row, entry));
    }
  }

  private void add(int row, int entry) {
    Loops.launch(0);
    Loops.willWrite(product, row);
    Loops.declared();
    long term = values[entry] * vector[columns[entry]];
    product[row] += term;
  }

  @Override
  public void check() {
    for (int row = 0; row < product.length; row++) {
      long sum = 0;
      for (int entry = rowStarts[row]; entry < rowStarts[row + 1]; entry++) {
        sum += values[entry] * vector[columns[entry]];
      }
      WrongAnswerException.requireEqual(product[row], sum, "row %d", row);
    }
  }

  @Override
  public void summarise(Report report) {
    report.put("entries", values.length);
    report.put("checksum", Arrays.hashCode(product));
  }
}
