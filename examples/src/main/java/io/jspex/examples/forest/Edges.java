package io.jspex.examples.forest;

import io.jspex.examples.graph.SimpleGraph;

/** A graph's edges, each listed once, and not sorted by weight. */
final class Edges {
  final int[] one;
  final int[] other;
  final int[] weight;

  Edges(SimpleGraph graph) {
    int count = graph.target.length / 2;
    one = new int[count];
    other = new int[count];
    weight = new int[count];
    int edge = 0;
    for (int node = 0; node < graph.nodes(); node++) {
      for (int arc = graph.first[node]; arc < graph.first[node + 1]; arc++) {
        if (node < graph.target[arc]) {
          one[edge] = node;
          other[edge] = graph.target[arc];
          weight[edge++] = graph.weight[arc];
        }
      }
    }
  }

  int count() {
    return weight.length;
  }
}
