package io.jspex.examples.forest;

import io.jspex.Task;
import io.jspex.Tasks;

/**
 * Kruskal's algorithm as ordered tasks, after "A Scalable Architecture for Ordered Parallelism"
 * (Jeffrey, Subramanian, Yan, Emer and Sanchez, 2015): a task for each edge, with its weight as the
 * timestamp, so that the task queues do the sorting. A task follows parents across the whole
 * forest, so it has no one object to give as a hint.
 */
final class Msf {
  private static final int FAN_OUT = 8;

  private final Edges edges;
  private final Forest forest;

  private Msf(Edges edges, Forest forest) {
    this.edges = edges;
    this.forest = forest;
  }

  static void span(Edges edges, Forest forest) {
    Msf msf = new Msf(edges, forest);
    Tasks.run(() -> msf.enqueueEdges(0, 0, edges.count()));
  }

  /** The root is not timed, so enqueuing the edges from there would hide part of the sort. */
  @Task
  void enqueueEdges(long timestamp, int from, int to) {
    if (to - from <= FAN_OUT) {
      for (int edge = from; edge < to; edge++) {
        offer(edges.weight[edge], edges.one[edge], edges.other[edge]);
      }
      return;
    }
    int step = FAN_OUT;
    while ((to - from - 1) / step >= FAN_OUT) {
      step *= FAN_OUT;
    }
    for (int start = from; start < to; start += step) {
      enqueueEdges(timestamp, start, Math.min(to, start + step));
    }
  }

  @Task
  void offer(int weight, int one, int other) {
    forest.offer(one, other, weight);
  }
}
