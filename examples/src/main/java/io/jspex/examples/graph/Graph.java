package io.jspex.examples.graph;

import java.util.Arrays;

/**
 * A directed graph in compressed sparse rows. Nodes are numbered from 0 in the order of their ids.
 * Self loops and repeated arcs are kept, and an undirected edge is two arcs.
 */
public final class Graph {
  public static final int MAX_NODES = 50_000_000;
  public static final int MAX_ARCS = 500_000_000;
  public static final int MAX_WEIGHT = Integer.MAX_VALUE;

  /** Node n's arcs are {@code first[n]} up to, but not including, {@code first[n + 1]}. */
  public final int[] first;

  public final int[] target;

  /** Never negative. */
  public final int[] weight;

  /** Each node's id in the file; rising. */
  private final long[] ids;

  Graph(int[] first, int[] target, int[] weight, long[] ids) {
    this.first = first;
    this.target = target;
    this.weight = weight;
    this.ids = ids;
  }

  public int nodes() {
    return ids.length;
  }

  public long idOf(int node) {
    return ids[node];
  }

  /** The node that the file calls {@code id}; negative if there is none. */
  public int nodeOf(long id) {
    return Arrays.binarySearch(ids, id);
  }
}
