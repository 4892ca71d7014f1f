package io.jspex.examples.stencil;

import io.jspex.examples.command.Example;
import io.jspex.examples.command.Report;
import io.jspex.examples.kernel.ParallelKernel;
import io.jspex.examples.kernel.ParallelKernelExample;
import io.jspex.examples.kernel.Reals;
import io.jspex.examples.kernel.Size;
import io.jspex.examples.threads.Worker;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;

/**
 * The kernel {@code stencil}: red-black over-relaxation of Poisson's equation on a square with a
 * border of zeros. Each thread has a band of rows. A cell reads only cells of the other colour, so
 * a barrier after each colour is enough.
 */
public final class Stencil implements ParallelKernel {
  static final int MEASURED_ITERATIONS = 20;
  private static final double OVER_RELAXATION = 1.5;

  private final int side;

  /** The length of a row, with its two border cells. */
  private final int stride;

  private final double[] grid;
  private final double[] forcing;

  /** For each thread, the largest change that it made in the last iteration. */
  private final double[] changes;

  Stencil(int side, double[] forcing, int threads) {
    this.side = side;
    this.forcing = forcing;
    stride = side + 2;
    grid = new double[stride * stride];
    changes = new double[threads];
  }

  public static Example example() {
    return new ParallelKernelExample(
        "stencil",
        "Relaxes a grid by red-black sweeps, on threads",
        new Size("cells along each side", 128, 8192),
        (side, seed, threads) ->
            new Stencil(side, Reals.random((side + 2) * (side + 2), new Random(seed)), threads));
  }

  @Override
  public void warmUp(Worker worker) {
    iterate(worker);
  }

  @Override
  public void work(Worker worker) {
    for (int i = 0; i < MEASURED_ITERATIONS; i++) {
      iterate(worker);
    }
  }

  private void iterate(Worker worker) {
    double red = sweep(worker, 0);
    worker.awaitOthers();
    changes[worker.index()] = Math.max(red, sweep(worker, 1));
    worker.awaitOthers();
  }

  /** Returns the largest change. */
  private double sweep(Worker worker, int colour) {
    double largest = 0;
    for (int row = 1 + worker.from(side); row <= worker.to(side); row++) {
      int last = row * stride + side;
      for (int cell = row * stride + 1 + ((row + 1 + colour) & 1); cell <= last; cell += 2) {
        double around = grid[cell - stride] + grid[cell + stride] + grid[cell - 1] + grid[cell + 1];
        double change = OVER_RELAXATION * ((around + forcing[cell]) / 4 - grid[cell]);
        grid[cell] += change;
        if (Math.abs(change) > largest) {
          largest = Math.abs(change);
        }
      }
    }
    return largest;
  }

  double at(int row, int column) {
    return grid[row * stride + column];
  }

  /** Repeats the iterations on one thread, in the textbook's form. */
  @Override
  public void check() {
    double[][] u = new double[stride][stride];
    for (int sweep = 0; sweep < 2 * (1 + MEASURED_ITERATIONS); sweep++) {
      for (int i = 1; i <= side; i++) {
        for (int j = 1; j <= side; j++) {
          if ((i + j) % 2 == sweep % 2) {
            double sum =
                u[i][j - 1] + u[i][j + 1] + u[i - 1][j] + u[i + 1][j] + forcing[i * stride + j];
            u[i][j] = (1 - OVER_RELAXATION) * u[i][j] + OVER_RELAXATION * sum / 4;
          }
        }
      }
    }
    for (int cell = 0; cell < grid.length; cell++) {
      Reals.requireClose(grid[cell], u[cell / stride][cell % stride], "cell %d", cell);
    }
  }

  @Override
  public void summarise(Report report) {
    double change = Arrays.stream(changes).max().orElseThrow();
    report.put("last_change", String.format(Locale.ROOT, "%.3e", change));
    report.put("checksum", Reals.checksum(grid));
  }
}
