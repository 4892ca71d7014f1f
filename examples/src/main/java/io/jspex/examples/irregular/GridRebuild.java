package io.jspex.examples.irregular;

import io.jspex.Loops;
import io.jspex.examples.gpu.CountedLoop;
import io.jspex.examples.kernel.Reals;
import java.util.Random;
import java.util.function.IntConsumer;

/** Each particle overwrites its cell's nine values: its mass, spread by a quadratic spline. */
final class GridRebuild extends CountedLoop {
  private static final int SIDE = 3;
  private static final int VALUES = SIDE * SIDE;

  final double[] grid;

  private final double[] xs;
  private final double[] ys;
  private final double[] masses;
  private final int[] cells;

  GridRebuild(int count, Random random) {
    super(count);
    grid = new double[VALUES * count];
    xs = random.doubles(count, -0.5, 0.5).toArray();
    ys = random.doubles(count, -0.5, 0.5).toArray();
    masses = random.doubles(count, 1, 2).toArray();
    cells = random.ints(count, 0, count).toArray();
  }

  @Override
  protected IntConsumer body() {
    return bodyOf(grid, xs, ys, masses, cells);
  }

  private static IntConsumer bodyOf(
      double[] grid, double[] xs, double[] ys, double[] masses, int[] cells) {
    return i -> {
      int first = VALUES * cells[i];
      for (int k = 0; k < VALUES; k++) {
        Loops.willWrite(grid, first + k);
      }
      Loops.declared();
      double x = xs[i];
      double y = ys[i];
      double mass = masses[i];
      for (int k = 0; k < VALUES; k++) {
        grid[first + k] = mass * spline(x, k % SIDE - 1) * spline(y, k / SIDE - 1);
      }
    };
  }

  private static double spline(double offset, int node) {
    double towards = 0.5 + node * offset;
    return node == 0 ? 0.75 - offset * offset : towards * towards / 2;
  }

  /** A cell's values add up to the mass of its last particle. */
  @Override
  public void check() {
    double[] expected = new double[cells.length];
    double[] sums = new double[cells.length];
    for (int i = 0; i < cells.length; i++) {
      expected[cells[i]] = masses[i];
    }
    for (int at = 0; at < grid.length; at++) {
      sums[at / VALUES] += grid[at];
    }
    Reals.requireClose(sums, expected, "the mass in cell %d");
  }

  @Override
  public long checksum() {
    return Reals.checksum(grid);
  }
}
