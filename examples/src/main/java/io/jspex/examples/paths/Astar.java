package io.jspex.examples.paths;

import io.jspex.Hint;
import io.jspex.Task;
import io.jspex.Tasks;
import io.jspex.examples.graph.Graph;

/**
 * A* as ordered tasks: {@link Sssp} with the distance plus the estimate as the timestamp.
 *
 * <p>The visit to the goal ends the search by throwing, which drops all later tasks. A flag would
 * be read by every task, and on Chronos a task may touch the changing data of its own node alone.
 */
final class Astar {
  /** Made beforehand: constructing an exception is no part of the search. */
  @SuppressWarnings("StaticAssignmentOfThrowable")
  private static final GoalReached GOAL_REACHED = new GoalReached();

  private static int[] first = {};
  private static int[] target = {};
  private static int[] weight = {};
  private static long[] distances = {};
  private static int goal;

  private static final class GoalReached extends RuntimeException {
    private static final long serialVersionUID = 1;

    GoalReached() {
      super(null, null, false, false);
    }
  }

  private Astar() {}

  static void search(Graph graph, Estimate estimate, int source, long[] result) {
    first = graph.first;
    target = graph.target;
    weight = graph.weight;
    distances = result;
    goal = estimate.goal();
    try {
      Tasks.run(() -> visit(estimate.from(source), source, 0, estimate));
    } catch (GoalReached expected) {
      // The goal's distance is stored.
    }
  }

  @Task
  static void visit(long estimatedTotal, @Hint int node, long distance, Estimate estimate) {
    if (distances[node] != Distances.UNSEEN) {
      return;
    }
    distances[node] = distance;
    if (node == goal) {
      throw GOAL_REACHED;
    }
    int end = first[node + 1];
    for (int arc = first[node]; arc < end; arc++) {
      int neighbour = target[arc];
      long through = distance + weight[arc];
      visit(through + estimate.from(neighbour), neighbour, through, estimate);
    }
  }
}
