package io.jspex.examples.graph;

import io.jspex.examples.input.TextInput;
import java.nio.file.Path;
import java.util.Random;

/** A graph whose nodes have places in a plane. */
public final class RoadMap {
  private static final int BLOCK_LENGTH = 1000;

  /** A generated road is longer than the straight line by up to this share. */
  private static final double MAX_DETOUR = 0.5;

  public final Graph graph;
  public final int[] x;
  public final int[] y;

  RoadMap(Graph graph, int[] x, int[] y) {
    this.graph = graph;
    this.x = x;
    this.y = y;
  }

  public static RoadMap read(Graph graph, Path coordinates) {
    return TextInput.read(coordinates, input -> new CoordinatesReader(input, graph).read());
  }

  /** A square grid of winding two-way roads, each junction at a random place in its block. */
  public static RoadMap generate(int nodes, long seed) {
    Random random = new Random(seed);
    int width = (int) Math.ceil(Math.sqrt(nodes));
    int[] x = new int[nodes];
    int[] y = new int[nodes];
    ArcList arcs = new ArcList();
    for (int node = 0; node < nodes; node++) {
      x[node] = node % width * BLOCK_LENGTH + random.nextInt(BLOCK_LENGTH);
      y[node] = node / width * BLOCK_LENGTH + random.nextInt(BLOCK_LENGTH);
      if (node % width > 0) {
        arcs.addBothWays(node, node - 1, winding(straightLine(x, y, node, node - 1), random));
      }
      if (node >= width) {
        int above = node - width;
        arcs.addBothWays(node, above, winding(straightLine(x, y, node, above), random));
      }
    }
    return new RoadMap(arcs.toGraph(nodes, 0), x, y);
  }

  public double straightLine(int one, int other) {
    return straightLine(x, y, one, other);
  }

  private static double straightLine(int[] x, int[] y, int one, int other) {
    double across = (double) x[one] - x[other];
    double down = (double) y[one] - y[other];
    return Math.sqrt(across * across + down * down);
  }

  private static int winding(double straightLine, Random random) {
    return (int) Math.ceil(straightLine * (1 + MAX_DETOUR * random.nextDouble()));
  }
}
