package io.jspex.examples.ordering;

import io.jspex.examples.ordering.Shape.Access;
import io.jspex.examples.threads.Draws;
import io.jspex.examples.threads.Team;
import io.jspex.examples.threads.Worker;
import java.util.Map;
import java.util.TreeMap;

/**
 * Runs one litmus test many times, on plain variables. Each round has variables of its own, and
 * each thread dawdles at random before every access. Java promises such a program nothing, so real
 * hardware may well give outcomes that sequential consistency forbids.
 */
final class Litmus {
  /** The integers in a 64-byte line. */
  private static final int LINE = 16;

  /** In turns of a loop. The longer one is about the time of a miss. */
  private static final int[] LONGEST_DELAYS = {2, 64};

  private final Access[][] threads;
  private final int rounds;
  private final Draws delays;
  private final int[] variables;
  private final SpinBarrier barrier;

  /** For each thread and round, its loads as decimal digits after a leading 1. */
  private final int[][] loaded;

  Litmus(Shape shape, int rounds, long seed) {
    this.rounds = rounds;
    threads = shape.threads();
    delays = new Draws(seed, shape.name());
    variables = new int[rounds * Shape.VARIABLES * LINE];
    barrier = new SpinBarrier(threads.length);
    loaded = new int[threads.length][rounds + LINE];
  }

  /** Returns how often each outcome occurred. */
  Map<String, Integer> run() {
    Team.measure("litmus", threads.length, this::work);
    Map<String, Integer> outcomes = new TreeMap<>();
    for (int round = 0; round < rounds; round++) {
      StringBuilder outcome = new StringBuilder();
      for (int[] digits : loaded) {
        outcome.append(Integer.toString(digits[round]).substring(1));
      }
      outcome.append(variables[indexOf(round, 0)]).append(variables[indexOf(round, 1)]);
      outcomes.merge(outcome.toString(), 1, Integer::sum);
    }
    return outcomes;
  }

  private static int indexOf(int round, int variable) {
    return (round * Shape.VARIABLES + variable) * LINE;
  }

  private void work(Worker worker) {
    int thread = worker.index();
    long draw = (long) thread << Integer.SIZE;
    for (int round = 0; round < rounds; round++) {
      barrier.await(round + 1);
      int digits = 1;
      for (Access access : threads[thread]) {
        dawdle(delays.below(LONGEST_DELAYS[delays.below(LONGEST_DELAYS.length, draw++)], draw++));
        int index = indexOf(round, access.variable());
        if (access.value() == 0) {
          digits = 10 * digits + variables[index];
        } else {
          variables[index] = access.value();
        }
      }
      loaded[thread][round] = digits;
    }
  }

  private static void dawdle(int turns) {
    for (int turn = 0; turn < turns; turn++) {
      Thread.onSpinWait();
    }
  }
}
