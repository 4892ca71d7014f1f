package io.jspex.examples.forest;

import io.jspex.examples.command.Report;
import java.util.Arrays;

/**
 * Disjoint sets of nodes, united by rank. Paths are not compressed and no total is kept, so an edge
 * within one tree, as most are, writes nothing.
 */
final class Forest {
  /** A root has a negative entry: -1 minus its rank. */
  private final int[] parent;

  /** The weight of the edge by which a node ceased to be a root. */
  private final int[] linkWeight;

  Forest(int nodes) {
    parent = new int[nodes];
    linkWeight = new int[nodes];
    Arrays.fill(parent, -1);
  }

  /** Adds the edge unless it would close a cycle. */
  void offer(int one, int other, int weight) {
    int oneRoot = rootOf(one);
    int otherRoot = rootOf(other);
    if (oneRoot == otherRoot) {
      return;
    }
    boolean oneIsTaller = parent[oneRoot] < parent[otherRoot];
    int root = oneIsTaller ? oneRoot : otherRoot;
    int child = oneIsTaller ? otherRoot : oneRoot;
    if (parent[root] == parent[child]) {
      parent[root]--;
    }
    parent[child] = root;
    linkWeight[child] = weight;
  }

  private int rootOf(int node) {
    int[] parents = parent;
    int root = node;
    for (int above = parents[root]; above >= 0; above = parents[root]) {
      root = above;
    }
    return root;
  }

  void summarise(Report report) {
    long components = Arrays.stream(parent).filter(above -> above < 0).count();
    report.put("weight", Arrays.stream(linkWeight).asLongStream().sum());
    report.put("edges", parent.length - components);
    report.put("components", components);
  }
}
