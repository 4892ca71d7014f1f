package io.jspex.examples.graph;

import java.util.Random;

/**
 * Generates Kronecker (R-MAT) graphs with Graph500's probabilities. Like social networks they have
 * a few hubs and many nodes with hardly an edge.
 */
public final class Kronecker {
  public static final int MAX_NODES = 10_000_000;

  private static final int ARCS_PER_NODE = 16;
  private static final int HEAVIEST_ARC = 255;

  // Of 100 arcs, 57 fall in the adjacency matrix's first quadrant, and 19, 19 and 5 in the others.
  private static final int UP_TO_TOP_LEFT = 57;
  private static final int UP_TO_TOP_RIGHT = 76;
  private static final int UP_TO_BOTTOM_LEFT = 95;

  private Kronecker() {}

  /** Ids start at 0, and are shuffled so that the hubs are not neighbours in memory. */
  public static Graph generate(int nodes, long seed) {
    Random random = new Random(seed);
    ArcList arcs = new ArcList();
    while (arcs.size() < ARCS_PER_NODE * nodes) {
      int from = 0;
      int to = 0;
      for (int bit = 1; bit < nodes; bit *= 2) {
        int draw = random.nextInt(100);
        boolean bottom = draw >= UP_TO_TOP_RIGHT;
        boolean right = draw >= (bottom ? UP_TO_BOTTOM_LEFT : UP_TO_TOP_LEFT);
        from += bottom ? bit : 0;
        to += right ? bit : 0;
      }
      if (from < nodes && to < nodes) {
        arcs.add(from, to, 1 + random.nextInt(HEAVIEST_ARC));
      }
    }
    arcs.renumber(Permutations.random(nodes, random));
    return arcs.toGraph(nodes, 0);
  }
}
