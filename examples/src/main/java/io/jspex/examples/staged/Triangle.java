package io.jspex.examples.staged;

import io.jspex.Loops;
import io.jspex.examples.command.Report;
import io.jspex.examples.command.WrongAnswerException;
import io.jspex.examples.kernel.Kernel;
import java.util.Arrays;
import java.util.Random;

/** A triangular nest: the iteration beyond one row's end is the next row's last. */
final class Triangle implements Kernel {
  /** Puts each element on a line of 64 bytes of its own. */
  private static final int SPACING = 8;

  private final int rows;
  private final long[] weights;
  private final long[] sums;

  Triangle(int rows, long seed) {
    this.rows = rows;
    weights = new Random(seed).longs((long) rows * SPACING, 1, 1000).toArray();
    sums = new long[rows];
  }

  @Override
  public void run() {
    for (int next = 1; next <= rows; next++) {
      int row = next;
      Loops.forEach(0, row, column -> add(row, column));
    }
  }

  private void add(int row, int column) {
    Loops.launch(0);
    Loops.declared();
    sums[column] += row * weights[column * SPACING];
  }

  @Override
  public void check() {
    for (int column = 0; column < rows; column++) {
      long rowsBelow = (rows + column + 1L) * (rows - column) / 2;
      WrongAnswerException.requireEqual(
          sums[column], rowsBelow * weights[column * SPACING], "column %d", column);
    }
  }

  @Override
  public void summarise(Report report) {
    report.put("checksum", Arrays.hashCode(sums));
  }
}
