package io.jspex.e2e.workload;

import io.jspex.Task;
import io.jspex.Tasks;

/**
 * Commits the given number of tasks, from a fixed number of chains whose tasks allocate and share
 * data, and prints the live heap after each quarter of them.
 */
public final class TaskChains {
  private static final int CHAINS = 1024;
  private static final long[][] LATEST = new long[CHAINS * 16][];

  private static long rounds;

  private TaskChains() {}

  public static void main(String[] args) {
    rounds = Long.parseLong(args[0]) / CHAINS;
    Tasks.run(
        () -> {
          for (int chain = 0; chain < CHAINS; chain++) {
            step(0, chain);
          }
          for (int quarter = 1; quarter <= 4; quarter++) {
            reportHeap(quarter * rounds / 4 - 1);
          }
        });
  }

  @Task
  static void step(long round, int chain) {
    long[] neighbour = LATEST[(chain + 1) % CHAINS * 16];
    LATEST[chain * 16] = new long[] {neighbour == null ? 1 : neighbour[0] + 1};
    if (round + 1 < rounds) {
      step(round + 1, chain);
    }
  }

  @Task
  static void reportHeap(long round) {
    System.gc();
    long live = Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    System.out.println("after " + (round + 1) * CHAINS + " tasks: " + (live >> 20) + " MB live");
  }
}
