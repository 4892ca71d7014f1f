package io.jspex.examples.paths;

import io.jspex.examples.collect.MinHeap;
import io.jspex.examples.graph.Graph;

/** The plain A* that the task versions are checked and timed against. */
final class SerialAstar {
  private SerialAstar() {}

  /** Queues a node only when its distance improves, and expands it only once. */
  static void search(Graph graph, Estimate estimate, int source, long[] distances) {
    int[] first = graph.first;
    int[] target = graph.target;
    int[] weight = graph.weight;
    int goal = estimate.goal();
    boolean[] expanded = new boolean[graph.nodes()];
    MinHeap heap = new MinHeap();
    distances[source] = 0;
    heap.add(estimate.from(source), source);
    while (!heap.isEmpty()) {
      int node = heap.removeMin();
      if (node == goal) {
        return;
      }
      if (expanded[node]) {
        continue;
      }
      expanded[node] = true;
      long distance = distances[node];
      int end = first[node + 1];
      for (int arc = first[node]; arc < end; arc++) {
        int neighbour = target[arc];
        long through = distance + weight[arc];
        if (through < distances[neighbour]) {
          distances[neighbour] = through;
          heap.add(through + estimate.from(neighbour), neighbour);
        }
      }
    }
  }
}
