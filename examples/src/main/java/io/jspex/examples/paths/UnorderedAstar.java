package io.jspex.examples.paths;

import io.jspex.Hint;
import io.jspex.Task;
import io.jspex.Tasks;
import io.jspex.examples.graph.Graph;

/**
 * A* that is right in any order of execution: a node keeps the lowest distance offered, and visits
 * that cannot beat the best route so far are dropped, until none is left.
 *
 * <p>One shared bound would be touched by tasks of every object. So the objects are groups of
 * nodes, each with its own copy, and a better route is announced down a tree of the groups. A copy
 * that lags costs work, but never the answer.
 */
final class UnorderedAstar {
  /** More groups exclude each other less often, and make each announcement longer. */
  private static final int GROUPS = 1024;

  private static final int FAN_OUT = 8;

  private static int[] first = {};
  private static int[] target = {};
  private static int[] weight = {};
  private static long[] distances = {};
  private static long[] bounds = {};
  private static int goal;

  private UnorderedAstar() {}

  static void search(Graph graph, Estimate estimate, int source, long[] result) {
    first = graph.first;
    target = graph.target;
    weight = graph.weight;
    distances = result;
    bounds = Distances.unseen(GROUPS);
    goal = estimate.goal();
    Tasks.run(() -> visit(estimate.from(source), source % GROUPS, source, estimate));
  }

  @Task
  static void visit(long estimatedTotal, @Hint int group, int node, Estimate estimate) {
    long bound = bounds[group];
    if (estimatedTotal >= bound) {
      return;
    }
    long distance = estimatedTotal - estimate.from(node);
    if (distance >= distances[node]) {
      return;
    }
    distances[node] = distance;
    if (node == goal) {
      announce(distance, 0);
      return;
    }
    int end = first[node + 1];
    for (int arc = first[node]; arc < end; arc++) {
      int neighbour = target[arc];
      long total = distance + weight[arc] + estimate.from(neighbour);
      if (total < bound) {
        visit(total, neighbour % GROUPS, neighbour, estimate);
      }
    }
  }

  /** The route's length is the timestamp, so the news goes ahead of all that it prunes. */
  @Task
  static void announce(long routeLength, @Hint int group) {
    if (routeLength >= bounds[group]) {
      return;
    }
    bounds[group] = routeLength;
    int end = Math.min(GROUPS, FAN_OUT * (group + 1) + 1);
    for (int child = FAN_OUT * group + 1; child < end; child++) {
      announce(routeLength, child);
    }
  }
}
