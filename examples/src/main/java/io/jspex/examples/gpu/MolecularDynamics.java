package io.jspex.examples.gpu;

import io.jspex.examples.command.Example;
import io.jspex.examples.command.Option;
import io.jspex.examples.kernel.Reals;
import io.jspex.examples.kernel.Size;
import java.util.List;
import java.util.Random;
import java.util.function.IntConsumer;

/**
 * Each atom adds Lennard-Jones forces to itself and to its listed partners, as in Listing 1 of
 * GPU-TLS. Without overlap, no two atoms have a partner in common.
 */
public final class MolecularDynamics extends CountedLoop {
  private static final int AXES = 3;
  private static final int LATTICE = 32;
  private static final Option PARTNERS =
      new Option("--partners", "N", "partners of each atom (default 8)");
  private static final Option OVERLAP =
      new Option("--overlap", "N", "partners in 10,000 that are drawn from all (default 0)");

  final double[] forces;

  private final double[] positions;
  private final int[] partners;
  private final int each;

  MolecularDynamics(int atoms, int each, int overlap, Random random) {
    super(atoms);
    this.each = each;
    int all = atoms * (1 + each);
    positions = new double[AXES * all];
    forces = new double[AXES * all];
    // The listing atoms come first. Each lies on a lattice, with its own partners next to it.
    for (int atom = 0; atom < all; atom++) {
      int place = atom < atoms ? atom * (1 + each) : atom - atoms + (atom - atoms) / each + 1;
      int[] cell = {place % LATTICE, place / LATTICE % LATTICE, place / LATTICE / LATTICE};
      for (int axis = 0; axis < AXES; axis++) {
        positions[AXES * atom + axis] = 1.2 * cell[axis] + 0.2 * random.nextDouble();
      }
    }
    partners = new int[atoms * each];
    for (int at = 0; at < partners.length; at++) {
      partners[at] =
          atoms + (random.nextInt(10_000) < overlap ? random.nextInt(partners.length) : at);
    }
  }

  public static Example example() {
    return new LoopExample(
        "md",
        "molecular dynamics: atoms add forces to their listed partners",
        new Size("atoms", 7168, 1_000_000),
        List.of(PARTNERS, OVERLAP),
        (size, random, options) ->
            new MolecularDynamics(
                size,
                options.count(PARTNERS, 256, 8),
                (int) options.number(OVERLAP, 0, 10_000, 0),
                random));
  }

  @Override
  protected IntConsumer body() {
    return bodyOf(positions, forces, partners, each);
  }

  private static IntConsumer bodyOf(double[] at, double[] forces, int[] partners, int each) {
    return atom -> {
      int own = AXES * atom;
      double x = at[own];
      double y = at[own + 1];
      double z = at[own + 2];
      double sumX = 0;
      double sumY = 0;
      double sumZ = 0;
      for (int j = 0; j < each; j++) {
        int other = AXES * partners[atom * each + j];
        double dx = x - at[other];
        double dy = y - at[other + 1];
        double dz = z - at[other + 2];
        double inverse2 = 1 / (dx * dx + dy * dy + dz * dz);
        double inverse6 = inverse2 * inverse2 * inverse2;
        double scale = 24 * inverse2 * inverse6 * (2 * inverse6 - 1);
        sumX += scale * dx;
        sumY += scale * dy;
        sumZ += scale * dz;
        forces[other] -= scale * dx;
        forces[other + 1] -= scale * dy;
        forces[other + 2] -= scale * dz;
      }
      forces[own] += sumX;
      forces[own + 1] += sumY;
      forces[own + 2] += sumZ;
    };
  }

  /** By the potential's derivative, pair by pair. */
  @Override
  public void check() {
    double[] expected = new double[forces.length];
    for (int pair = 0; pair < partners.length; pair++) {
      int own = AXES * (pair / each);
      int other = AXES * partners[pair];
      double square = 0;
      for (int axis = 0; axis < AXES; axis++) {
        double apart = positions[own + axis] - positions[other + axis];
        square += apart * apart;
      }
      double scale = 48 * Math.pow(square, -7) - 24 * Math.pow(square, -4);
      for (int axis = 0; axis < AXES; axis++) {
        double force = scale * (positions[own + axis] - positions[other + axis]);
        expected[own + axis] += force;
        expected[other + axis] -= force;
      }
    }
    Reals.requireClose(forces, expected, "force component %d");
  }

  @Override
  public long checksum() {
    return Reals.checksum(forces);
  }
}
