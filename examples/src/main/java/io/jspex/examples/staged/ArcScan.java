package io.jspex.examples.staged;

import io.jspex.Loops;
import io.jspex.examples.command.Report;
import io.jspex.examples.command.WrongAnswerException;
import io.jspex.examples.kernel.Kernel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * The pricing step of a network simplex, as in mcf: scans every so-manyth arc, puts those of
 * negative reduced cost in a shared basket, and then pivots on the best.
 */
final class ArcScan implements Kernel {
  private static final int ARCS_IN_GROUP = 300;
  private static final int ARCS_FOR_EACH_NODE = 8;

  private record Arc(int tail, int head, long cost) {}

  private final Arc[] arcs;
  private final long[] initialPotentials;
  private final long[] potentials;
  private final int groups;
  private final Arc[] basket = new Arc[ARCS_IN_GROUP];
  private final int[] basketSize = new int[1];
  private long candidates;

  ArcScan(int size, long seed) {
    Random random = new Random(seed);
    int nodes = 2 + size / ARCS_FOR_EACH_NODE;
    initialPotentials = random.longs(nodes, 0, 1000).toArray();
    potentials = initialPotentials.clone();
    arcs = new Arc[size];
    Arrays.setAll(
        arcs, i -> new Arc(random.nextInt(nodes), random.nextInt(nodes), random.nextInt(2000)));
    groups = (size - 1) / ARCS_IN_GROUP + 1;
  }

  private static long reducedCost(Arc arc, long[] potentials) {
    return arc.cost - potentials[arc.tail] + potentials[arc.head];
  }

  @Override
  public void run() {
    for (int group = 0; group < groups; group++) {
      int first = group;
      basketSize[0] = 0;
      Loops.forEach(0, (arcs.length - 1 - first) / groups + 1, i -> price(first + i * groups));
      candidates += basketSize[0];
      pivot(Arrays.asList(basket).subList(0, basketSize[0]), potentials);
    }
  }

  private void price(int index) {
    Loops.launch(0);
    Loops.willWrite(basketSize, 0);
    Loops.declared();
    Arc arc = arcs[index];
    if (reducedCost(arc, potentials) < 0) {
      basket[basketSize[0]++] = arc;
    }
  }

  /** Moves the best arc's head so that the arc costs nothing. */
  private static void pivot(List<Arc> candidates, long[] potentials) {
    int head = 0;
    long least = 0;
    for (Arc arc : candidates) {
      long cost = reducedCost(arc, potentials);
      if (cost < least) {
        least = cost;
        head = arc.head;
      }
    }
    potentials[head] -= least;
  }

  @Override
  public void check() {
    long[] expected = initialPotentials.clone();
    long found = 0;
    for (int group = 0; group < groups; group++) {
      List<Arc> negative = new ArrayList<>();
      for (int index = group; index < arcs.length; index += groups) {
        if (reducedCost(arcs[index], expected) < 0) {
          negative.add(arcs[index]);
        }
      }
      found += negative.size();
      pivot(negative, expected);
    }
    WrongAnswerException.requireEqual(candidates, found, "the number of candidates");
    for (int node = 0; node < expected.length; node++) {
      WrongAnswerException.requireEqual(potentials[node], expected[node], "potential %d", node);
    }
  }

  @Override
  public void summarise(Report report) {
    report.put("candidates", candidates);
    report.put("checksum", Arrays.hashCode(potentials));
  }
}
