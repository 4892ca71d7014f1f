package io.jspex.examples.particles;

import io.jspex.examples.threads.Worker;
import java.util.Arrays;

/** A periodic box cut into cubic cells, each with a linked list of the particles inside it. */
final class CellLists {
  static final int END = -1;

  private final int perSide;
  private final double cellsPerLength;
  private final int[] cellOf;
  private final int[] first;
  private final int[] next;

  CellLists(int particles, double boxSide, int perSide) {
    this.perSide = perSide;
    cellsPerLength = perSide / boxSide;
    cellOf = new int[particles];
    first = new int[perSide * perSide * perSide];
    next = new int[particles];
  }

  void locate(int particle, double x, double y, double z) {
    cellOf[particle] = (along(z) * perSide + along(y)) * perSide + along(x);
  }

  private int along(double coordinate) {
    return Math.min((int) (coordinate * cellsPerLength), perSide - 1);
  }

  /**
   * Lists the particles of this thread's cells. Looking at every particle needs no locks, and gives
   * each list one order, so forces add up alike on any number of threads.
   */
  void link(Worker worker) {
    int from = worker.from(first.length);
    int to = worker.to(first.length);
    Arrays.fill(first, from, to, END);
    for (int particle = 0; particle < cellOf.length; particle++) {
      int cell = cellOf[particle];
      if (cell >= from && cell < to) {
        next[particle] = first[cell];
        first[cell] = particle;
      }
    }
  }

  /** Fills {@code cells} with the particle's own cell and the 26 around it. */
  void surround(int particle, int[] cells) {
    int x = cellOf[particle] % perSide + perSide;
    int y = cellOf[particle] / perSide % perSide + perSide;
    int z = cellOf[particle] / perSide / perSide + perSide;
    int count = 0;
    for (int plane = z - 1; plane <= z + 1; plane++) {
      for (int line = y - 1; line <= y + 1; line++) {
        int lineStart = (plane % perSide * perSide + line % perSide) * perSide;
        for (int place = x - 1; place <= x + 1; place++) {
          cells[count++] = lineStart + place % perSide;
        }
      }
    }
  }

  int firstIn(int cell) {
    return first[cell];
  }

  int after(int particle) {
    return next[particle];
  }
}
