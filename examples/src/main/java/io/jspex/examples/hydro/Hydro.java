package io.jspex.examples.hydro;

import io.jspex.examples.command.Example;
import io.jspex.examples.command.Report;
import io.jspex.examples.kernel.Kernel;
import io.jspex.examples.kernel.Reals;
import io.jspex.examples.kernel.SerialKernelExample;
import io.jspex.examples.kernel.Size;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;

/**
 * The kernel {@code hydro}: the linear shallow-water equations on a square with a border of zeros,
 * by the Lax-Friedrichs scheme. A step reads three arrays and writes three others, row by row.
 */
public final class Hydro implements Kernel {
  static final int STEPS = 6;

  /** Half of the time step over the width of a cell. The scheme is stable up to 0.35. */
  private static final double RATE = 0.2;

  /** The height of the water, and its speeds along a row and along a column. */
  private static final class Water {
    final double[] height;
    final double[] east;
    final double[] south;

    Water(int cells) {
      height = new double[cells];
      east = new double[cells];
      south = new double[cells];
    }
  }

  private final int side;

  /** The length of a row, with its two border cells. */
  private final int stride;

  private final double[] initialHeights;
  private Water water;
  private Water spare;

  Hydro(int side, double[] initialHeights) {
    this.side = side;
    this.initialHeights = initialHeights;
    stride = side + 2;
    water = new Water(stride * stride);
    spare = new Water(stride * stride);
    for (int row = 0; row < side; row++) {
      System.arraycopy(initialHeights, row * side, water.height, (row + 1) * stride + 1, side);
    }
  }

  public static Example example() {
    return new SerialKernelExample(
        "hydro",
        "Advances shallow-water waves over six arrays",
        new Size("cells along each side", 128, 4096),
        (side, seed) -> new Hydro(side, Reals.random(side * side, new Random(seed))));
  }

  @Override
  public void run() {
    for (int i = 0; i < STEPS; i++) {
      step();
    }
  }

  void step() {
    advance(water, spare, side, stride);
    Water old = water;
    water = spare;
    spare = old;
  }

  private static void advance(Water from, Water to, int side, int stride) {
    double[] h = from.height;
    double[] u = from.east;
    double[] v = from.south;
    double[] nextH = to.height;
    double[] nextU = to.east;
    double[] nextV = to.south;
    for (int row = 1; row <= side; row++) {
      for (int cell = row * stride + 1; cell <= row * stride + side; cell++) {
        int left = cell - 1;
        int right = cell + 1;
        int up = cell - stride;
        int down = cell + stride;
        double outflow = u[right] - u[left] + v[down] - v[up];
        nextH[cell] = (h[left] + h[right] + h[up] + h[down]) / 4 - RATE * outflow;
        nextU[cell] = (u[left] + u[right] + u[up] + u[down]) / 4 - RATE * (h[right] - h[left]);
        nextV[cell] = (v[left] + v[right] + v[up] + v[down]) / 4 - RATE * (h[down] - h[up]);
      }
    }
  }

  double heightAt(int row, int column) {
    return water.height[row * stride + column];
  }

  /** Repeats the steps the other way round: each cell hands its shares to its neighbours. */
  @Override
  public void check() {
    Water expected = new Water(stride * stride);
    for (int i = 0; i < initialHeights.length; i++) {
      expected.height[(i / side + 1) * stride + i % side + 1] = initialHeights[i];
    }
    for (int step = 0; step < STEPS; step++) {
      Water next = new Water(stride * stride);
      for (int cell = stride; cell < stride * (side + 1); cell++) {
        scatter(expected, cell, next, 1, 0);
        scatter(expected, cell, next, -1, 0);
        scatter(expected, cell, next, 0, 1);
        scatter(expected, cell, next, 0, -1);
      }
      expected = next;
    }
    Reals.requireClose(water.height, expected.height, "the height of cell %d");
    Reals.requireClose(water.east, expected.east, "the eastward speed of cell %d");
    Reals.requireClose(water.south, expected.south, "the southward speed of cell %d");
  }

  private void scatter(Water from, int cell, Water to, int east, int south) {
    int row = cell / stride + south;
    int column = cell % stride + east;
    if (row < 1 || row > side || column < 1 || column > side) {
      return;
    }
    int neighbour = row * stride + column;
    double height = from.height[cell];
    to.height[neighbour] += height / 4 + RATE * (east * from.east[cell] + south * from.south[cell]);
    to.east[neighbour] += from.east[cell] / 4 + RATE * east * height;
    to.south[neighbour] += from.south[cell] / 4 + RATE * south * height;
  }

  @Override
  public void summarise(Report report) {
    double highest = Arrays.stream(water.height).max().orElseThrow();
    report.put("highest", String.format(Locale.ROOT, "%.3e", highest));
    report.put("checksum", Reals.checksum(water.height));
  }
}
