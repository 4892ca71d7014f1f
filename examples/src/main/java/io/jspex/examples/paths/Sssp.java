package io.jspex.examples.paths;

import io.jspex.Hint;
import io.jspex.Task;
import io.jspex.Tasks;
import io.jspex.examples.graph.Graph;

/**
 * Dijkstra's algorithm as ordered tasks, after "A Scalable Architecture for Ordered Parallelism"
 * (Jeffrey, Subramanian, Yan, Emer and Sanchez, 2015). The timestamp is the length of a path, so
 * the first visit to a node fixes its distance, and the task queues stand in for the priority
 * queue.
 */
final class Sssp {
  private static int[] first = {};
  private static int[] target = {};
  private static int[] weight = {};
  private static long[] distances = {};

  private Sssp() {}

  static void search(Graph graph, int source, long[] result) {
    first = graph.first;
    target = graph.target;
    weight = graph.weight;
    distances = result;
    Tasks.run(() -> visit(0, source));
  }

  @Task
  static void visit(long distance, @Hint int node) {
    if (distances[node] != Distances.UNSEEN) {
      return;
    }
    distances[node] = distance;
    int end = first[node + 1];
    for (int arc = first[node]; arc < end; arc++) {
      visit(distance + weight[arc], target[arc]);
    }
  }
}
