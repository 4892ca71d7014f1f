package io.jspex.examples.paths;

import io.jspex.Hint;
import io.jspex.Task;
import io.jspex.Tasks;
import io.jspex.examples.graph.Graph;

/** Breadth-first search as ordered tasks: {@link Sssp} with the level as the timestamp. */
final class Bfs {
  private static int[] first = {};
  private static int[] target = {};
  private static long[] levels = {};

  private Bfs() {}

  static void search(Graph graph, int source, long[] result) {
    first = graph.first;
    target = graph.target;
    levels = result;
    Tasks.run(() -> visit(0, source));
  }

  @Task
  static void visit(long level, @Hint int node) {
    if (levels[node] != Distances.UNSEEN) {
      return;
    }
    levels[node] = level;
    int end = first[node + 1];
    for (int arc = first[node]; arc < end; arc++) {
      visit(level + 1, target[arc]);
    }
  }
}
