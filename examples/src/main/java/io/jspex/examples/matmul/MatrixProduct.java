package io.jspex.examples.matmul;

import io.jspex.examples.command.Example;
import io.jspex.examples.command.Report;
import io.jspex.examples.kernel.Kernel;
import io.jspex.examples.kernel.Reals;
import io.jspex.examples.kernel.SerialKernelExample;
import io.jspex.examples.kernel.Size;
import java.util.Locale;
import java.util.Random;

/**
 * The kernel {@code matmul}: the textbook product of two square matrices, stored by rows. The inner
 * loop walks along a row of one and down a column of the other.
 */
public final class MatrixProduct implements Kernel {
  private final int side;
  private final double[] left;
  private final double[] right;
  private final double[] product;

  MatrixProduct(int side, double[] left, double[] right) {
    this.side = side;
    this.left = left;
    this.right = right;
    product = new double[side * side];
  }

  public static Example example() {
    return new SerialKernelExample(
        "matmul",
        "Multiplies two dense matrices",
        new Size("rows and columns", 84, 4096),
        (side, seed) -> {
          Random random = new Random(seed);
          return new MatrixProduct(
              side, Reals.random(side * side, random), Reals.random(side * side, random));
        });
  }

  @Override
  public void run() {
    multiply(left, right, product, side);
  }

  static void multiply(double[] a, double[] b, double[] c, int n) {
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        double sum = 0;
        for (int k = 0; k < n; k++) {
          sum += a[i * n + k] * b[k * n + j];
        }
        c[i * n + j] = sum;
      }
    }
  }

  /** Freivalds's check: the product must do to a random vector what its factors do. */
  @Override
  public void check() {
    double[] vector = Reals.random(side, new Random(side));
    Reals.requireClose(
        times(product, vector), times(left, times(right, vector)), "row %d times a vector");
  }

  private double[] times(double[] matrix, double[] vector) {
    double[] result = new double[side];
    for (int i = 0; i < matrix.length; i++) {
      result[i / side] += matrix[i] * vector[i % side];
    }
    return result;
  }

  @Override
  public void summarise(Report report) {
    double trace = 0;
    for (int i = 0; i < side; i++) {
      trace += product[i * side + i];
    }
    report.put("trace", String.format(Locale.ROOT, "%.3e", trace));
    report.put("checksum", Reals.checksum(product));
  }
}
