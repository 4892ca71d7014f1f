package io.jspex.examples.color;

import io.jspex.examples.graph.SimpleGraph;
import java.util.Arrays;

/** The plain first fit, sort included, that the task version is checked and timed against. */
final class SerialColor {
  private SerialColor() {}

  static void colour(SimpleGraph graph, int[] colours) {
    int[] first = graph.first;
    int[] target = graph.target;
    int nodes = graph.nodes();
    // No node needs this colour, so neighbours that still have it take nothing away.
    Arrays.fill(colours, nodes);
    int[] lastDeniedTo = new int[nodes + 1];
    Arrays.fill(lastDeniedTo, -1);
    for (int node : byFallingDegree(graph)) {
      int end = first[node + 1];
      for (int arc = first[node]; arc < end; arc++) {
        lastDeniedTo[colours[target[arc]]] = node;
      }
      int colour = 0;
      while (lastDeniedTo[colour] == node) {
        colour++;
      }
      colours[node] = colour;
    }
  }

  /** A counting sort, so equal degrees stay in order of id. */
  private static int[] byFallingDegree(SimpleGraph graph) {
    int nodes = graph.nodes();
    int[] withAtLeast = new int[nodes];
    for (int node = 0; node < nodes; node++) {
      withAtLeast[graph.degree(node)]++;
    }
    for (int degree = nodes - 1; degree > 0; degree--) {
      withAtLeast[degree - 1] += withAtLeast[degree];
    }
    int[] order = new int[nodes];
    for (int node = nodes - 1; node >= 0; node--) {
      order[--withAtLeast[graph.degree(node)]] = node;
    }
    return order;
  }
}
