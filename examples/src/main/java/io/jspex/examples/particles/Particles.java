package io.jspex.examples.particles;

import io.jspex.examples.command.Example;
import io.jspex.examples.command.Report;
import io.jspex.examples.kernel.ParallelKernel;
import io.jspex.examples.kernel.ParallelKernelExample;
import io.jspex.examples.kernel.Reals;
import io.jspex.examples.kernel.Size;
import io.jspex.examples.threads.Worker;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;

/**
 * The kernel {@code particles}: leapfrog steps of a Lennard-Jones fluid, in that potential's units.
 * A thread sums the forces on its own particles only, so each pair is met twice and nothing is
 * locked. Arrays hold x, y and z for each particle.
 */
public final class Particles implements ParallelKernel {
  private static final int MEASURED_STEPS = 3;
  private static final int AXES = 3;
  private static final int CELLS_AROUND = 27;
  private static final double CUTOFF = 1.5;
  private static final double SPACING = 1.15;
  private static final double MAX_OFFSET = 0.08;
  private static final double TIME_STEP = 0.005;
  private static final int CHECKED_PARTICLES = 128;

  private final int count;
  private final double boxSide;
  private final double[] positions;
  private final double[] velocities;
  private final double[] forces;
  private final CellLists cells;
  private final double[] momentumAtStart;

  /** Particles start near the points of a lattice, filled plane by plane. */
  Particles(int count, long seed) {
    this.count = count;
    // Four points make the box three cells wide, so the cells around a particle all differ.
    int lattice = 4;
    while (lattice * lattice * lattice < count) {
      lattice++;
    }
    boxSide = lattice * SPACING;
    Random random = new Random(seed);
    positions = Reals.random(AXES * count, random);
    for (int particle = 0; particle < count; particle++) {
      int digits = particle;
      for (int i = AXES * particle; i < AXES * (particle + 1); i++) {
        positions[i] = positions[i] * MAX_OFFSET + (digits % lattice + 0.5) * SPACING;
        digits /= lattice;
      }
    }
    velocities = Reals.random(AXES * count, random);
    forces = new double[AXES * count];
    cells = new CellLists(count, boxSide, (int) (boxSide / CUTOFF));
    momentumAtStart = momentum();
  }

  public static Example example() {
    return new ParallelKernelExample(
        "particles",
        "Moves the particles of a fluid, with cell lists, on threads",
        new Size("particles", 1000, 5_000_000),
        (count, seed, threads) -> new Particles(count, seed));
  }

  @Override
  public void warmUp(Worker worker) {
    step(worker);
  }

  @Override
  public void work(Worker worker) {
    for (int i = 0; i < MEASURED_STEPS; i++) {
      step(worker);
    }
  }

  private void step(Worker worker) {
    int end = worker.to(count);
    for (int particle = worker.from(count); particle < end; particle++) {
      move(particle);
    }
    worker.awaitOthers();
    cells.link(worker);
    worker.awaitOthers();
    int[] around = new int[CELLS_AROUND];
    for (int particle = worker.from(count); particle < end; particle++) {
      cells.surround(particle, around);
      sumForces(AXES * particle, around);
    }
    worker.awaitOthers();
  }

  private void move(int particle) {
    int at = AXES * particle;
    for (int i = at; i < at + AXES; i++) {
      velocities[i] += forces[i] * TIME_STEP;
      positions[i] = (positions[i] + velocities[i] * TIME_STEP + boxSide) % boxSide;
    }
    cells.locate(particle, positions[at], positions[at + 1], positions[at + 2]);
  }

  private void sumForces(int at, int[] around) {
    double x = 0;
    double y = 0;
    double z = 0;
    for (int cell : around) {
      for (int other = cells.firstIn(cell); other != CellLists.END; other = cells.after(other)) {
        int otherAt = AXES * other;
        double dx = nearestImage(positions[at] - positions[otherAt]);
        double dy = nearestImage(positions[at + 1] - positions[otherAt + 1]);
        double dz = nearestImage(positions[at + 2] - positions[otherAt + 2]);
        double squared = dx * dx + dy * dy + dz * dz;
        if (squared < CUTOFF * CUTOFF && otherAt != at) {
          double inverseSixth = 1 / (squared * squared * squared);
          double strength = 24 * inverseSixth * (2 * inverseSixth - 1) / squared;
          x += strength * dx;
          y += strength * dy;
          z += strength * dz;
        }
      }
    }
    forces[at] = x;
    forces[at + 1] = y;
    forces[at + 2] = z;
  }

  /** Exact for gaps within the cutoff; all others stay beyond it. */
  private double nearestImage(double gap) {
    if (gap > CUTOFF) {
      return gap - boxSide;
    }
    return gap < -CUTOFF ? gap + boxSide : gap;
  }

  /** The last forces on some particles are summed over all pairs. Momentum covers the rest. */
  @Override
  public void check() {
    Reals.requireClose(momentum(), momentumAtStart, "the momentum along axis %d");
    int sampled = Math.min(count, CHECKED_PARTICLES);
    for (int i = 0; i < sampled; i++) {
      int particle = Worker.shareStart(count, i, sampled);
      double[] expected = forceFromAll(particle);
      for (int axis = 0; axis < AXES; axis++) {
        Reals.requireClose(
            forces[AXES * particle + axis], expected[axis], "the force on particle %d", particle);
      }
    }
  }

  private double[] forceFromAll(int particle) {
    double[] force = new double[AXES];
    double[] gap = new double[AXES];
    for (int other = 0; other < count; other++) {
      for (int axis = 0; axis < AXES; axis++) {
        gap[axis] = positions[AXES * particle + axis] - positions[AXES * other + axis];
        gap[axis] -= boxSide * Math.rint(gap[axis] / boxSide);
      }
      double distance = Math.sqrt(gap[0] * gap[0] + gap[1] * gap[1] + gap[2] * gap[2]);
      if (other != particle && distance < CUTOFF) {
        double repulsion = 48 * Math.pow(distance, -13) - 24 * Math.pow(distance, -7);
        for (int axis = 0; axis < AXES; axis++) {
          force[axis] += repulsion * gap[axis] / distance;
        }
      }
    }
    return force;
  }

  private double[] momentum() {
    double[] total = new double[AXES];
    for (int i = 0; i < velocities.length; i++) {
      total[i % AXES] += velocities[i];
    }
    return total;
  }

  @Override
  public void summarise(Report report) {
    double energy = Arrays.stream(velocities).map(speed -> speed * speed / 2).sum();
    report.put("kinetic_energy", String.format(Locale.ROOT, "%.6f", energy));
    report.put("checksum", Reals.checksum(positions));
  }
}
