package io.jspex.e2e.loops;

import io.jspex.Loops;
import java.util.Arrays;

/** Loops whose dependences are known. The arguments are a shape and a trip count. */
public final class Recurrences {
  private static final int SLOTS = 4096;
  private static long counter;

  private Recurrences() {}

  public static void main(String[] arguments) {
    int trips = Integer.parseInt(arguments[1]);
    long[] values = new long[SLOTS];
    switch (arguments[0]) {
      case "independent" -> Loops.forEach(0, trips, i -> values[i * 8 % SLOTS] = churn(i));
      case "dependent" -> Loops.forEach(0, trips, i -> values[0] = churn(values[0]));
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
    if (arguments.length > 2) {
      System.gc();
      System.out.println(
          "live bytes: "
              + (Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory()));
    }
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
