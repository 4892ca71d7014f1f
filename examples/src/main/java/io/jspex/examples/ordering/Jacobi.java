package io.jspex.examples.ordering;

import static io.jspex.examples.command.WrongAnswerException.requireEqual;

import io.jspex.examples.command.Report;
import io.jspex.examples.threads.Checksum;
import io.jspex.examples.threads.Draws;
import io.jspex.examples.threads.Worker;
import io.jspex.examples.threads.Workload;
import java.util.Arrays;

/**
 * Jacobi steps along a rod of integer temperatures whose ends are fixed, with a spinning barrier
 * after each. A thread does the inside of its part first, and the cells that its neighbours share
 * last. In each step one thread, by turns, is held up first.
 */
final class Jacobi implements Workload {
  /** The integers in a 64-byte line. */
  private static final int LINE = 16;

  private static final int HOTTEST = 1 << 20;

  private final int cells;
  private final int steps;
  private final int delay;
  private final int threads;
  private final int[] start;
  private final int[][] rods;
  private final SpinBarrier barrier;

  Jacobi(int cells, int steps, int delay, int threads, long seed) {
    this.cells = cells;
    this.steps = steps;
    this.delay = delay;
    this.threads = threads;
    Draws temperatures = new Draws(seed, "temperatures");
    start = new int[cells + 2];
    Arrays.setAll(start, cell -> temperatures.below(HOTTEST, cell));
    rods = new int[][] {start.clone(), start.clone()};
    barrier = new SpinBarrier(threads);
  }

  @Override
  public void work(Worker worker) {
    int from = 1 + worker.from(cells);
    int to = 1 + worker.to(cells);
    // Two lines at each edge, so that the inside touches no line of a neighbour's.
    int insideFrom = Math.min(to, from + 2 * LINE);
    int insideTo = Math.max(insideFrom, to - 2 * LINE);
    for (int step = 0; step < steps; step++) {
      for (int turn = step % threads == worker.index() ? delay : 0; turn > 0; turn--) {
        Thread.onSpinWait();
      }
      int[] before = rods[step & 1];
      int[] after = rods[~step & 1];
      relax(before, after, insideFrom, insideTo);
      relax(before, after, from, insideFrom);
      relax(before, after, insideTo, to);
      barrier.await(step + 1);
    }
  }

  private static void relax(int[] before, int[] after, int from, int to) {
    for (int cell = from; cell < to; cell++) {
      after[cell] = (before[cell - 1] + before[cell] + before[cell + 1]) / 3;
    }
  }

  @Override
  public void check() {
    int[] rod = start;
    for (int step = 0; step < steps; step++) {
      int[] next = rod.clone();
      relax(rod, next, 1, cells + 1);
      rod = next;
    }
    requireEqual(Arrays.mismatch(rods[steps & 1], rod), -1, "the first cell that differs");
  }

  @Override
  public void summarise(Report report) {
    Checksum checksum = new Checksum();
    for (int cell = 1; cell <= cells; cell++) {
      checksum.add(cell, rods[steps & 1][cell]);
    }
    report.put("checksum", checksum.value());
  }
}
