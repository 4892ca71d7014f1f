package io.jspex.examples.flow;

import io.jspex.examples.graph.FlowProblem;
import io.jspex.examples.graph.Graph;
import io.jspex.examples.graph.SimpleGraph;

/** A residual network: one arc each way between neighbours, with parallel capacities added up. */
final class Network {
  final int nodes;
  final int source;
  final int sink;
  final int[] first;
  final int[] target;
  final int[] reverse;

  /** What each arc can still carry. Solving changes it. */
  final long[] residual;

  private final long capacityOutOfSink;

  Network(FlowProblem problem) {
    Graph graph = problem.graph();
    SimpleGraph pairs = new SimpleGraph(graph);
    nodes = graph.nodes();
    source = problem.source();
    sink = problem.sink();
    first = pairs.first;
    target = pairs.target;
    reverse = new int[target.length];
    residual = new long[target.length];
    for (int node = 0; node < nodes; node++) {
      for (int arc = first[node]; arc < first[node + 1]; arc++) {
        reverse[arc] = pairs.arc(target[arc], node);
      }
      for (int arc = graph.first[node]; arc < graph.first[node + 1]; arc++) {
        if (graph.target[arc] != node) {
          residual[pairs.arc(node, graph.target[arc])] += graph.weight[arc];
        }
      }
    }
    capacityOutOfSink = residualOutOfSink();
  }

  long flowIntoSink() {
    return residualOutOfSink() - capacityOutOfSink;
  }

  private long residualOutOfSink() {
    long total = 0;
    for (int arc = first[sink]; arc < first[sink + 1]; arc++) {
      total += residual[arc];
    }
    return total;
  }
}
