package io.jspex.e2e.loops;

import io.jspex.Loops;
import java.util.Arrays;

/** Loops whose dependences are known. The arguments are a shape and a trip count. */
public final class Recurrences {
  private static final int SLOTS = 4096;
  private static long counter;
  private static long liveBytes;

  private Recurrences() {}

  public static void main(String[] arguments) {
    int trips = Integer.parseInt(arguments[1]);
    long[] values = new long[SLOTS];
    switch (arguments[0]) {
      case "independent" -> Loops.forEach(0, trips, i -> values[i * 8 % SLOTS] = churn(i));
      case "dependent" -> Loops.forEach(0, trips, i -> values[0] = churn(values[0]));
      case "long" -> runLong(values, trips);
      default ->
          Loops.forEach( // the profiled loop
              3,
              trips,
              i -> {
                long earlier = values[i - 3]; // three back
                if (i % 4 == 0) {
                  counter += 2; // every fourth
                }
                values[i] = churn(earlier); // stores for later
              });
    }
    System.out.println("sum: " + Arrays.stream(values).sum());
    if (liveBytes > 0) {
      System.out.println("live heap at the end: " + (liveBytes >> 20) + " MB");
    }
  }

  /**
   * Its last iteration looks at the heap while the machine still holds all that it keeps for the
   * loop.
   */
  private static void runLong(long[] values, int trips) {
    Loops.forEach(
        0,
        trips,
        i -> {
          int slot = i % SLOTS;
          Loops.launch(0);
          Loops.willWrite(values, slot);
          Loops.declared();
          values[slot] = 31 * values[slot] + i;
          if (i == trips - 1) {
            System.gc();
            liveBytes = Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
          }
        });
  }

  private static long churn(long seed) {
    long value = seed;
    for (int round = 0; round < 100; round++) {
      value = value * 6364136223846793005L + 1442695040888963407L;
      value ^= value >>> 29;
    }
    return value;
  }
}
