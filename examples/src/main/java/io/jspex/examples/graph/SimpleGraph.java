package io.jspex.examples.graph;

import java.util.Arrays;

/**
 * A graph with direction, self loops and repeated arcs taken out. Each edge is two arcs, and has
 * the lowest weight of those that it replaces. The arrays are as in {@link Graph}, with each node's
 * neighbours in rising order.
 */
public final class SimpleGraph {
  public final int[] first;
  public final int[] target;
  public final int[] weight;

  public SimpleGraph(Graph graph) {
    int nodes = graph.nodes();
    int[] rowStart = new int[nodes + 1];
    long[] entries = listAtBothEnds(graph, rowStart);
    first = new int[nodes + 1];
    int kept = 0;
    for (int node = 0; node < nodes; node++) {
      Arrays.sort(entries, rowStart[node], rowStart[node + 1]);
      int previous = -1;
      for (int i = rowStart[node]; i < rowStart[node + 1]; i++) {
        int neighbour = neighbourOf(entries[i]);
        if (neighbour != node && neighbour != previous) {
          entries[kept++] = entries[i];
        }
        previous = neighbour;
      }
      first[node + 1] = kept;
    }
    target = new int[kept];
    weight = new int[kept];
    Arrays.setAll(target, arc -> neighbourOf(entries[arc]));
    Arrays.setAll(weight, arc -> (int) entries[arc]);
  }

  public int nodes() {
    return first.length - 1;
  }

  public int degree(int node) {
    return first[node + 1] - first[node];
  }

  /** The arc between two nodes; negative if there is none. */
  public int arc(int from, int to) {
    return Arrays.binarySearch(target, first[from], first[from + 1], to);
  }

  /** Groups the entries by node, and fills in where each group starts. */
  private static long[] listAtBothEnds(Graph graph, int[] rowStart) {
    for (int neighbour : graph.target) {
      rowStart[neighbour]++;
    }
    for (int node = 0; node < graph.nodes(); node++) {
      rowStart[node] += graph.first[node + 1] - graph.first[node];
      rowStart[node + 1] += rowStart[node];
    }
    long[] entries = new long[2 * graph.target.length];
    for (int node = 0; node < graph.nodes(); node++) {
      for (int arc = graph.first[node]; arc < graph.first[node + 1]; arc++) {
        entries[--rowStart[node]] = entry(graph.target[arc], graph.weight[arc]);
        entries[--rowStart[graph.target[arc]]] = entry(node, graph.weight[arc]);
      }
    }
    return entries;
  }

  /** Entries sort by neighbour, and then by weight. */
  private static long entry(int neighbour, int weight) {
    return (long) neighbour << Integer.SIZE | weight;
  }

  private static int neighbourOf(long entry) {
    return (int) (entry >> Integer.SIZE);
  }
}
