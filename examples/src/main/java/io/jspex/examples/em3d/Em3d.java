package io.jspex.examples.em3d;

import io.jspex.examples.command.Example;
import io.jspex.examples.command.Report;
import io.jspex.examples.kernel.ParallelKernel;
import io.jspex.examples.kernel.ParallelKernelExample;
import io.jspex.examples.kernel.Reals;
import io.jspex.examples.kernel.Size;
import io.jspex.examples.threads.Worker;
import java.util.Random;

/** The kernel {@code em3d}: the electric and magnetic fields update from each other in turn. */
public final class Em3d implements ParallelKernel {
  private static final int MEASURED_ITERATIONS = 6;

  private final Field electric;
  private final Field magnetic;
  private final double[] electricAtStart;
  private final double[] magneticAtStart;

  Em3d(int nodes, long seed) {
    Random random = new Random(seed);
    electric = new Field((nodes + 1) / 2, random);
    magnetic = new Field((nodes + 1) / 2, random);
    electricAtStart = electric.values.clone();
    magneticAtStart = magnetic.values.clone();
  }

  public static Example example() {
    return new ParallelKernelExample(
        "em3d",
        "Updates the two sides of a bipartite graph in turn, on threads",
        new Size("nodes", 48_000, 20_000_000),
        (nodes, seed, threads) -> new Em3d(nodes, seed));
  }

  @Override
  public void warmUp(Worker worker) {
    iterate(worker);
  }

  private void iterate(Worker worker) {
    electric.update(worker, magnetic.values);
    worker.awaitOthers();
    magnetic.update(worker, electric.values);
    worker.awaitOthers();
  }

  @Override
  public void work(Worker worker) {
    for (int i = 0; i < MEASURED_ITERATIONS; i++) {
      iterate(worker);
    }
  }

  /** Repeats the iterations on one thread, an edge at a time. */
  @Override
  public void check() {
    double[] e = electricAtStart.clone();
    double[] h = magneticAtStart.clone();
    for (int i = 0; i < 1 + MEASURED_ITERATIONS; i++) {
      applyEdges(electric, h, e);
      applyEdges(magnetic, e, h);
    }
    Reals.requireClose(electric.values, e, "the electric field at node %d");
    Reals.requireClose(magnetic.values, h, "the magnetic field at node %d");
  }

  private static void applyEdges(Field edges, double[] from, double[] to) {
    for (int edge = edges.weights.length - 1; edge >= 0; edge--) {
      to[edge / Field.DEGREE] -= edges.weights[edge] * from[edges.neighbours[edge]];
    }
  }

  @Override
  public void summarise(Report report) {
    report.put("electric", Reals.checksum(electric.values));
    report.put("magnetic", Reals.checksum(magnetic.values));
  }
}
