package io.jspex.examples.flow;

import java.util.Arrays;

/**
 * The plain push-relabel that the task version is checked and timed against: first in, first out,
 * with a search from the sink after as many relabels as there are nodes.
 */
final class SerialMaxflow {
  private final int nodes;
  private final int source;
  private final int sink;
  private final int[] first;
  private final int[] target;
  private final int[] reverse;
  private final long[] residual;
  private final long[] excess;

  /** {@link #nodes} for a node that has no way to the sink. */
  private final int[] height;

  private final int[] searchQueue;

  /** A ring of the nodes that await a discharge; the sink never does, so it is never full. */
  private final int[] active;

  private int head;
  private int tail;
  private int relabelsSinceSearch;

  SerialMaxflow(Network network) {
    nodes = network.nodes;
    source = network.source;
    sink = network.sink;
    first = network.first;
    target = network.target;
    reverse = network.reverse;
    residual = network.residual;
    excess = new long[nodes];
    height = new int[nodes];
    searchQueue = new int[nodes];
    active = new int[nodes];
  }

  void solve() {
    for (int arc = first[source]; arc < first[source + 1]; arc++) {
      if (residual[arc] > 0) {
        send(arc, residual[arc]);
      }
    }
    measureHeights();
    while (head != tail) {
      int node = active[head];
      head = (head + 1) % nodes;
      if (height[node] < nodes) {
        discharge(node);
      }
      if (relabelsSinceSearch == nodes) {
        measureHeights();
      }
    }
  }

  private void discharge(int node) {
    long left = excess[node];
    int ownHeight = height[node];
    int lowestNeighbour = nodes;
    int end = first[node + 1];
    for (int arc = first[node]; arc < end && left > 0; arc++) {
      if (residual[arc] > 0) {
        int neighbourHeight = height[target[arc]];
        if (neighbourHeight < ownHeight) {
          long amount = Math.min(left, residual[arc]);
          left -= amount;
          send(arc, amount);
        } else if (neighbourHeight < lowestNeighbour) {
          lowestNeighbour = neighbourHeight;
        }
      }
    }
    excess[node] = left;
    if (left > 0) {
      height[node] = Math.min(nodes, lowestNeighbour + 1);
      relabelsSinceSearch++;
      activate(node);
    }
  }

  private void send(int arc, long amount) {
    int receiver = target[arc];
    residual[arc] -= amount;
    residual[reverse[arc]] += amount;
    if (excess[receiver] == 0 && receiver != sink) {
      activate(receiver);
    }
    excess[receiver] += amount;
  }

  private void activate(int node) {
    active[tail] = node;
    tail = (tail + 1) % nodes;
  }

  private void measureHeights() {
    relabelsSinceSearch = 0;
    Arrays.fill(height, nodes);
    height[sink] = 0;
    searchQueue[0] = sink;
    int found = 1;
    for (int next = 0; next < found; next++) {
      int node = searchQueue[next];
      int end = first[node + 1];
      for (int arc = first[node]; arc < end; arc++) {
        int neighbour = target[arc];
        if (height[neighbour] == nodes && residual[reverse[arc]] > 0) {
          height[neighbour] = height[node] + 1;
          searchQueue[found++] = neighbour;
        }
      }
    }
  }
}
