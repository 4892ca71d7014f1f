package io.jspex.examples.gpu;

import io.jspex.examples.command.Example;
import io.jspex.examples.command.Option;
import io.jspex.examples.kernel.Reals;
import io.jspex.examples.kernel.Size;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntConsumer;

/**
 * Each edge moves a flux of mass, momentum and energy between its two nodes, as in Listing 2 of
 * GPU-TLS. The flux is Rusanov's, for Euler's equations along the edge.
 */
public final class Cfd extends CountedLoop {
  private static final int FIELDS = 3;
  private static final int WIDTH = 64;
  private static final double GAMMA = 1.4;
  private static final Option MESH =
      new Option("--mesh", "", "take a grid's edges, which share nodes, instead of a matching");

  final double[] changes;

  private final double[] state;
  private final int[] lefts;
  private final int[] rights;

  Cfd(int edges, boolean mesh, Random random) {
    super(edges);
    lefts = new int[edges];
    rights = new int[edges];
    Arrays.setAll(lefts, edge -> mesh ? edge / 2 : 2 * edge);
    Arrays.setAll(rights, edge -> lefts[edge] + (mesh && edge % 2 == 1 ? WIDTH : 1));
    int nodes = mesh ? edges / 2 + WIDTH + 1 : 2 * edges;
    state = new double[FIELDS * nodes];
    changes = new double[FIELDS * nodes];
    for (int node = 0; node < nodes; node++) {
      state[FIELDS * node] = 1 + random.nextDouble();
      state[FIELDS * node + 1] = random.nextDouble() - 0.5;
      state[FIELDS * node + 2] = 2 + random.nextDouble();
    }
  }

  public static Example example() {
    return new LoopExample(
        "cfd",
        "fluid dynamics: each edge updates both its nodes",
        new Size("edges", 7168, 10_000_000),
        List.of(MESH),
        (size, random, options) -> new Cfd(size, options.has(MESH), random));
  }

  @Override
  protected IntConsumer body() {
    return bodyOf(state, changes, lefts, rights);
  }

  private static IntConsumer bodyOf(double[] state, double[] changes, int[] lefts, int[] rights) {
    return edge -> {
      int left = FIELDS * lefts[edge];
      int right = FIELDS * rights[edge];
      double massL = state[left];
      double momentumL = state[left + 1];
      double energyL = state[left + 2];
      double massR = state[right];
      double momentumR = state[right + 1];
      double energyR = state[right + 2];
      double speedL = momentumL / massL;
      double speedR = momentumR / massR;
      double pressureL = (GAMMA - 1) * (energyL - momentumL * speedL / 2);
      double pressureR = (GAMMA - 1) * (energyR - momentumR * speedR / 2);
      double wave =
          Math.max(
              Math.abs(speedL) + Math.sqrt(GAMMA * pressureL / massL),
              Math.abs(speedR) + Math.sqrt(GAMMA * pressureR / massR));
      double mass = momentumL + momentumR - wave * (massR - massL);
      double momentum =
          momentumL * speedL
              + pressureL
              + momentumR * speedR
              + pressureR
              - wave * (momentumR - momentumL);
      double energy =
          speedL * (energyL + pressureL)
              + speedR * (energyR + pressureR)
              - wave * (energyR - energyL);
      changes[left] -= mass / 2;
      changes[left + 1] -= momentum / 2;
      changes[left + 2] -= energy / 2;
      changes[right] += mass / 2;
      changes[right + 1] += momentum / 2;
      changes[right + 2] += energy / 2;
    };
  }

  /** All three are conserved, which a lost update would break. */
  @Override
  public void check() {
    double[] totals = new double[FIELDS];
    for (int at = 0; at < changes.length; at++) {
      totals[at % FIELDS] += changes[at];
    }
    Reals.requireClose(totals, new double[FIELDS], "the net change of field %d");
  }

  @Override
  public long checksum() {
    return Reals.checksum(changes);
  }
}
