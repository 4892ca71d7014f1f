package io.jspex.examples.graph;

import io.jspex.examples.collect.IntList;
import io.jspex.examples.input.TextInput;
import java.util.Arrays;

/** Arcs in the order read. It grows with what a file holds, never with what the file claims. */
final class ArcList {
  private final IntList from = new IntList();
  private final IntList to = new IntList();
  private final IntList weights = new IntList();

  int size() {
    return from.size();
  }

  void add(int fromNode, int toNode, int weight) {
    from.add(fromNode);
    to.add(toNode);
    weights.add(weight);
  }

  void addBothWays(int one, int other, int weight) {
    add(one, other, weight);
    add(other, one, weight);
  }

  /** Refuses the line that has just added one arc too many. */
  void checkLimit(TextInput input) {
    if (size() > Graph.MAX_ARCS) {
      throw input.error("more than " + Graph.MAX_ARCS + " arcs");
    }
  }

  /** Replaces each node n with {@code newNumbers[n]}. */
  void renumber(int[] newNumbers) {
    for (int arc = 0; arc < size(); arc++) {
      from.set(arc, newNumbers[from.get(arc)]);
      to.set(arc, newNumbers[to.get(arc)]);
    }
  }

  /** Builds a graph whose ids count up from {@code firstId}. */
  Graph toGraph(int nodes, int firstId) {
    long[] ids = new long[nodes];
    Arrays.setAll(ids, node -> (long) firstId + node);
    return toGraph(ids);
  }

  /** A counting sort, so each node's arcs keep their order. */
  Graph toGraph(long[] ids) {
    int[] first = new int[ids.length + 1];
    for (int arc = 0; arc < size(); arc++) {
      first[from.get(arc)]++;
    }
    for (int node = 0; node < ids.length; node++) {
      first[node + 1] += first[node];
    }
    int[] target = new int[size()];
    int[] weight = new int[size()];
    for (int arc = size() - 1; arc >= 0; arc--) {
      int slot = --first[from.get(arc)];
      target[slot] = to.get(arc);
      weight[slot] = weights.get(arc);
    }
    return new Graph(first, target, weight, ids);
  }
}
