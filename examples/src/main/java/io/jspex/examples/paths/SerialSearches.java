package io.jspex.examples.paths;

import io.jspex.examples.collect.MinHeap;
import io.jspex.examples.graph.Graph;

/** The plain searches that the task versions are checked and timed against. */
final class SerialSearches {
  private SerialSearches() {}

  /** Queues a node only when its distance improves, and skips the entries that this outdates. */
  static void dijkstra(Graph graph, int source, long[] distances) {
    int[] first = graph.first;
    int[] target = graph.target;
    int[] weight = graph.weight;
    MinHeap heap = new MinHeap();
    distances[source] = 0;
    heap.add(0, source);
    while (!heap.isEmpty()) {
      long distance = heap.minKey();
      int node = heap.removeMin();
      if (distance > distances[node]) {
        continue;
      }
      int end = first[node + 1];
      for (int arc = first[node]; arc < end; arc++) {
        int neighbour = target[arc];
        long through = distance + weight[arc];
        if (through < distances[neighbour]) {
          distances[neighbour] = through;
          heap.add(through, neighbour);
        }
      }
    }
  }

  static void breadthFirst(Graph graph, int source, long[] levels) {
    int[] first = graph.first;
    int[] target = graph.target;
    int[] queue = new int[graph.nodes()];
    int tail = 0;
    levels[source] = 0;
    queue[tail++] = source;
    for (int head = 0; head < tail; head++) {
      int node = queue[head];
      long nextLevel = levels[node] + 1;
      int end = first[node + 1];
      for (int arc = first[node]; arc < end; arc++) {
        int neighbour = target[arc];
        if (levels[neighbour] == Distances.UNSEEN) {
          levels[neighbour] = nextLevel;
          queue[tail++] = neighbour;
        }
      }
    }
  }
}
