package io.jspex.examples.spmv;

import io.jspex.examples.command.Example;
import io.jspex.examples.command.Report;
import io.jspex.examples.kernel.Kernel;
import io.jspex.examples.kernel.Reals;
import io.jspex.examples.kernel.SerialKernelExample;
import io.jspex.examples.kernel.Size;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** The kernel {@code spmv}: repeated products with a matrix in compressed rows of uneven length. */
public final class Spmv implements Kernel {
  static final int PRODUCTS = 8;
  private static final int MAX_ROW_ENTRIES = 15;

  /** As in a mesh's matrix, most entries lie this near the diagonal. */
  private static final int BAND = 200;

  private static final double SHARE_IN_BAND = 0.8;

  /** An entry of the matrix. Entries in the same place add up. */
  record Entry(int row, int column, double value) {}

  private final List<Entry> entries;
  private final double[] start;
  private final int[] rowStart;
  private final int[] columns;
  private final double[] values;
  private double[] vector;
  private double[] product;

  /** {@code entries} are in order of row. */
  Spmv(List<Entry> entries, double[] start) {
    this.entries = entries;
    this.start = start;
    rowStart = new int[start.length + 1];
    entries.forEach(entry -> rowStart[entry.row() + 1]++);
    for (int row = 0; row < start.length; row++) {
      rowStart[row + 1] += rowStart[row];
    }
    columns = entries.stream().mapToInt(Entry::column).toArray();
    values = entries.stream().mapToDouble(Entry::value).toArray();
    vector = start.clone();
    product = new double[start.length];
  }

  public static Example example() {
    return new SerialKernelExample(
        "spmv",
        "Multiplies a sparse matrix by a vector",
        new Size("rows", 15_000, 5_000_000),
        Spmv::generate);
  }

  /** Each row sums to about 1, so the vector neither overflows nor vanishes. */
  private static Spmv generate(int rows, long seed) {
    Random random = new Random(seed);
    List<Entry> entries = new ArrayList<>();
    for (int row = 0; row < rows; row++) {
      int[] columns = new int[1 + random.nextInt(MAX_ROW_ENTRIES)];
      for (int i = 0; i < columns.length; i++) {
        columns[i] =
            random.nextDouble() < SHARE_IN_BAND
                ? Math.floorMod(row + random.nextInt(2 * BAND + 1) - BAND, rows)
                : random.nextInt(rows);
      }
      Arrays.sort(columns);
      for (int column : columns) {
        entries.add(new Entry(row, column, 2 * random.nextDouble() / columns.length));
      }
    }
    return new Spmv(entries, Reals.random(rows, random));
  }

  @Override
  public void run() {
    for (int i = 0; i < PRODUCTS; i++) {
      multiply(vector, product);
      double[] previous = vector;
      vector = product;
      product = previous;
    }
  }

  private void multiply(double[] x, double[] y) {
    for (int row = 0; row < y.length; row++) {
      double sum = 0;
      int end = rowStart[row + 1];
      for (int i = rowStart[row]; i < end; i++) {
        sum += values[i] * x[columns[i]];
      }
      y[row] = sum;
    }
  }

  double[] result() {
    return vector;
  }

  /** Repeats the products from the plain list of entries. */
  @Override
  public void check() {
    double[] expected = start;
    for (int i = 0; i < PRODUCTS; i++) {
      double[] next = new double[start.length];
      for (Entry entry : entries) {
        next[entry.row()] += entry.value() * expected[entry.column()];
      }
      expected = next;
    }
    Reals.requireClose(vector, expected, "element %d");
  }

  @Override
  public void summarise(Report report) {
    report.put("entries", values.length);
    report.put("checksum", Reals.checksum(vector));
  }
}
