package io.jspex.examples.nbody;

import io.jspex.examples.command.Example;
import io.jspex.examples.command.Report;
import io.jspex.examples.command.WrongAnswerException;
import io.jspex.examples.kernel.ParallelKernel;
import io.jspex.examples.kernel.ParallelKernelExample;
import io.jspex.examples.kernel.Reals;
import io.jspex.examples.kernel.Size;
import io.jspex.examples.threads.Worker;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;

/**
 * The kernel {@code nbody}: the Barnes-Hut method in the plane. In each step the threads move their
 * bodies, insert them into one new tree under its cells' locks, weigh the cells, and walk the tree
 * for each body's acceleration. A distant cell pulls as one mass.
 */
public final class NBody implements ParallelKernel {
  private static final int MEASURED_STEPS = 3;
  private static final double TIME_STEP = 0.01;
  private static final double OPENING_ANGLE = 0.5;
  private static final int CHECKED_BODIES = 128;

  /** The error allowed to the method, as a share of the sizes of the pulls that it adds up. */
  private static final double TOLERANCE = 0.1;

  private final Body[] bodies;
  private final double openingAngle;
  private Cell root = new Cell(0, 0, 0);

  NBody(int count, long seed, double openingAngle) {
    this.openingAngle = openingAngle;
    Random random = new Random(seed);
    bodies = new Body[count];
    Arrays.setAll(bodies, i -> new Body(1.0 / count, random.nextGaussian(), random.nextGaussian()));
  }

  public static Example example() {
    return new ParallelKernelExample(
        "nbody",
        "Moves bodies under gravity with a Barnes-Hut tree, on threads",
        new Size("bodies", 512, 5_000_000),
        4,
        (count, seed, threads) -> new NBody(count, seed, OPENING_ANGLE));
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
    int from = worker.from(bodies.length);
    int to = worker.to(bodies.length);
    for (int i = from; i < to; i++) {
      bodies[i].move(TIME_STEP);
    }
    worker.awaitOthers();
    if (worker.index() == 0) {
      root = new Cell(0, 0, 2 * reach());
    }
    worker.awaitOthers();
    for (int i = from; i < to; i++) {
      root.insert(bodies[i]);
    }
    worker.awaitOthers();
    for (int i = worker.from(Cell.QUADRANTS); i < worker.to(Cell.QUADRANTS); i++) {
      root.weighQuadrant(i);
    }
    worker.awaitOthers();
    if (worker.index() == 0) {
      root.weigh();
    }
    worker.awaitOthers();
    for (int i = from; i < to; i++) {
      bodies[i].eastPull = 0;
      bodies[i].northPull = 0;
      root.attract(bodies[i], openingAngle);
    }
    worker.awaitOthers();
  }

  private double reach() {
    double reach = 0;
    for (Body body : bodies) {
      reach = Math.max(reach, Math.max(Math.abs(body.east), Math.abs(body.north)));
    }
    return reach;
  }

  @Override
  public void check() {
    Reals.requireClose(root.mass, 1, "the mass of a tree of %d bodies", bodies.length);
    double error = error();
    if (!(error <= TOLERANCE)) {
      throw new WrongAnswerException("the accelerations are off by a share of " + error);
    }
  }

  /** How far the last accelerations of some bodies are from their sums over all pairs. */
  double error() {
    double error = 0;
    double sizes = Double.MIN_NORMAL;
    for (int i = 0; i < bodies.length; i += Math.max(1, bodies.length / CHECKED_BODIES)) {
      double east = 0;
      double north = 0;
      for (Body other : bodies) {
        double dx = other.east - bodies[i].east;
        double dy = other.north - bodies[i].north;
        double scale = other.mass * Math.pow(dx * dx + dy * dy + Body.SOFTENING, -1.5);
        east += scale * dx;
        north += scale * dy;
        sizes += scale * Math.sqrt(dx * dx + dy * dy);
      }
      error += Math.hypot(east - bodies[i].eastPull, north - bodies[i].northPull);
    }
    return error / sizes;
  }

  @Override
  public void summarise(Report report) {
    double energy = 0;
    double[] places = new double[2 * bodies.length];
    for (int i = 0; i < bodies.length; i++) {
      Body body = bodies[i];
      energy += body.mass * (body.eastSpeed * body.eastSpeed + body.northSpeed * body.northSpeed);
      places[2 * i] = body.east;
      places[2 * i + 1] = body.north;
    }
    report.put("kinetic_energy", String.format(Locale.ROOT, "%.3e", energy / 2));
    report.put("checksum", Reals.checksum(places));
  }
}
