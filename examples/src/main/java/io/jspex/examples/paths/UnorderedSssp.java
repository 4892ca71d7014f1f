package io.jspex.examples.paths;

import io.jspex.Hint;
import io.jspex.Task;
import io.jspex.Tasks;
import io.jspex.examples.graph.Graph;

/**
 * {@link Sssp} for machines that roll nothing back, after "Chronos: Efficient Speculative
 * Parallelism for Accelerators" (Abeydeera and Sanchez, 2020). A node keeps the lowest distance
 * offered, so a visit that comes too early costs work, but never the answer.
 */
final class UnorderedSssp {
  private static int[] first = {};
  private static int[] target = {};
  private static int[] weight = {};
  private static long[] distances = {};

  private UnorderedSssp() {}

  static void search(Graph graph, int source, long[] result) {
    first = graph.first;
    target = graph.target;
    weight = graph.weight;
    distances = result;
    Tasks.run(() -> visit(0, source));
  }

  @Task
  static void visit(long distance, @Hint int node) {
    if (distance >= distances[node]) {
      return;
    }
    distances[node] = distance;
    int end = first[node + 1];
    for (int arc = first[node]; arc < end; arc++) {
      visit(distance + weight[arc], target[arc]);
    }
  }
}
