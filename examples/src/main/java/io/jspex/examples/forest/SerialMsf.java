package io.jspex.examples.forest;

import java.util.Arrays;

/** The plain Kruskal, sort included, that the task version is checked and timed against. */
final class SerialMsf {
  private SerialMsf() {}

  static void span(Edges edges, Forest forest) {
    long[] byWeight = new long[edges.count()];
    for (int edge = 0; edge < byWeight.length; edge++) {
      byWeight[edge] = (long) edges.weight[edge] << Integer.SIZE | edge;
    }
    Arrays.sort(byWeight);
    for (long entry : byWeight) {
      int edge = (int) entry;
      forest.offer(edges.one[edge], edges.other[edge], (int) (entry >> Integer.SIZE));
    }
  }
}
