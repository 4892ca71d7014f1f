package io.jspex.examples.graph;

import io.jspex.examples.input.TextInput;
import java.nio.file.Path;
import java.util.Random;

/** A graph whose weights are capacities, and two different nodes of it. */
public record FlowProblem(Graph graph, int source, int sink) {
  /** Keeps the capacities within a frame below 2^31. */
  public static final int MAX_GENERATED_NODES = 10_000_000;

  private static final int WIDEST_LINK = 1000;

  public static FlowProblem read(Path file) {
    return TextInput.read(file, input -> new FlowReader(input).read());
  }

  /**
   * A wide network of Goldfarb and Grigoriadis's RMF family, of about {@code nodes} nodes: a stack
   * of square frames. A frame is a grid of ample arcs, and narrow ones link its nodes to a random
   * permutation of the next frame's. Flow goes from the first corner to the last.
   */
  public static FlowProblem generate(int nodes, long seed) {
    Random random = new Random(seed);
    int frames = Math.max(2, (int) Math.round(StrictMath.pow(nodes, 0.2)));
    int side = (int) Math.round(Math.sqrt((double) nodes / frames));
    int area = side * side;
    int ample = WIDEST_LINK * area;
    ArcList arcs = new ArcList();
    for (int frame = 0; frame < frames; frame++) {
      int[] links = Permutations.random(area, random);
      for (int cell = 0; cell < area; cell++) {
        int node = frame * area + cell;
        if (cell % side > 0) {
          arcs.addBothWays(node, node - 1, ample);
        }
        if (cell >= side) {
          arcs.addBothWays(node, node - side, ample);
        }
        if (frame + 1 < frames) {
          arcs.add(node, (frame + 1) * area + links[cell], 1 + random.nextInt(WIDEST_LINK));
        }
      }
    }
    return new FlowProblem(arcs.toGraph(frames * area, 1), 0, frames * area - 1);
  }
}
