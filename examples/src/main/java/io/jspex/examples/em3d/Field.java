package io.jspex.examples.em3d;

import io.jspex.examples.kernel.Reals;
import io.jspex.examples.threads.Worker;
import java.util.Random;

/**
 * One side of the graph: a value at each node, and the nodes of the other side that it depends on.
 */
final class Field {
  static final int DEGREE = 2;

  /** The graph is laid out for this many processors, however many threads there are. */
  private static final int PARTS = 16;

  /** A remote neighbour is at most this many parts away. */
  private static final int SPAN = 5;

  private static final double SHARE_REMOTE = 0.15;
  private static final double MAX_WEIGHT = 0.25;

  final double[] values;
  final int[] neighbours;
  final double[] weights;

  /** Both sides have the same number of nodes. */
  Field(int nodes, Random random) {
    values = Reals.random(nodes, random);
    weights =
        random.doubles((long) nodes * DEGREE).map(fraction -> fraction * MAX_WEIGHT).toArray();
    neighbours = new int[nodes * DEGREE];
    int parts = Math.min(PARTS, nodes);
    for (int part = 0; part < parts; part++) {
      int end = DEGREE * Worker.shareStart(nodes, part + 1, parts);
      for (int edge = DEGREE * Worker.shareStart(nodes, part, parts); edge < end; edge++) {
        int away = random.nextDouble() < SHARE_REMOTE ? 1 + random.nextInt(SPAN) : 0;
        int owner = Math.floorMod(random.nextBoolean() ? part + away : part - away, parts);
        int first = Worker.shareStart(nodes, owner, parts);
        neighbours[edge] =
            first + random.nextInt(Worker.shareStart(nodes, owner + 1, parts) - first);
      }
    }
  }

  void update(Worker worker, double[] other) {
    int end = worker.to(values.length);
    for (int node = worker.from(values.length); node < end; node++) {
      double value = values[node];
      for (int edge = node * DEGREE; edge < (node + 1) * DEGREE; edge++) {
        value -= weights[edge] * other[neighbours[edge]];
      }
      values[node] = value;
    }
  }
}
