package io.jspex.examples.paths;

import io.jspex.examples.graph.Graph;
import io.jspex.examples.graph.RoadMap;

/**
 * A*'s estimate of the distance left: the straight line, at the lowest weight per unit of length of
 * any arc. So it falls along no arc by more than the arc's weight, whatever the map's units and
 * projection, and a child's timestamp is never below its parent's.
 */
final class Estimate {
  /** Covers rounding: a line errs by under 2^-18, and two different places are at least 1 apart. */
  private static final double MARGIN = 1 - 0x1p-14;

  /** Leaves room to add a distance. */
  private static final long CEILING = 1L << 60;

  private final RoadMap map;
  private final int goal;
  private final double scale;

  Estimate(RoadMap map, int goal) {
    this.map = map;
    this.goal = goal;
    this.scale = MARGIN * lowestWeightPerLength(map);
  }

  long from(int node) {
    return Math.min(CEILING, (long) (scale * map.straightLine(node, goal)));
  }

  int goal() {
    return goal;
  }

  double scale() {
    return scale;
  }

  private static double lowestWeightPerLength(RoadMap map) {
    Graph graph = map.graph;
    double lowest = Double.POSITIVE_INFINITY;
    for (int node = 0; node < graph.nodes(); node++) {
      for (int arc = graph.first[node]; arc < graph.first[node + 1]; arc++) {
        double length = map.straightLine(node, graph.target[arc]);
        if (length > 0) {
          lowest = Math.min(lowest, graph.weight[arc] / length);
        }
      }
    }
    return Double.isInfinite(lowest) ? 0 : lowest;
  }
}
