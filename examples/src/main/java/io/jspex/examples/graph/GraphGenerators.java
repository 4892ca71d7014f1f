package io.jspex.examples.graph;

import java.util.Random;

/**
 * Connected, undirected, planar graphs with ids from 0. Like maps and meshes they are deep: a
 * search from node 0, a corner, has a narrow front and many levels.
 */
public final class GraphGenerators {
  private static final int LONGEST_ROAD = 1000;

  private GraphGenerators() {}

  /** A square grid of two-way roads with random lengths. Its last row may be short. */
  public static Graph roadGrid(int nodes, long seed) {
    Random random = new Random(seed);
    int width = (int) Math.ceil(Math.sqrt(nodes));
    ArcList arcs = new ArcList();
    for (int node = 0; node < nodes; node++) {
      if ((node + 1) % width != 0 && node + 1 < nodes) {
        arcs.addBothWays(node, node + 1, 1 + random.nextInt(LONGEST_ROAD));
      }
      if (node + width < nodes) {
        arcs.addBothWays(node, node + width, 1 + random.nextInt(LONGEST_ROAD));
      }
    }
    return arcs.toGraph(nodes, 0);
  }

  /** A square grid of unit edges, each cell cut into two triangles by a random diagonal. */
  public static Graph triangleMesh(int nodes, long seed) {
    Random random = new Random(seed);
    int width = (int) Math.ceil(Math.sqrt(nodes));
    ArcList arcs = new ArcList();
    for (int node = 0; node < nodes; node++) {
      boolean hasRight = (node + 1) % width != 0 && node + 1 < nodes;
      int below = node + width;
      if (hasRight) {
        arcs.addBothWays(node, node + 1, 1);
      }
      if (below < nodes) {
        arcs.addBothWays(node, below, 1);
      }
      if (hasRight && below + 1 < nodes) {
        int slant = random.nextInt(2);
        arcs.addBothWays(node + slant, below + 1 - slant, 1);
      }
    }
    return arcs.toGraph(nodes, 0);
  }
}
