package io.jspex.e2e.observed;

import io.jspex.Regions;

/** Walks two arrays in turn, as often as the argument says, in a region that starts late. */
public final class Walks {
  public static final int LENGTH = 1024;

  /** Twelve bytecodes an element, and ten to start and end. */
  public static final int INSTRUCTIONS = 12 * LENGTH + 10;

  private Walks() {}

  public static void main(String[] arguments) {
    int pairs = Integer.parseInt(arguments[0]);
    int[] first = new int[LENGTH];
    int[] second = new int[LENGTH];
    walk(new int[20 * LENGTH]);
    Regions.measure(
        "walks",
        () -> {
          for (int pair = 0; pair < pairs; pair++) {
            walk(first);
            walk(second);
          }
        });
  }

  private static int walk(int[] values) {
    int sum = 0;
    for (int i = 0; i < values.length; i++) { // loop
      sum += values[i]; // read
    }
    return sum;
  }
}
